#include "model/import/characters/part_making.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/core/progress.h"
#include "model/base/files/file_access.h"
#include "model/base/mesh/shells.h"
#include "model/import/characters/strand_texture.h"
#include "model/import/textures/texture_reader.h"

namespace furrow {
namespace {

/// Reads each picture once, however many materials use it.
class TextureLoader {
public:
    TextureLoader(const MeshFile& file, const QString& path, QStringList& warnings)
        : m_file(file), m_mesh(path), m_warnings(warnings) {}

    Texture load(const TextureReference& reference, const std::set<int>& tiles) {
        const auto [entry, isNew] = m_loaded.try_emplace(
            {reference.path, reference.embedded, reference.embedded ? std::set<int>() : tiles},
            Texture{reference.path});
        if (isNew && !reference.path.isEmpty()) {
            try {
                entry->second = read(reference, tiles);
            } catch (const Error& error) {
                m_warnings.append(error.message());
            }
        }
        Texture texture = entry->second;
        texture.use = reference.use;
        texture.name = reference.name;
        return texture;
    }

private:
    Texture read(const TextureReference& reference, const std::set<int>& tiles) const {
        if (reference.embedded) {
            const QString source =
                m_mesh.absoluteFilePath() + ' ' + Texture{reference.path}.fileName();
            const ImageFile image = blamingFile(
                source, [&] { return decodeForeignImage(m_file.pictures[*reference.embedded]); });
            return {source, {{Texture::everyTile, Shared(image)}}};
        }
        const QString path = findTextureFile(reference.path, m_mesh.absolutePath());
        return path.isEmpty() ? Texture{reference.path} : readTexture(path, tiles);
    }

    const MeshFile& m_file;
    QFileInfo m_mesh;
    QStringList& m_warnings;
    std::map<std::tuple<QString, std::optional<std::size_t>, std::set<int>>, Texture> m_loaded;
};

/// A file's bump slot holds a normal map as often as a height map, which is grey.
bool isHeightMap(const Texture& texture) {
    return texture.tiles.begin()->second->pixels.scaled(16, 16).allGray();
}

Part makePart(const FilePart& source, const std::set<int>& tiles, TextureLoader& textures) {
    const FileMaterial& material = source.material;
    Part part{.name = source.name,
              .visible = !source.isHidden,
              .colour = material.colour,
              .opacity = material.opacity,
              .material = material.name};
    for (const auto& kind : mapKinds) {
        const Texture texture = textures.load(material.texture(kind.value), tiles);
        const bool isRelief = kind.value == MapKind::Normal || kind.value == MapKind::Bump;
        if (isRelief && !texture.tiles.empty()) {
            assignTexture(part, isHeightMap(texture) ? MapKind::Bump : MapKind::Normal, texture);
        } else if (!texture.source.isEmpty()) {
            assignTexture(part, kind.value, texture);
        }
    }
    part.finish = material.finish;
    // A factor that was meant to go with a missing map would be far too much without it.
    part.finish.metal = part.texture(MapKind::Metal).isMissing() ? 0 : part.finish.metal;
    part.finish.emission =
        part.texture(MapKind::Emission).isMissing() ? Colour() : part.finish.emission;
    const Texture& albedo = part.texture(MapKind::Albedo);
    if (albedo.isMissing()) {
        part.colour = Part().colour; // files give black or white under a map
    } else if (material.colourTintsAlbedo) {
        part.colour = material.colour;
    }
    // Exporters connect the albedo again to say that its alpha counts.
    if (Texture& opacity = part.texture(MapKind::Opacity); !opacity.source.isEmpty()) {
        part.finish.isDoubleSided = true;
        if (opacity.source == albedo.source) {
            part.finish.alphaMode =
                albedo.isMissing() || opacity.use.channel == TextureChannel::Alpha
                    ? AlphaMode::Blend
                    : AlphaMode::ByRole;
            opacity = {};
        }
    }
    return part;
}

/// glTF says that they multiply the albedo. In other formats they are as often masks, so they show
/// only where there is no map and they are not all one colour.
void chooseVertexColours(Character& character) {
    const Mesh& mesh = character.mesh();
    std::vector<Bounds> colours(character.parts.size());
    std::vector<bool> isWhite(character.parts.size(), true);
    for (const Patch& patch : character.surface->patches()) {
        for (const SurfaceVertex& vertex : character.surface->verticesOf(patch)) {
            colours[patch.part].add(mesh.colourOf(vertex.corner).toVector3D());
            isWhite[patch.part] =
                isWhite[patch.part] && mesh.colourOf(vertex.corner) == QVector4D(1, 1, 1, 1);
        }
    }
    for (std::size_t index = 0; index < colours.size(); ++index) {
        Part& part = character.parts[index];
        if (part.finish.showsVertexColours) {
            part.finish.showsVertexColours = !isWhite[index];
        } else if (part.texture(MapKind::Albedo).source.isEmpty() &&
                   (colours[index].radius() > 0 || (part.material.isEmpty() && !isWhite[index]))) {
            part.finish.showsVertexColours = true;
            part.colour = {1, 1, 1};
        }
    }
}

} // namespace

void dressParts(Character& character, const MeshFile& file, const QString& path, Progress& progress,
                QStringList& warnings) {
    TextureLoader textures(file, path, warnings);
    for (std::size_t index = 0; index < file.parts.size(); ++index) {
        progress.report(0);
        const Part& part = character.parts[index] =
            makePart(file.parts[index], character.tiles(index), textures);
        if (std::ranges::any_of(part.textures, [](const Texture& texture) {
                return texture.use.placement.uvSet >= drawnUvSets;
            })) {
            warnings.append(
                phrase("%1: A texture of %2 is drawn on the first UV set, since only %3 are drawn.",
                       path, part.name, drawnUvSets));
        }
    }
    chooseVertexColours(character);
}

void finishPart(Character& character, std::size_t part) {
    Part& own = character.parts[part];
    if (!own.texture(MapKind::Albedo).source.isEmpty() ||
        !own.texture(MapKind::Opacity).source.isEmpty()) {
        return;
    }
    // A bare tear line only glints, and the eyes are shaded by their lids without a shadow shell.
    if (own.role == PartRole::TearLine || own.role == PartRole::EyeShadow) {
        own.opacity = 0;
    }
    // Hair that is modelled whole is no place for strands.
    std::vector<Patch> patches = character.surface->patches();
    std::erase_if(patches, [&](const Patch& patch) { return patch.part != part; });
    if (own.role == PartRole::HairCard) {
        const std::vector<Shell> shells = shellsOf(*character.surface, patches);
        const bool areCards = std::ranges::any_of(patches, &Patch::hasUvs) &&
                              std::ranges::all_of(shells, [&](const Shell& shell) {
                                  return isSheet(*character.surface, shell);
                              });
        areCards ? growStrands(character, part) : void(own.finish.alphaMode = AlphaMode::Opaque);
    }
}

} // namespace furrow
