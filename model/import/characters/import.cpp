#include "model/import/characters/import.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/mesh/proportions.h"
#include "model/base/mesh/units.h"
#include "model/character/edits/edits.h"
#include "model/character/surface/eyeball.h"
#include "model/import/characters/shape_files.h"
#include "model/import/characters/strand_texture.h"
#include "model/import/characters/texture_sets.h"
#include "model/import/clips/take_binding.h"
#include "model/import/meshes/mesh_file.h"
#include "model/import/textures/texture_reader.h"

namespace furrow {
namespace {

/// Reads each picture once, however many materials use it.
class TextureLoader {
public:
    TextureLoader(const QString& meshPath, QStringList& warnings)
        : m_mesh(meshPath), m_warnings(warnings) {}

    Texture load(const TextureReference& reference, const std::set<int>& tiles) {
        const auto [entry, isNew] =
            m_loaded.try_emplace({reference.path, tiles}, Texture{reference.path});
        if (isNew && !reference.path.isEmpty()) {
            try {
                entry->second = read(reference, tiles);
            } catch (const Error& error) {
                m_warnings.append(error.message());
            }
        }
        return entry->second;
    }

private:
    Texture read(const TextureReference& reference, const std::set<int>& tiles) const {
        if (!reference.embedded.isEmpty()) {
            const QString source =
                m_mesh.absoluteFilePath() + ' ' + Texture{reference.path}.fileName();
            const ImageFile image =
                blamingFile(source, [&] { return decodeForeignImage(reference.embedded); });
            return {source, {{Texture::everyTile, Shared(image)}}};
        }
        const QString path = findTextureFile(reference.path, m_mesh.absolutePath());
        return path.isEmpty() ? Texture{reference.path} : readTexture(path, tiles);
    }

    QFileInfo m_mesh;
    QStringList& m_warnings;
    std::map<std::pair<QString, std::set<int>>, Texture> m_loaded;
};

/// A file's bump slot holds a normal map as often as a height map, which is grey.
bool isHeightMap(const Texture& texture) {
    return !texture.tiles.empty() && texture.tiles.begin()->second->pixels.scaled(16, 16).allGray();
}

/// A part that is all eyeballs: a pair of them, or one with shells inside one another.
bool looksLikeEyes(const Surface& surface, Index part) {
    std::vector<Patch> patches = surface.patches();
    std::erase_if(patches, [&](const Patch& patch) { return patch.part != part; });
    const std::vector<Eyeball> eyes = findEyeballs(surface, patches);
    std::size_t left = 0;
    for (const Patch& patch : patches) {
        left += patch.vertexCount;
    }
    for (const Eyeball& eye : eyes) {
        left -= eye.vertices.size();
    }
    return left == 0 && (eyes.size() == 2 || (eyes.size() == 1 && eyes.front().shellCount > 1));
}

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

Part makePart(const FilePart& source, const std::set<int>& tiles, TextureLoader& textures) {
    const FileMaterial& material = source.material;
    Part part{source.name, source.role};
    part.colour = material.colour;
    for (const auto& kind : mapKinds) {
        const Texture texture = textures.load(material.textures[std::size_t(kind.value)], tiles);
        const bool isRelief = kind.value == MapKind::Normal || kind.value == MapKind::Bump;
        if (isRelief && !texture.tiles.empty()) {
            assignTexture(part, isHeightMap(texture) ? MapKind::Bump : MapKind::Normal, texture);
        } else if (!texture.source.isEmpty()) {
            assignTexture(part, kind.value, texture);
        }
    }
    const Texture& albedo = part.texture(MapKind::Albedo);
    if (albedo.isMissing()) {
        part.colour = Part().colour; // files give black or white under a map
    } else if (material.colourTintsAlbedo) {
        part.colour = material.colour;
    }
    // A bare tear line only glints, and the eyes are shaded by their lids without a shadow shell.
    const bool isBareFilm = albedo.source.isEmpty() &&
                            (part.role == PartRole::TearLine || part.role == PartRole::EyeShadow);
    part.opacity = isBareFilm ? 0 : material.opacity;
    return part;
}

void checkUsable(const MeshFile& file, const ImportRequest& request, QStringList& warnings) {
    const QString& path = request.mesh;
    if (file.mesh.polygons.empty()) {
        throw FileError(path,
                        "It has vertices but no faces. It is a point cloud, or was cut short.");
    }
    if (request.needsUvs && std::ranges::none_of(file.parts, &FilePart::hasUvs)) {
        throw FileError(path, "The mesh has no UVs, which wrinkle maps and masks need. Unwrap it "
                              "and export it again.");
    }
    for (const FilePart& part : file.parts) {
        if (!part.hasUvs) {
            warnings.append(
                phrase("%1: %2 has no UVs, so it can take no maps or wrinkles.", path, part.name));
        }
    }
    for (const QString& warning : file.warnings) {
        warnings.append(FileError(path, warning).message());
    }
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
    character.shapes = withNewIds(file.shapes);
    character.bones = withNewIds(file.bones);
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
    TextureLoader textures(request.mesh, result.warnings);
    for (std::size_t index = 0; index < file.parts.size(); ++index) {
        progress.report(0);
        Part part = makePart(file.parts[index], character.tiles(index), textures);
        part.name = uniqueName(part.name, namesOf(character.parts));
        if (part.role == PartRole::Skin && looksLikeEyes(*character.surface, Index(index))) {
            part.role = PartRole::Eye;
            part.name =
                uniqueName(part.name == "Skin" ? "Eyes" : part.name, namesOf(character.parts));
        }
        part.id = freeId(part.name, idsOf(character.parts));
        character.parts[index] = part;
    }
    if (!file.millimetresPerUnit && !request.millimetresPerUnit) {
        guessUnitFromEyes(character);
    }
    for (std::size_t index = 0; index < character.parts.size(); ++index) {
        if (character.parts[index].role == PartRole::HairCard &&
            character.parts[index].texture(MapKind::Albedo).source.isEmpty()) {
            growStrands(character, index);
        }
    }
    assignTextureSets(character);

    for (const auto& [kind, path] : request.skinTextures) {
        setSkinTexture(character, kind, readTexture(path, character.tiles()));
    }
    if (!request.shapeFolder.isEmpty()) {
        addShapes(character, readShapeFolder(character, request.shapeFolder, progress));
    }
    for (Take& take : file.takes) {
        take.millimetresPerUnit = character.millimetresPerUnit;
        if (const BoundTake bound = bindTake(take, character); !bound.isEmpty()) {
            addClip(character, bound.clip);
        }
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
