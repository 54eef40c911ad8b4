#include "widgets/rigging/rig_jobs.h"

#include "model/rigging/operations/fit_operations.h"
#include "model/rigging/operations/marker_operations.h"
#include "widgets/studio/colour_controller.h"
#include "widgets/studio/rig_controller.h"

#include <QFileInfo>

namespace furrow {
namespace {

/// The files that the panel has read already need not be read again.
FitSession& sessionWithFiles(Studio& studio, OperationContext& context) {
    auto& session = context.attachment<FitSession>();
    session.files = studio.rig().files();
    session.source = studio.character().rig.source;
    return session;
}

} // namespace

void fitBones(Studio& studio) {
    RigController& rig = studio.rig();
    const auto plot = [&studio, &rig](OperationContext& context) {
        rig.setErrorCurve({});
        sessionWithFiles(studio, context).onRound =
            [&rig, errors = std::vector<float>()](float error) mutable {
                errors.push_back(error);
                QMetaObject::invokeMethod(&rig, [&rig, errors] { rig.setErrorCurve(errors); });
            };
    };
    const auto showWorst = [&studio, &rig](OperationContext& context) {
        const auto& session = context.attachment<FitSession>();
        const Character& rigged = studio.character();
        rig.adopt(session.files);
        studio.player().stop();
        studio.player().selectClip(indexIn(rigged.clips, rigged.rig.clip));
        studio.player().seek(session.fitted.worstSeconds);
    };
    studio.start(op::fitBones(), {plot, showWorst, fitSeries});
}

void bakeStress(Studio& studio) {
    studio.start(op::bakeStress(), {.before = [&studio](OperationContext& context) {
                     sessionWithFiles(studio, context);
                 }});
}

void importMarkers(Studio& studio, const QString& path) {
    studio.start(op::importMarkers(path), {.afterwards = [&studio](OperationContext&) {
                     studio.player().selectClip(studio.character().clips.size() - 1);
                     Q_EMIT studio.colour().summoned();
                 }});
}

void chooseAnimation(Studio& studio, const QString& path) {
    studio.run(op::setRigSource(QFileInfo(path).absoluteFilePath(), {},
                                studio.character().rig.source.mesh));
    studio.rig().adopt({}); // the same file may have been written anew
    Q_EMIT studio.rig().summoned();
}

} // namespace furrow
