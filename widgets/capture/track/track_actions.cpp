#include "widgets/capture/track/track_actions.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/capture/operations/track_operations.h"
#include "model/capture/track_jobs/capture_files.h"
#include "model/rigging/bones/bone_edits.h"
#include "model/rigging/operations/fit_operations.h"
#include "widgets/studio/rig_controller.h"
#include "widgets/studio/track_controller.h"

namespace furrow {

void chooseCameras(Studio& studio, const QString& path) {
    const QString cameras = QDir::cleanPath(QFileInfo(path).absoluteFilePath());
    studio.run(op::chooseCameras(cameras));
    studio.track().reload();
    Q_EMIT studio.track().summoned();
}

bool isCamerasFile(const QString& path) {
    try {
        return extensionOf(path) == "json" && JsonValue::parse(readFile(path)).has("cameras");
    } catch (const Error&) {
        return false;
    }
}

void trackFootage(Studio& studio) {
    TrackController& controller = studio.track();
    controller.setAligning(false);
    const auto listen = [&controller](OperationContext& context) {
        context.attachment<StageListener>().hear = controller.beginRun();
    };
    const auto show = [&studio](OperationContext&) {
        studio.player().stop();
        studio.track().showFrame(0);
    };
    studio.start(op::track(), {listen, show, {}, &controller.tracking()});
}

void exportTrackedClip(Studio& studio, const QString& folder) {
    studio.work().startWriting(
        "Writing the point caches", [&studio, folder, character = studio.character(),
                                     clip = *studio.track().trackedClip()](Progress&) {
            StagingFolder files(folder);
            stageCapture(files, character, *clip.capture, clip.framesPerSecond);
            files.commit();
            return [&studio, folder] {
                studio.messages().post(Severity::Note,
                                       phrase("Wrote world.pc2 and head.pc2 into %1.",
                                              QDir::toNativeSeparators(folder)));
            };
        });
}

void rigTrackedClip(Studio& studio) {
    studio.run(op::setRigSource({}, studio.character().track.clip, {}));
    Q_EMIT studio.rig().summoned();
}

} // namespace furrow
