#include "model/capture/operations/track_operations.h"

#include "model/base/files/file_access.h"
#include "model/capture/operations/scan_operations.h"
#include "model/capture/track_jobs/track_result.h"
#include "model/capture/track_jobs/track_run.h"

#include <QFileInfo>
#include <QLockFile>
#include <QStandardPaths>

namespace furrow {
namespace {

Edit prepareTracking(const Character& now, OperationContext& context) {
    // Pruning would take the results from under another Furrow's run.
    const QString cache = QStandardPaths::writableLocation(QStandardPaths::CacheLocation) +
                          "/track/" + Fingerprint().add(now.track.cameras).text();
    makeFolder(cache);
    QLockFile lock(cache + "/lock");
    lock.setStaleLockTime(0);
    if (!lock.tryLock() && lock.error() == QLockFile::LockFailedError) {
        throw FileError(now.track.cameras, "Another Furrow is tracking this footage. Wait for it.");
    }
    const TrackPlan plan(now, cache, context.progress());
    plan.prune();
    return
        [now, &context,
         outcome = runTracking(plan, context.progress(), context.attachment<StageListener>().hear),
         rate = plan.footage().framesPerSecond()](Character& character) {
            if (!character.surface || character.mesh().positions != now.mesh().positions ||
                character.track.cameras != now.track.cameras) {
                throw Error("The tracking was left unused, because the mesh or the cameras were "
                            "changed meanwhile.");
            }
            applyCapture(character, outcome.capture, rate);
            context.report().notes.append(phrase("Tracked %1 into the clip \"%2\".",
                                                 counted(outcome.capture->frames.size(), "frame"),
                                                 character.nameOf(character.track.clip)));
            context.report().warnings += outcome.warnings;
        };
}

} // namespace

QString lackOfCameras(const Character& character) {
    return character.track.cameras.isEmpty()
               ? "There is no footage. Choose a cameras file in Track."
               : "";
}

namespace op {

const Op<QString> chooseCameras{
    {"choose-cameras", "Choose Cameras", "Chooses the footage to track."},
    {"file", "The JSON file that names each video and its calibration.", ParameterKind::File},
    [](Character& character, const QString& file) {
        readCamerasFile(file); // so that a wrong file costs no clicks
        if (character.track.cameras != file) {
            // A file that has only moved keeps its clicks and its clip.
            character.track =
                QFileInfo::exists(character.track.cameras) ? TrackSetup() : character.track;
            character.track.cameras = file;
        }
    }};

const Op<int, int, QVector2D> placeHeadPoint{
    {.name = "place-head-point",
     .label = "Place a Head Point",
     .help = "Says where a camera sees a vertex in the first frame, to align the head.",
     .obstacle = lackOfCameras},
    {"camera", "Its number in the cameras file, counted from 0.", Range{0, mostCameras - 1}},
    {"vertex", "Its number in the mesh, counted from 0.", Range{0}},
    {"place", "Where it is, from the picture's top left corner.", Range{0, 1}},
    [](Character& character, int camera, int vertex, QVector2D place) {
        const HeadClick click{
            camera, Index(checkedIndex(vertex, character.mesh().positions.size(), "vertex")),
            place};
        std::vector<HeadClick>& clicks = character.track.clicks;
        const auto old = std::ranges::find_if(clicks, [&](const HeadClick& one) {
            return one.camera == camera && one.vertex == click.vertex;
        });
        (old != clicks.end() ? *old : clicks.emplace_back()) = click;
    }};

const Op<int> removeHeadPoint{
    {"remove-head-point", "Remove a Head Point", "Removes one of the points that align the head."},
    {"point", "Its number, counted from 0.", Range{0}},
    [](Character& character, int point) {
        std::vector<HeadClick>& clicks = character.track.clicks;
        clicks.erase(clicks.begin() +
                     std::ptrdiff_t(checkedIndex(point, clicks.size(), "head point")));
    }};

const Op<> clearHeadPoints{{.name = "clear-head-points",
                            .label = "Clear the Head Points",
                            .help = "Removes all the points that align the head.",
                            .obstacle = [](const Character& character) -> QString {
                                return character.track.clicks.empty()
                                           ? "No head points have been placed."
                                           : "";
                            }},
                           [](Character& character) { character.track.clicks.clear(); }};

const Op<> track{{.name = "track",
                  .label = "Track",
                  .help = "Recovers the mesh in every frame of the footage, as a clip. A run that "
                          "was cancelled goes on where it stopped.",
                  .obstacle =
                      [](const Character& character) {
                          return character.track.cameras.isEmpty() ? lackOfCameras(character)
                                                                   : lackOfScans(character);
                      },
                  .checksMeshItself = true},
                 prepareTracking};

} // namespace op

} // namespace furrow
