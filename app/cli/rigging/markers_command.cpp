#include "app/cli/commands.h"
#include "model/base/files/json.h"
#include "model/rigging/markers/lip_bones.h"
#include "model/rigging/markers/marker_rig.h"
#include "model/rigging/operations/marker_operations.h"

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
    Character character = loadInUnit(paths[0], unit);
    look.applyTo(character);
    OperationContext context(Invocation::progress());
    runCall(character, op::importMarkers(paths[1]), context);
    const auto& rig = context.attachment<MarkerRig>();
    if (invocation.has("lip-bones")) {
        blamingFile(paths[0], [&] { runCall(character, op::addLipBones()); });
    }
    printWarnings(writeRigged(character, output));
    const QJsonObject facts{
        {"clip", character.clips.back().name}, {"markers", qint64(rig.markerBones.size())},
        {"seconds", toJson(rig.clip.seconds)}, {"filled_gaps", qint64(rig.filledGaps)},
        {"rest_mm", toJson(rig.restError)},    {"motion_mm", toJson(rig.motionError)}};
    printResult(invocation.has("json") ? jsonText(facts) : describeMarkerRig(rig));
}

} // namespace furrow
