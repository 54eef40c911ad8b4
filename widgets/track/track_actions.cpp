#include "widgets/track/track_actions.h"

#include "model/files/file_access.h"
#include "model/files/json.h"
#include "model/rig/bone_edits.h"
#include "model/track_jobs/capture_files.h"

namespace furrow {

void chooseCameras(Studio& studio, const QString& path) {
    const QString cameras = QDir::cleanPath(QFileInfo(path).absoluteFilePath());
    studio.edit("Choose Cameras", [&](Character& character) {
        readCamerasFile(cameras); // so that a wrong file costs no clicks
        if (character.track.cameras != cameras) {
            // A file that has only moved keeps its clicks and its clip.
            character.track =
                QFileInfo::exists(character.track.cameras) ? TrackSetup() : character.track;
            character.track.cameras = cameras;
        }
    });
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
    studio.edit("Rig Source", [](Character& character) {
        setRigSource(character, {{}, character.track.clip, {}});
    });
    Q_EMIT studio.rig().summoned();
}

} // namespace furrow
