#include "model/rigging/operations/fit_operations.h"

#include "model/base/core/error.h"
#include "model/character/stored/catalogue.h"
#include "model/rigging/bones/bone_edits.h"
#include "model/rigging/stress/stress_maps.h"

namespace furrow {
namespace {

Performance performanceOf(const Character& character, FitSession& session, Progress& progress) {
    if (!session.files || session.source != character.rig.source) {
        session.files = Shared(readSourceFiles(character, progress));
        session.source = character.rig.source;
    }
    return {character, session.files};
}

Edit prepareFit(const Character& now, OperationContext& context) {
    auto& session = context.attachment<FitSession>();
    Progress ofFiles(context.progress(), 0, 0.05);
    const Performance performance = performanceOf(now, session, ofFiles);
    Progress ofFit(context.progress(), 0.05, 0.95);
    session.fitted = fitRig(now, performance, ofFit, session.onRound);
    session.frameCount = performance.frameCount();
    return [now, &session, &context](Character& character) {
        if (!character.surface.is(now.surface) || character.bones != now.bones ||
            character.rig != now.rig) {
            throw Error("The fit was left undone, because its source, bones or locks were changed "
                        "meanwhile.");
        }
        context.report().warnings += applyFittedRig(character, session.fitted);
        context.report().notes.append(describeFit(character, session.fitted));
    };
}

} // namespace

namespace op {

const Op<QString, ClipId, QString> setRigSource{
    {"set-rig-source", "Rig Source", "Chooses the animation that bones are fitted to."},
    {"animation", "A point cache, an OBJ sequence or a take.", ParameterKind::Path, Optional()},
    {"clip", "Or else a clip that plays the character's own shapes.", Optional()},
    {"mesh", "The denser mesh or project that is animated. Alone, it plays its own first clip.",
     ParameterKind::Path, Optional()},
    [](Character& character, const QString& animation, ClipId clip, const QString& mesh) {
        if (clip && !(animation + mesh).isEmpty()) {
            throw Error("A clip plays on the character itself, so it takes no animation or mesh.");
        }
        furrow::setRigSource(character, {animation, clip, mesh});
    }};

const Op<> fitBones{{.name = "fit-bones",
                     .label = "Fit Bones",
                     .help = "Finds bones, weights and a clip that follow the source, by the rig "
                             "settings. Your own bones stay, and so do locked ones.",
                     .obstacle = [](const Character& character) -> QString {
                         return character.rig.source.isEmpty()
                                    ? "There is nothing to fit to. Choose a source in Rig."
                                    : "";
                     },
                     .keepsResultIfCancelled = true,
                     .checksMeshItself = true},
                    prepareFit};

const Op<> bakeStress{
    {"bake-stress", "Bake Stress Maps",
     "Bakes what the bones lack into three wrinkle layers: at rest, compressed and stretched."},
    [](const Character& now, OperationContext& context) -> Edit {
        auto& session = context.attachment<FitSession>();
        Progress& progress = context.progress();
        const StressMaps maps =
            now.settings[setting::stressFrom] == StressSource::Scans
                ? bakeStressMapsFromScans(now, progress)
                : bakeStressMaps(now, performanceOf(now, session, progress), progress);
        session.bakedFrames = {maps.frames.begin(), maps.frames.end()};
        context.report().notes.append(
            phrase("Baked stress maps from %1. They are layers in Zones, and can be painted there.",
                   counted(maps.frames.size(), "frame")));
        return [maps](Character& character) { applyStressMaps(character, maps); };
    }};

} // namespace op

} // namespace furrow
