#include "widgets/rig/rig_jobs.h"

#include "model/core/error.h"
#include "model/core/names.h"
#include "model/import/scene_reader.h"
#include "model/rig/bone_edits.h"
#include "model/rig/rig_fit.h"
#include "model/stress/stress_maps.h"

namespace furrow {
namespace {

bool haveSameRig(const Character& a, const Character& b) {
    return a.surface.is(b.surface) && a.bones == b.bones && a.rig == b.rig;
}

void takeFit(Studio& studio, const Character& fittedTo, const Shared<SourceFiles>& files,
             const FittedRig& fitted) {
    if (!haveSameRig(studio.character(), fittedTo)) {
        throw Error(
            "The fit was left undone, because its source, bones or locks were changed meanwhile.");
    }
    QStringList losses;
    studio.player().stop();
    studio.document().edit(
        "Fit Bones", [&](Character& character) { losses = applyFittedRig(character, fitted); });
    studio.rig().adopt(files);
    const Character& rigged = studio.character();
    studio.messages().post(Severity::Note, describeFit(rigged, fitted));
    studio.messages().warn(losses);
    studio.player().selectClip(indexOfName(rigged.clips, rigged.rig.clip).value_or(0));
    studio.player().seek(fitted.worstSeconds);
}

} // namespace

void fitBones(Studio& studio) {
    studio.work().start(
        "Fitting bones",
        [&studio] {
            RigBench& bench = studio.rig();
            bench.setErrorCurve({});
            return [&studio, &bench, read = bench.reader(),
                    snapshot = studio.document().committed()](Progress& progress) {
                Progress ofFiles(progress, 0, 0.05);
                const Shared<SourceFiles> files = read(snapshot, ofFiles);
                std::vector<float> errors;
                Progress ofFit(progress, 0.05, 0.95);
                const FittedRig fitted =
                    fitRig(snapshot, Performance(snapshot, files), ofFit, [&](float error) {
                        errors.push_back(error);
                        QMetaObject::invokeMethod(
                            &bench, [&bench, errors] { bench.setErrorCurve(errors); });
                    });
                return [&studio, snapshot, files, fitted] {
                    takeFit(studio, snapshot, files, fitted);
                };
            };
        },
        fitSeries);
}

void bakeStress(Studio& studio) {
    const auto frames = std::make_shared<std::size_t>();
    studio.editInBackground(
        "Bake Stress Maps",
        [frames, read = studio.rig().reader(),
         source = studio.character().rig.source](const Character& now, Progress& progress) {
            if (now.rig.source != source) {
                throw Outdated();
            }
            const StressMaps maps =
                now.settings[setting::stressFrom] == StressSource::Scans
                    ? bakeStressMapsFromScans(now, progress)
                    : bakeStressMaps(now, Performance(now, read(now, progress)), progress);
            *frames = maps.frames.size();
            return [maps](Character& character) { applyStressMaps(character, maps); };
        },
        [&studio, frames] {
            studio.messages().post(
                Severity::Note,
                phrase("Baked stress maps from %1. They are layers in Zones, and can be "
                       "painted there.",
                       counted(*frames, "frame")));
        });
}

void loadSkeleton(Studio& studio, const QString& path) {
    studio.editInBackground("Load a Skeleton", [path](const Character& now, Progress&) {
        return [bones = readSkeleton(path, now.millimetresPerUnit)](Character& character) {
            setSkeleton(character, bones);
        };
    });
}

void chooseAnimation(Studio& studio, const QString& path) {
    studio.edit("Rig Source", [&](Character& character) {
        setRigSource(character,
                     {QFileInfo(path).absoluteFilePath(), {}, character.rig.source.mesh});
    });
    studio.rig().adopt({}); // the same file may have been written anew
    Q_EMIT studio.rig().summoned();
}

} // namespace furrow
