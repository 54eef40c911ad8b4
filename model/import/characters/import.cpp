#include "model/import/characters/import.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/mesh/proportions.h"
#include "model/base/mesh/units.h"
#include "model/character/edits/edits.h"
#include "model/character/surface/eyeball.h"
#include "model/import/characters/part_making.h"
#include "model/import/characters/role_judge.h"
#include "model/import/characters/shape_files.h"
#include "model/import/characters/strand_texture.h"
#include "model/import/characters/texture_sets.h"
#include "model/import/clips/take_binding.h"
#include "model/import/meshes/mesh_file.h"
#include "model/import/textures/texture_reader.h"

namespace furrow {
namespace {

/// With no head to go by, the power of ten that brings an eyeball nearest to its real size.
void guessUnitFromEyes(Character& character) {
    constexpr float eyeballRadius = 13;
    if (const std::vector<Eyeball> eyes = findEyeballs(character);
        !eyes.empty() && character.skinTiles().empty()) {
        setUnit(character,
                character.millimetresPerUnit *
                    std::pow(10.0F, std::round(std::log10(eyeballRadius / eyes.front().radius))));
    }
}

void checkUsable(const MeshFile& file, const ImportRequest& request, QStringList& warnings) {
    const QString& path = request.mesh;
    if (file.mesh.polygons.empty()) {
        throw FileError(path,
                        "It has vertices but no faces. It is a point cloud, or was cut short.");
    }
    if (request.needsUvs &&
        std::ranges::all_of(file.mesh.corners, &QVector2D::isNull, &Corner::uv)) {
        throw FileError(path, "The mesh has no UVs, which wrinkle maps and masks need. Unwrap it "
                              "and export it again.");
    }

    for (const QString& warning : file.warnings) {
        warnings.append(FileError(path, warning).message());
    }
}

void makeParts(Character& character, const MeshFile& file, const QString& path, Progress& progress,
               QStringList& warnings) {
    dressParts(character, file, path, progress, warnings);
    judgeRoles(character, file.parts);
    NameMaker names;
    for (Part& part : character.parts) {
        part.name =
            names.take(part.role == PartRole::Eye && part.name == "Skin" ? "Eyes" : part.name);
    }
    character.parts = withNewIds(character.parts);
}

QString summaryOf(const Character& character, const QString& unitSource) {
    return phrase("Imported %1: %2 vertices, %3, %4. Unit: %5 (%6), which makes it %7 mm tall.",
                  character.name, character.mesh().positions.size(),
                  counted(character.shapes.size(), "shape"),
                  counted(character.bones.size(), "bone"),
                  describeUnit(character.millimetresPerUnit), unitSource,
                  std::lround(character.surface->bounds().size().y()));
}

} // namespace

ImportResult importCharacter(const ImportRequest& request, Progress& progress) {
    ImportResult result;
    MeshFile file = readMeshFile(request.mesh, &progress);
    checkUsable(file, request, result.warnings);

    Character& character = result.character;
    character.name = QFileInfo(request.mesh).completeBaseName();
    if (!file.statesAxes()) {
        character.fileUp = request.up.value_or(guessUpAxis(boundsOf(file.mesh.positions).size()));
        file.takeAsUp(character.fileUp);
    }
    if (!request.up && character.fileUp == UpAxis::Z) {
        result.warnings.append(
            "It lay on its back, so Z was taken to be up. If that is wrong, choose Y under "
            "File > Up Axis or give --up y, and open it again.");
    }
    character.shapes = std::move(file.shapes);
    character.bones = std::move(file.bones);
    character.objects = std::move(file.objects);
    character.expressions = std::move(file.expressions);
    character.pose = character.defaultPose = file.defaultPose;
    for (Clip& clip : file.clips) {
        addClip(character, std::move(clip));
    }
    dropSmoothNormals(file.mesh);
    character.parts.resize(file.parts.size());

    QString unitSource = file.millimetresPerUnit ? "as the file states" : "guessed from its size";
    float millimetres =
        file.millimetresPerUnit.value_or(guessMillimetresPerUnit(boundsOf(file.mesh.positions)));
    if (request.lifeSize) {
        millimetres = lifeSizeFactor(file.mesh.positions);
        unitSource = "for life size";
    } else if (request.millimetresPerUnit) {
        millimetres = *request.millimetresPerUnit;
        unitSource = "as asked";
    }
    blamingFile(request.mesh, [&] { setScaledMesh(character, std::move(file.mesh), millimetres); });
    makeParts(character, file, request.mesh, progress, result.warnings);
    if (!file.millimetresPerUnit && !request.millimetresPerUnit) {
        guessUnitFromEyes(character);
    }
    for (std::size_t index = 0; index < character.parts.size(); ++index) {
        finishPart(character, index);
    }
    assignTextureSets(character);

    for (const auto& [kind, path] : request.skinTextures) {
        setSkinTexture(character, kind, readTexture(path, character.tiles()));
    }
    if (!request.shapeFolder.isEmpty()) {
        addShapes(character,
                  readShapeFolder(character, request.shapeFolder, progress, result.warnings));
    }
    result.summary = summaryOf(character, unitSource);
    return result;
}

ImportRequest importRequestFor(const QString& path) {
    if (!QFileInfo(path).isDir()) {
        return {path};
    }
    const QString neutral = findNeutralMesh(path);
    if (neutral.isEmpty()) {
        throw FileError(path,
                        "No mesh in this folder has \"neutral\" or \"base\" in its name. Open the "
                        "neutral mesh first, then add the folder as shapes.");
    }
    return {neutral, meshFilesIn(path).size() > 1 ? path : QString()};
}

} // namespace furrow
