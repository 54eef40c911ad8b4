#include "app/cli/commands.h"
#include "model/files/json.h"
#include "model/markers/lip_bones.h"
#include "model/markers/marker_rig.h"

namespace furrow {

void runMarkers(Invocation& invocation) {
    invocation.option("o,output", "FILE", "A .furrow project, or a .glb or .fbx file.");
    declareUnitOption(invocation);
    invocation.option("lip-bones", {}, "Adds bones for the inner lips, to be keyed by hand.");
    LookOptions::declare(invocation, "markers.neutral_frame=12");
    invocation.option("json", {}, "Prints the errors as JSON.");
    const QStringList paths =
        invocation.parse("MESH|PROJECT MARKERS.c3d|.trc -o FILE [options]", 2, 2);
    const QString output = riggedOutputOption(invocation);
    const std::optional<float> unit = unitOption(invocation);
    const LookOptions look(invocation, invocation.values("set"));
    invocation.start(Needs::Nothing);

    checkSparesInputs(output, paths);
    Character character = loadWithoutUvs(paths[0], unit);
    look.applyTo(character);
    const MarkerRig rig = blamingFile(paths[1], [&] {
        return rigMarkers(character, readMarkerTake(paths[1]), Invocation::progress());
    });
    applyMarkerRig(character, rig);
    if (invocation.has("lip-bones")) {
        blamingFile(paths[0], [&] { addLipBones(character); });
    }
    printWarnings(rig.warnings + writeRigged(character, output));
    const QJsonObject facts{
        {"clip", character.clips.back().name}, {"markers", qint64(rig.markerBones.size())},
        {"seconds", toJson(rig.clip.seconds)}, {"filled_gaps", qint64(rig.filledGaps)},
        {"rest_mm", toJson(rig.restError)},    {"motion_mm", toJson(rig.motionError)}};
    printResult(invocation.has("json") ? jsonText(facts) : describeMarkerRig(rig));
}

} // namespace furrow
