// FBX's materials and textures: Lambert and Phong, and the physical ones of Maya and 3ds Max.
#include "model/character/stored/pose.h"
#include "model/import/fbx/fbx_reading.h"
#include "model/import/meshes/word_scanner.h"
#include <QtMath>

namespace furrow {
namespace {

/// The properties that a texture may be connected to, by the last step of their names.
std::optional<MapKind> kindOfSlot(const QString& slot) {
    static const std::array<const char*, mapKinds.size()> names{
        "DiffuseColor baseColor base_color_map TEX_color_map color",
        "NormalMap normalCamera norm_map TEX_normal_map",
        "SpecularColor SpecularFactor",
        "Bump bump_map",
        "ShininessExponent Shininess specularRoughness roughness_map glossiness_map "
        "TEX_roughness_map",
        "metalness metalness_map TEX_metallic_map",
        "ao_map TEX_ao_map",
        "EmissiveColor EmissiveFactor emissionColor emit_color_map TEX_emissive_map",
        "TransparentColor TransparencyFactor opacity opacity_map cutout_map"};
    const auto* const found = std::ranges::find_if(
        names, [&](const char* list) { return QString(list).split(' ').contains(slot); });
    return found == names.end() ? std::nullopt : std::optional(MapKind(found - names.begin()));
}

Colour fbxColour(const Eigen::Vector3d& colour) {
    return {shareFrom(colour.x()), shareFrom(colour.y()), shareFrom(colour.z())};
}

/// The first of several properties that the material has.
std::optional<std::string_view> firstOwn(const FbxObject& material,
                                         std::initializer_list<std::string_view> names) {
    const auto* const found = std::ranges::find_if(
        names, [&](std::string_view name) { return material.ownProperty(name).exists(); });
    return found == names.end() ? std::nullopt : std::optional(*found);
}

QString pathOf(const FbxObject& picture) {
    for (const char* name : {"RelativeFilename", "FileName", "Filename"}) {
        if (QString path = (*picture.record)[name].text(); !path.isEmpty()) {
            return path;
        }
    }
    return {};
}

/// A text file has it in base 64, in several pieces.
QByteArray contentOf(const FbxObject& video) {
    QByteArray content;
    for (const FbxValue& piece : (*video.record)["Content"].values) {
        const QByteArray bytes(piece.bytes.data(), qsizetype(piece.bytes.size()));
        content += piece.kind == FbxValue::Kind::Text ? QByteArray::fromBase64(bytes) : bytes;
    }
    return content;
}

} // namespace

FbxMaterialReader::FbxMaterialReader(const FbxGraph& graph, FileScene& scene)
    : m_graph(graph), m_scene(scene) {
    // Of the clips that show one file, only one has its content.
    for (const FbxObject* video : graph.objectsOf("Video")) {
        if (QByteArray content = contentOf(*video);
            !content.isEmpty() &&
            m_pictures.try_emplace(pathOf(*video), scene.pictures.size()).second) {
            scene.pictures.push_back(std::move(content));
        }
    }
}

std::size_t FbxMaterialReader::read(const FbxObject& source, const QStringList& uvSets) {
    if (const auto [entry, isNew] = m_read.try_emplace(&source, m_scene.materials.size()); !isNew) {
        return entry->second;
    }
    FileMaterial material{m_names.take(source.name.isEmpty() ? "Material" : source.name)};
    readFactors(source, material);
    // These two put roughness where the others put gloss, and metal where they put a mirror.
    const bool isPhysical = m_graph.isFrom("Blender") || m_graph.isFrom("Furrow");
    for (const auto& [object, property] : source.sources) {
        const QString slot = toQString(property).section('|', -1);
        const std::vector<const FbxObject*> layers =
            object->kind == "Texture" ? std::vector{object} : object->sourcesOf("Texture");
        if (layers.empty() || pathOf(*layers.front()).isEmpty()) {
            continue;
        }
        const std::optional<MapKind> kind =
            isPhysical && slot == "ReflectionFactor" ? MapKind::Metal : kindOfSlot(slot);
        if (kind && !material.has(*kind)) {
            material.texture(*kind) = referenceTo(*layers.front(), uvSets);
            material.texture(*kind).use.isInverted =
                slot == "glossiness_map" || (slot.startsWith("Shininess") && !isPhysical);
        }
        for (const FbxObject* layer : layers) {
            if (!kind || pathOf(*layer) != material.texture(*kind).path) {
                m_scene.warnings.append(phrase("The texture %1 on the %2 of \"%3\" is left out.",
                                               Texture{pathOf(*layer)}.fileName(), slot,
                                               material.name));
            }
        }
    }
    material.letMapsReplaceFactors();
    material.opacity = material.has(MapKind::Opacity) ? 1 : material.opacity;
    m_scene.materials.push_back(std::move(material));
    return m_scene.materials.size() - 1;
}

void FbxMaterialReader::readFactors(const FbxObject& source, FileMaterial& material) const {
    Finish& finish = material.finish;
    material.colour =
        fbxColour(source.vector("DiffuseColor", 0.5) * source.number("DiffuseFactor", 1));
    if (const auto name =
            firstOwn(source, {"Maya|baseColor", "Maya|base_color", "3dsMax|Parameters|base_color",
                              "3dsMax|main|basecolor"})) {
        material.colour = fbxColour(source.vector(*name));
    }
    finish.emission = fbxColour(source.vector("EmissiveColor")) *
                      std::max(saneOr(source.number("EmissiveFactor", 1), 0), 0.0F);
    if (const auto name =
            firstOwn(source, {"Maya|specularRoughness", "Maya|roughness",
                              "3dsMax|Parameters|roughness", "3dsMax|main|roughness"})) {
        finish.roughness = shareFrom(source.number(*name));
    } else if (const auto shininess = firstOwn(source, {"Shininess", "ShininessExponent"})) {
        finish.roughness =
            1 - shareFrom(std::sqrt(source.number(*shininess)) / 10); // as Blender has it
    }
    if (const auto name =
            firstOwn(source, {"Maya|metalness", "Maya|metallic", "3dsMax|Parameters|metalness",
                              "3dsMax|main|metalness"})) {
        finish.metal = shareFrom(source.number(*name));
    } else if (m_graph.isFrom("Blender") || m_graph.isFrom("Furrow")) {
        finish.metal = shareFrom(source.number("ReflectionFactor"));
    }
    // Exporters leave wholly clear what they mean to be solid, unless they state the opacity too.
    const double clear =
        source.number("TransparencyFactor") * source.vector("TransparentColor").mean();
    material.opacity = shareFrom(source.number("Opacity", clear < 1 ? 1 - clear : 1));
}

TextureReference FbxMaterialReader::referenceTo(const FbxObject& texture,
                                                const QStringList& uvSets) {
    TextureReference reference{.path = pathOf(texture), .name = texture.name};
    const std::vector<const FbxObject*> videos = texture.sourcesOf("Video");
    if (const auto found =
            m_pictures.find(videos.empty() ? reference.path : pathOf(*videos.front()));
        found != m_pictures.end()) {
        reference.embedded = found->second;
    }
    const auto pair = [&](const char* name, float fallback) {
        const Eigen::Vector3d value = texture.vector(name, fallback);
        return QVector2D(saneOr(value.x(), fallback), saneOr(value.y(), fallback));
    };
    const auto wrap = [&](const char* name) {
        return texture.number(name) == 1 ? TextureWrap::Clamp : TextureWrap::Repeat;
    };
    TexturePlacement& placement = reference.use.placement;
    placement = TexturePlacement::fromBottomLeft(
        pair("Translation", 0), pair("Scaling", 1),
        qDegreesToRadians(saneOr(texture.vector("Rotation").z(), 0)));
    placement.uvSet = int(std::max<qsizetype>(
        uvSets.indexOf(texture.property("UVSet").text(FbxObject::firstValue)), 0));
    placement.wraps = {wrap("WrapModeU"), wrap("WrapModeV")};
    return reference;
}

} // namespace furrow
