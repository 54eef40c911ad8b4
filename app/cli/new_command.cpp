#include "app/cli/commands.h"
#include "model/authoring/sample/sample_character.h"
#include "model/base/files/file_access.h"
#include "model/import/characters/import.h"
#include "model/project/storage/project_file.h"

namespace furrow {

void runNew(Invocation& invocation) {
    invocation.option("sample", {}, "Uses the sample character.");
    invocation.option(
        "mesh", "FILE",
        "Imports an OBJ, FBX, glTF, GLB, VRM, PLY or DAE file, or a folder of meshes.");
    invocation.option("shapes", "DIR", "Adds each mesh in the folder as a shape.");
    declareUnitOption(invocation);
    invocation.option("up", "AXIS", "y or z, for OBJ and PLY. The default, auto, guesses.");
    invocation.option("life-size", {}, "Scales to an average adult, whatever the unit.");
    for (const auto& kind : skinTextureKinds()) {
        invocation.option(kind.key, "FILE",
                          phrase("The skin's %1 map. The name may hold <UDIM>.", kind.key));
    }
    const QString project =
        invocation.parse("PROJECT (--sample | --mesh FILE) [options]", 1, 1).first();

    ImportRequest request{invocation.value("mesh"), invocation.value("shapes"),
                          unitOption(invocation), invocation.has("life-size")};
    for (const auto& kind : skinTextureKinds()) {
        if (invocation.has(kind.key)) {
            request.skinTextures[kind.value] = invocation.value(kind.key);
        }
    }
    const qsizetype up = keysOf(upAxes).indexOf(invocation.value("up"));
    if (up < 0 && invocation.has("up") && invocation.value("up") != "auto") {
        invocation.misuse("--up must be y, z or auto.");
    }
    request.up = up < 0 ? std::nullopt : std::optional(UpAxis(up));
    const bool describesMesh = invocation.has("mesh") || invocation.has("up") ||
                               invocation.has("shapes") || invocation.has("units") ||
                               request.lifeSize || !request.skinTextures.empty();
    if (invocation.has("sample") ? describesMesh : request.mesh.isEmpty()) {
        invocation.misuse("Give either --sample alone, or --mesh with its options.");
    }
    if (extensionOf(project) != "furrow") {
        invocation.misuse(
            phrase("\"%1\" does not end in .furrow, as a project's name must.", project));
    }

    invocation.start(Needs::Nothing);
    const ImportRequest found = importRequestFor(request.mesh);
    request.mesh = found.mesh;
    request.shapeFolder = invocation.has("shapes") ? request.shapeFolder : found.shapeFolder;
    const ImportResult made = invocation.has("sample")
                                  ? ImportResult{sampleCharacter(), "Made the sample."}
                                  : importCharacter(request, Invocation::progress());
    saveNewProject(made.character, project);
    printResult(made.summary);
    printWarnings({made.character, made.warnings});
}

} // namespace furrow
