#include "app/cli/commands.h"
#include "model/base/core/names.h"
#include "model/base/files/staging_folder.h"
#include "model/base/mesh/obj_writer.h"
#include "model/character/rig/posed_rig.h"

namespace furrow {
namespace {

Pose playedPose(const Invocation& invocation, const Character& character, float seconds) {
    if (character.clips.empty() && !invocation.has("take") && !invocation.has("clip")) {
        throw Error("It has no clip for --at to play. Give one with --take.");
    }
    const Clip clip = clipOption(invocation, character);
    if (seconds > clip.seconds + 1e-3F) {
        printWarnings(QStringList{
            phrase("\"%1\" ends at %2 s, so its last pose is written.", clip.name, clip.seconds)});
    }
    return poseAt(clip, std::min(seconds, clip.seconds), character.defaultPose);
}

} // namespace

void runMesh(Invocation& invocation) {
    invocation.option("o,output", "FILE",
                      "The OBJ file: millimetres, +Y up, in the character's vertex order.");
    PoseOptions::declare(invocation);
    invocation.option("clip", "NAME", "Plays one of the character's clips, or of the --take file.");
    invocation.option("take", "FILE", "Plays a Live Link Face CSV, or a clip from FBX or glTF.");
    invocation.option("at", "SECONDS",
                      "Where in the clip; 0 by default. Alone, it plays the first clip.");
    const QString path = invocation.parse("PROJECT|MESH -o FILE.obj [options]", 1, 1).first();
    const QString output = invocation.required("output");
    if (extensionOf(output) != "obj") {
        invocation.misuse("The output must end in .obj.");
    }
    const PoseOptions pose(invocation);
    const float seconds = invocation.number("at", 0, 0, longestClip);
    const bool plays = invocation.has("at") || invocation.has("clip") || invocation.has("take");
    if (plays && invocation.has("saved-pose")) {
        invocation.misuse("--saved-pose cannot go with a clip, which has a pose of its own.");
    }
    invocation.start(Needs::Nothing);

    checkSparesInputs(output, {path});
    LoadedCharacter loaded = loadCharacter(path);
    printWarnings(loaded.fileWarnings);
    Character& character = loaded.character;
    blamingFile(path, [&] {
        pose.applyTo(character,
                     plays ? playedPose(invocation, character, seconds) : character.defaultPose);
    });
    Mesh mesh = character.mesh();
    mesh.positions = PosedRig(character).positions();
    Invocation::progress().poll();
    StagingFolder folder(QFileInfo(output).absolutePath());
    folder.write(QFileInfo(output).fileName(), encodeObj(mesh, namesOf(character.parts)));
    folder.commit();
    printResult(QDir::toNativeSeparators(output));
}

} // namespace furrow
