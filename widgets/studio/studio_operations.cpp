// How the studio runs operations: at once, as a preview, or in the background.
#include "model/base/core/error.h"
#include "widgets/studio/studio.h"

namespace furrow {
namespace {

void unlessOutdated(const QString& stepName, const std::function<void()>& work) {
    try {
        work();
    } catch (const Outdated&) {
        throw Error(
            phrase("\"%1\" was left undone, because the character was edited meanwhile. Try again.",
                   stepName));
    }
}

} // namespace

void Studio::post(const OperationContext::Report& report) {
    // An edit that ends a played pose is made twice, and so may have spoken twice.
    for (auto [severity, texts] : {std::pair(Severity::Note, report.notes),
                                   {Severity::Warning, report.warnings},
                                   {Severity::Failure, report.failures}}) {
        texts.removeDuplicates();
        for (const QString& text : texts) {
            m_messages.post(severity, text);
        }
    }
}

bool Studio::run(const std::vector<Call>& calls) {
    if (calls.size() == 1 && calls.front().isSlow()) {
        start(calls.front());
        return true;
    }
    cancelPreview();
    const bool isMade = preview(calls);
    commit();
    return isMade;
}

bool Studio::preview(const std::vector<Call>& calls) {
    if (calls.empty()) {
        return true;
    }
    const QString name = calls.front().stepName(character());
    OperationContext context;
    context.lend(m_canvas);
    try {
        unlessOutdated(name, [&] {
            m_document.replacePreview([&](Character& character) {
                for (const Call& call : calls) {
                    call.applyTo(character, context);
                }
            });
        });
    } catch (const Error& error) {
        m_messages.post(Severity::Failure, error.message());
        return false;
    }
    m_previewedStep = name;
    post(context.report());
    return true;
}

void Studio::start(const Call& call, const OperationJob& job) {
    const OperationInfo& info = call.operation().info();
    const QString name = call.stepName(character());
    const auto checkMesh = [this, &info, name, meant = character().surface] {
        if (!info.checksMeshItself && !character().surface.is(meant)) {
            throw Error(phrase(
                "\"%1\" was left undone, because the mesh was replaced or changed meanwhile.",
                name));
        }
    };
    const auto context = std::make_shared<OperationContext>();
    context->lend(m_scans->cache());
    const auto finish = [=, this](const Edit& edit) {
        checkMesh();
        unlessOutdated(name, [&] { m_document.edit(name, edit); });
        post(context->report());
        if (job.afterwards) {
            job.afterwards(*context);
        }
    };
    const auto begin = [=, this, &info]() -> BackgroundWork::Work {
        checkMesh();
        if (job.before) {
            job.before(*context);
        }
        return [=, &info, snapshot = character()](Progress& progress) {
            context->setProgress(progress);
            Edit edit;
            unlessOutdated(name, [&] { edit = call.prepare(snapshot, *context); });
            if (!info.keepsResultIfCancelled) {
                progress.report(1);
            }
            return [finish, edit] { finish(edit); };
        };
    };
    (job.queue != nullptr ? *job.queue : m_work).start(name, begin, job.series);
}

} // namespace furrow
