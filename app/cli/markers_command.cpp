#include "app/cli/commands.h"
#include "model/files/json.h"
#include "model/markers/lip_bones.h"
#include "model/markers/marker_rig.h"

#include <QJsonDocument>

namespace furrow {

void runMarkers(Invocation& invocation) {
    invocation.option("o,output", "FILE", "A .furrow project, or a .glb or .fbx file.");
    invocation.option("units", "NAME",
                      "Of the mesh: mm, cm, m, in, or auto, which is the default.");
    invocation.option("lip-bones", {}, "Adds bones for the inner lips, to be keyed by hand.");
    invocation.option("set", "KEY=VALUE",
                      "Changes a setting, such as markers.neutral_frame=12. May be repeated.");
    LookOptions::declare(invocation);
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
    for (const QString& warning : rig.warnings + writeRigged(character, output)) {
        printRemark("Warning: " + warning);
    }
    const QJsonObject facts{
        {"clip", character.clips.back().name}, {"markers", qint64(rig.markerBones.size())},
        {"seconds", toJson(rig.clip.seconds)}, {"filled_gaps", qint64(rig.filledGaps)},
        {"rest_mm", toJson(rig.restError)},    {"motion_mm", toJson(rig.motionError)}};
    printResult(invocation.has("json") ? QString::fromUtf8(QJsonDocument(facts).toJson().trimmed())
                                       : describeMarkerRig(rig));
}

} // namespace furrow
