#include "model/export/gltf_materials.h"

#include "model/character/finish.h"
#include "model/look/detail_map.h"
#include "model/settings/catalogue.h"
#include "model/wrinkles/map_loading.h"

#include <QJsonArray>
#include <QJsonObject>

namespace furrow {
namespace {

bool isGltfImage(const ImageFile& image) {
    return image.extension == "png" || image.extension == "jpg";
}

/// `code` gives each texel's RGBA from 0 to 1.
template <class Texel, class Code>
ImageFile encodeAsPng(const Raster<Texel>& texels, const Code& code) {
    QImage pixels(texels.size(), QImage::Format_ARGB32);
    std::ranges::transform(
        texels.texels(), reinterpret_cast<QRgb*>(pixels.bits()), [&](const Texel& texel) {
            const QVector4D rgba = code(texel);
            const auto byte = [](float value) { return int(std::lround(saturate(value) * 255)); };
            return qRgba(byte(rgba.x()), byte(rgba.y()), byte(rgba.z()), byte(rgba.w()));
        });
    return encodePng(pixels);
}

class MaterialWriter {
public:
    MaterialWriter(GltfBuilder& gltf, const Character& character, const Patch& patch,
                   const Finish& finish)
        : m_gltf(gltf), m_character(character), m_patch(patch), m_part(character.parts[patch.part]),
          m_finish(finish) {}

    tinygltf::Material write() {
        const bool hasSeveralTiles =
            std::ranges::count(m_character.surface->patches(), m_patch.part, &Patch::part) > 1;
        m_name = hasSeveralTiles ? m_part.name + '.' + QString::number(m_patch.tile) : m_part.name;
        m_material.name = m_name.toStdString();
        m_material.alphaMode = m_part.isSeeThrough() ? "BLEND" : "OPAQUE";
        m_material.doubleSided = m_part.role == PartRole::HairCard;
        m_material.extras = toGltfValue(QJsonObject{{"role", termOf(m_part.role).key}});
        writeColour();
        writeRoughness();
        writeNormals();
        writeSpecular();
        return m_material;
    }

private:
    Shared<ImageFile> image(MapKind kind) const {
        return m_part.texture(kind).imageFor(m_patch.tile);
    }

    int add(const ImageFile& picture, const char* kind) {
        return m_gltf.addTexture(picture, m_name + '_' + kind, m_patch.repeats);
    }

    void extend(const char* extension, const QJsonObject& values) {
        m_gltf.useExtension(extension);
        m_material.extensions[extension] = toGltfValue(values);
    }

    /// glTF's factor can only darken, so a tone that lightens goes into the picture.
    void writeColour() {
        const Colour colour = m_finish.colour;
        const float gain =
            image(MapKind::Albedo) ? std::max({colour.x(), colour.y(), colour.z(), 1.0F}) : 1;
        tinygltf::PbrMetallicRoughness& pbr = m_material.pbrMetallicRoughness;
        pbr.baseColorFactor = {saturate(colour.x() / gain), saturate(colour.y() / gain),
                               saturate(colour.z() / gain), m_part.opacity};
        if (const Shared<ImageFile> albedo = image(MapKind::Albedo)) {
            const auto brighten = [&](float srgb) {
                return srgbFromLinear(linearFromSrgb(srgb) * gain);
            };
            const auto code = [&](QVector4D c) {
                return QVector4D(brighten(c.x()), brighten(c.y()), brighten(c.z()), c.w());
            };
            pbr.baseColorTexture.index =
                add(gain == 1 && isGltfImage(*albedo)
                        ? *albedo
                        : encodeAsPng(imageValues(srgbPixels(*albedo)), code),
                    "albedo");
        }
    }

    void writeRoughness() {
        const auto roughness = [&](float painted) {
            return std::sqrt(alphaFromGloss(saturate(m_finish.gloss + painted - mainGloss)));
        };
        tinygltf::PbrMetallicRoughness& pbr = m_material.pbrMetallicRoughness;
        pbr.metallicFactor = 0;
        pbr.roughnessFactor = roughness(mainGloss);
        const Shared<Mask> gloss =
            pictureOn(m_character.skinMap(SkinMap::Gloss), m_character.sheetOf(m_patch));
        if (gloss && m_part.role == PartRole::Skin) {
            pbr.roughnessFactor = 1;
            pbr.metallicRoughnessTexture.index = add(
                encodeAsPng(gloss->values(),
                            [&](float painted) { return QVector4D(1, roughness(painted), 0, 1); }),
                "roughness");
        }
    }

    /// One green-up normal map, with the bump map added in.
    void writeNormals() {
        const Shared<ImageFile> normals = image(MapKind::Normal);
        const Shared<ImageFile> bump = image(MapKind::Bump);
        if (!normals && !bump) {
            return;
        }
        if (!bump && isGltfImage(*normals) && m_part.greenAxis == GreenAxis::Up &&
            normals->pixels.pixelColor(normals->pixels.rect().center()).blue() > 0) {
            m_material.normalTexture.index = add(*normals, "normal");
            return;
        }
        SlopeMap slopes =
            normals ? slopesFromNormalMap(*normals, m_part.greenAxis) : SlopeMap({1, 1});
        if (bump) {
            const float depth =
                m_character.settings[setting::skinBumpDepth] / m_patch.millimetresPerUv;
            slopes = slopes.resized(slopes.size().expandedTo(bump->pixels.size()));
            const SlopeMap bumps = slopesFromBumpMap(*bump).resized(slopes.size());
            std::ranges::transform(slopes.texels(), bumps.texels(), slopes.texels().begin(),
                                   [&](QVector2D a, QVector2D b) { return a + b * depth; });
        }
        m_material.normalTexture.index =
            add(encodeAsPng(slopes,
                            [](QVector2D slope) {
                                return QVector4D((unit({slope, 1}) + QVector3D(1, 1, 1)) / 2, 1);
                            }),
                "normal");
    }

    void writeSpecular() {
        extend("KHR_materials_ior", {{"ior", m_finish.refractiveIndex}});
        QJsonObject specular;
        float factor = m_finish.specular;
        if (const Shared<ImageFile> map = image(MapKind::Specular)) { // glTF reads it from alpha
            const ImageFile alpha = encodeAsPng(imageValues(map->pixels), [](QVector4D texel) {
                return QVector4D(1, 1, 1, texel.x());
            });
            specular["specularTexture"] = QJsonObject{{"index", add(alpha, "specular")}};
            factor *= 2;
        }
        if (factor != 1 || !specular.isEmpty()) {
            specular["specularColorFactor"] = QJsonArray{factor, factor, factor};
            extend("KHR_materials_specular", specular);
        }
    }

    GltfBuilder& m_gltf;
    const Character& m_character;
    const Patch& m_patch;
    const Part& m_part;
    const Finish& m_finish;
    QString m_name;
    tinygltf::Material m_material;
};

} // namespace

void addGltfMaterials(GltfBuilder& gltf, const Character& character) {
    const std::vector<Finish> finishes = finishesOf(character);
    for (const Patch& patch : character.surface->patches()) {
        gltf.model().materials.push_back(
            MaterialWriter(gltf, character, patch, finishes[patch.part]).write());
    }
}

} // namespace furrow
