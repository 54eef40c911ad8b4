#include "widgets/studio/export_controller.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/character/document/changes.h"
#include "model/export/plan/export_preview.h"

#include <QEvent>
#include <QWidget>

namespace furrow {

ExportController::ExportController(const Document& document, MessageLog& log)
    : m_document(document), m_work(document, log) {
    m_delay.setSingleShot(true);
    m_delay.setInterval(120);
    connect(&m_delay, &QTimer::timeout, this, &ExportController::startPlan);
    connect(&document, &Document::changed, this, &ExportController::follow);
    connect(&m_work, &BackgroundWork::progressed, this, [this] {
        if (!m_work.isBusy()) {
            Q_EMIT changed();
        }
    });
    connect(&document, &Document::fileStateChanged, this, [this] {
        if (plan() != nullptr && plan()->content.name != safeFileName(m_document.baseName())) {
            refresh();
        }
    });
}

void ExportController::watch(QWidget* panel) {
    panel->installEventFilter(this);
}

bool ExportController::eventFilter(QObject* watched, QEvent* event) {
    const bool wasActive = !m_showing.empty();
    if (event->type() == QEvent::Show) {
        m_showing.insert(watched);
    } else if (event->type() == QEvent::Hide) {
        m_showing.erase(watched);
    }
    if (wasActive == m_showing.empty()) {
        m_preview.reset();
        refresh();
    }
    return false;
}

QString ExportController::folder() const {
    const Character& character = m_document.character();
    return valueOf(character.exportFolders, exportTargetOf(character.settings).key);
}

void ExportController::setPreviews(bool previews) {
    m_previews = previews;
    m_preview.reset();
    refresh();
}

bool ExportController::showPreviewOn(Character& character) const {
    if (m_preview) {
        character.parts = m_preview->parts;
        character.layers = m_preview->layers;
        character.zones = m_preview->zones;
        character.settings.set(setting::wrinklesDisplace, false);
    }
    return m_preview.has_value();
}

void ExportController::follow(Changes changes) {
    if (changes.testFlag(Change::Geometry)) {
        m_preview.reset();
        m_result = {};
    }
    if (changes.testAnyFlags(~(Change::Pose | Change::Scans))) {
        refresh();
    }
}

void ExportController::refresh() {
    ++m_round;
    m_work.cancel();
    if (m_showing.empty() || !m_document.character().surface) {
        m_delay.stop();
    } else {
        m_delay.start();
    }
    Q_EMIT changed();
}

void ExportController::start(const BackgroundWork::Work& work) {
    m_work.start(
        "Planning the export",
        [this, work, round = m_round] {
            return [this, work, round](Progress& progress) -> BackgroundWork::Completion {
                try {
                    return [this, round, finish = work(progress)] {
                        if (round == m_round) {
                            finish();
                            Q_EMIT changed();
                        }
                    };
                } catch (const Cancelled&) {
                    return [] {};
                }
            };
        },
        "export");
}

void ExportController::startPlan() {
    start([this, character = m_document.character(), name = m_document.baseName(),
           place = folder()](Progress& progress) {
        Result result;
        try {
            result.plan = Shared(planExport(character, name, progress));
            if (!place.isEmpty()) {
                checkFolder(*result.plan, place);
            }
        } catch (const Error& error) {
            result.failure = error.message();
        }
        return [this, character, result] {
            m_result = result;
            if (m_previews && result.plan) {
                startPreview(character);
            }
        };
    });
}

void ExportController::startPreview(const Character& character) {
    start([this, character, planned = m_result.plan](Progress& progress) {
        return [this, shown = asExported(character, planned->content, progress)] {
            m_preview = shown;
        };
    });
}

} // namespace furrow
