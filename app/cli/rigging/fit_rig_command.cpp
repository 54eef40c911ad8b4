#include "app/cli/commands.h"
#include "model/base/core/names.h"
#include "model/base/files/json.h"
#include "model/character/stored/catalogue.h"
#include "model/import/characters/import.h"
#include "model/import/clips/take_binding.h"
#include "model/import/scenes/scene_reader.h"
#include "model/project/storage/project_file.h"
#include "model/rigging/bones/bone_edits.h"
#include "model/rigging/fit/rig_fit.h"
#include "model/rigging/operations/bone_operations.h"
#include "model/rigging/operations/fit_operations.h"
#include "model/rigging/skinning/skinning_fit.h"
#include "model/rigging/stress/stress_maps.h"

#include <QJsonArray>

namespace furrow {
namespace {

void declareRigOptions(Invocation& invocation) {
    invocation.option("bones", "N", "How many bones to fit, with any that it starts from.");
    invocation.option("influences", "K", "The most bones on one vertex; 4 by default.");
    invocation.option("o,output", "FILE",
                      "A .glb or .fbx file, or a .furrow project to go on with.");
    declareUnitOption(invocation);
    invocation.option("source-mesh", "FILE",
                      "The denser mesh or project that ANIMATION moves, if that is not MESH.");
    invocation.option("skeleton", "FILE",
                      "Starts from the bones in this FBX, glTF or COLLADA file.");
    invocation.option("keep-bones", {},
                      "Starts from the mesh file's own bones. A project's always stay.");
    invocation.option("stress-maps", {}, "Bakes stress maps too.");
    LookOptions::declare(invocation, "rig.frame_rate=24");
    invocation.option("json", {}, "Prints the errors as JSON.");
}

Character gameCharacter(const Invocation& invocation, const QString& path,
                        std::optional<float> unit) {
    Character character;
    if (isProjectPath(path)) {
        character = openProject(path, Invocation::progress());
    } else {
        ImportRequest request = importRequestFor(path);
        request.millimetresPerUnit = unit;
        request.needsUvs = invocation.has("stress-maps");
        const ImportResult imported = importCharacter(request, Invocation::progress());
        printRemark(imported.summary);
        character = imported.character;
        character.clips.clear();
    }
    return character;
}

/// A take is played on the bones that the file came with, so those stay on a copy.
RigSource rigSourceFor(const Invocation& invocation, const QStringList& paths,
                       Character& character) {
    const auto absolute = [](const QString& path) {
        return path.isEmpty() ? path : QDir::cleanPath(QFileInfo(path).absoluteFilePath());
    };
    RigSource source{absolute(paths[1]), {}, absolute(invocation.value("source-mesh"))};
    if (!QFileInfo::exists(paths[1]) && indexOfName(character.clips, paths[1]) &&
        source.mesh.isEmpty()) {
        return {{}, idOfName(character.clips, paths[1]), {}};
    }
    const bool losesBones =
        !character.bones.empty() &&
        (invocation.has("skeleton") || (!isProjectPath(paths[0]) && !invocation.has("keep-bones")));
    if (losesBones) {
        runCall(character, op::removeBones(idsOf(character.bones)));
        source.mesh =
            source.mesh.isEmpty() && !isCachePath(paths[1]) ? absolute(paths[0]) : source.mesh;
    }
    if (invocation.has("skeleton")) {
        runCall(character, op::loadSkeleton(invocation.value("skeleton")));
    }
    return source;
}

void printFit(const Character& character, const FittedRig& fitted, const QJsonObject& more,
              bool asJson) {
    QJsonObject json = more;
    json["bones"] = qint64(character.bones.size());
    json["clip"] = character.nameOf(character.rig.clip);
    json["rms_mm"] = toJson(fitted.rmsError);
    json["worst_mm"] = toJson(fitted.worstError);
    json["worst_seconds"] = toJson(fitted.worstSeconds);
    printResult(asJson ? jsonText(json) : describeFit(character, fitted));
}

} // namespace

void runFitRig(Invocation& invocation) {
    declareRigOptions(invocation);
    const QStringList paths = invocation.parse("MESH ANIMATION --bones N -o FILE [options]", 2, 2);
    const QString output = riggedOutputOption(invocation);
    invocation.required("bones");
    const int bones = invocation.integer("bones", 0, 1, mostFittedBones);
    const int influences = invocation.integer("influences", 4, 1, mostVertexBones);
    const std::optional<float> unit = unitOption(invocation);
    const LookOptions look(invocation, invocation.values("set"));
    invocation.start(Needs::Nothing);
    Progress& progress = Invocation::progress();
    checkSparesInputs(output, paths);

    Character character = gameCharacter(invocation, paths[0], unit);
    look.applyTo(character);
    character.settings.set(setting::rigBones, float(bones));
    if (invocation.has("influences")) {
        character.settings.set(setting::rigInfluences, float(influences));
    }
    const RigSource source = rigSourceFor(invocation, paths, character);
    runCall(character, op::setRigSource(source.animation, source.clip, source.mesh));

    OperationContext context(progress);
    auto& session = context.attachment<FitSession>();
    QJsonArray rounds;
    session.onRound = [&](float error) { rounds.append(toJson(error)); };
    runCall(character, op::fitBones(), context);
    progress.poll();
    if (invocation.has("stress-maps")) {
        runCall(character, op::bakeStress(), context);
    }
    QJsonArray baked;
    for (const std::size_t frame : session.bakedFrames) {
        baked.append(qint64(frame));
    }
    printWarnings(writeRigged(character, output));
    printFit(character, session.fitted,
             {{"frames", qint64(session.frameCount)}, {"rounds", rounds}, {"baked_frames", baked}},
             invocation.has("json"));
}

} // namespace furrow
