#include "model/export/content/description.h"

#include "model/authoring/look/lights.h"
#include "model/authoring/look/scattering_profile.h"
#include "model/authoring/relief/detail_map.h"
#include "model/base/core/names.h"
#include "model/base/mesh/proportions.h"
#include "model/base/settings/setting_text.h"
#include "model/character/json/driver_json.h"
#include "model/character/json/settings_json.h"
#include "model/character/rig/joints.h"
#include "model/character/rig/strain.h"
#include "model/character/surface/eyeball.h"
#include "model/character/surface/material.h"
#include "model/export/content/export_materials.h"
#include "model/export/content/playable_export.h"
#include "model/export/content/sampled_clips.h"

namespace furrow {
namespace {

/// Rises only when a field changes its meaning. Readers pass over fields that they do not know.
constexpr int descriptionVersion = 1;

template <class Items, class Describe>
QJsonArray eachOf(const Items& items, const Describe& describe) {
    QJsonArray list;
    for (std::size_t index = 0; index < items.size(); ++index) {
        list.append(describe(items[index], index));
    }
    return list;
}

class Describer {
public:
    Describer(const ExportContent& content, const EncodedTextures& textures)
        : m_content(content), m_character(content.character), m_textures(textures),
          m_tiles(m_character.skinTiles()), m_nodes(expressionNodes(content)) {}

    QJsonObject whole() const {
        const auto list = [this](const auto& items) {
            return eachOf(items, [this](const auto& item, std::size_t index) {
                return this->describe(item, index);
            });
        };
        const Bounds head = m_tiles.empty() ? m_character.surface->bounds()
                                            : headBounds(m_character.mesh().positions);
        return {
            {"format", descriptionFormat},
            {"version", descriptionVersion},
            {"target", m_content.options.target->key},
            {"name", m_content.name},
            {"model", m_content.modelName()},
            {"green_down", m_content.options.green == GreenAxis::Down},
            {"compressed", m_content.options.gpuFormat == TextureFormat::Dds},
            {"shapes", QJsonArray::fromStringList(namesOf(m_character.shapes))},
            {"bones", list(m_character.bones)},
            {"clips", list(m_character.clips)},
            {"materials", list(m_content.materials)},
            {"sheets", list(m_tiles)},
            {"expressions", list(m_character.expressions)},
            {"layers", list(m_character.layers)},
            {"zones", list(m_character.zones)},
            {"skin", skin()},
            {"eyes", list(findEyeballs(m_character))},
            {"lights", list(activeLights(m_character.settings))},
            {"head", QJsonObject{{"centre", toJson(head.centre())}, {"size", toJson(head.size())}}},
            {"settings", settingsToJson(m_character.settings)}};
    }

private:
    QJsonObject picture(std::size_t index, std::optional<Tile> tile = {}) const {
        const ExportTexture& texture = m_content.textures[index];
        QJsonObject json;
        if (tile) {
            json["sheet"] = int(std::ranges::find(m_tiles, *tile) - m_tiles.begin());
        }
        if (texture.hasFile) {
            json["file"] = texture.fileName;
        }
        if (texture.isInGlb) {
            json["texture"] = m_content.glbIndexOf(index);
        }
        if (texture.kind == TextureKind::Slopes || texture.kind == TextureKind::Micro) {
            json["scale"] = toJson(m_textures[index].scale);
        }
        return json;
    }

    QJsonArray picturesOf(std::size_t layer, const std::vector<LayerPicture>& pictures) const {
        QJsonArray list;
        for (const LayerPicture& one : pictures) {
            if (one.layer == layer) {
                list.append(picture(one.texture, one.tile));
            }
        }
        return list;
    }

    static QJsonObject describe(const Bone& bone, std::size_t /*index*/) { return toJson(bone); }

    static QJsonObject describe(const Clip& clip, std::size_t /*index*/) {
        return {{"name", clip.name},
                {"seconds", toJson(clip.seconds)},
                {"frames_per_second", toJson(clip.framesPerSecond)}};
    }

    static QJsonObject describe(const Eyeball& eye, std::size_t /*index*/) {
        return {{"centre", toJson(eye.rest.centre)},
                {"gaze", toJson(eye.rest.gaze)},
                {"radius", toJson(eye.radius)},
                {"iris_radius", toJson(eye.irisRadius)}};
    }

    static QJsonObject describe(const Light& light, std::size_t /*index*/) {
        return {{"direction", toJson(light.direction)},
                {"colour", toJson(light.colour)},
                {"radius", toJson(light.radius)}};
    }

    QJsonObject describe(const ExportMaterial& material, std::size_t /*index*/) const {
        const Part& part = m_character.parts[material.patch.part];
        QJsonObject maps;
        for (const auto& [kind, texture] : material.maps) {
            maps[keyOf(textureKinds, kind)] = picture(texture);
        }
        return {{"name", material.name},
                {"role", termOf(part.role).key},
                {"colour", toJson(material.colour)},
                {"opacity", toJson(material.opacity)},
                {"see_through", material.isSeeThrough},
                {"roughness", toJson(material.roughness)},
                {"metal", toJson(material.metal)},
                {"emission", toJson(part.finish.emission)},
                {"ior", toJson(material.refractiveIndex)},
                {"specular", toJson(material.specular)},
                {"tile_width", toJson(material.patch.millimetresPerUv)},
                {"micro_tiles", toJson(microTiles(m_content, material))},
                {"maps", maps}};
    }

    QJsonObject describe(Tile tile, std::size_t /*index*/) const {
        QJsonArray materials;
        for (int index = 0; index < std::ssize(m_content.materials); ++index) {
            const Patch& patch = m_content.materials[index].patch;
            if (m_character.tileOf(patch) == tile &&
                m_character.parts[patch.part].role == PartRole::Skin) {
                materials.append(index);
            }
        }
        return {{"texture_set", tile.textureSet}, {"tile", tile.udim}, {"materials", materials}};
    }

    QJsonObject describe(const Expression& expression, std::size_t index) const {
        QJsonObject json{{"name", expression.name},
                         {"shapes", toJson(expression.pose.weights, m_character)},
                         {"bones", toJson(expression.pose.rotations, m_character)},
                         {"moves", toJson(expression.pose.translations, m_character)}};
        if (m_nodes.contains(index)) {
            json["node"] = m_nodes.at(index);
        }
        return json;
    }

    QJsonObject describe(const WrinkleLayer& layer, std::size_t index) const {
        return {{"name", layer.name},
                {"slopes", picturesOf(index, m_content.slopes)},
                {"tints", picturesOf(index, m_content.tints)},
                {"strengths", toJson(layer.strengths)}};
    }

    QJsonObject describe(const WrinkleZone& zone, std::size_t index) const {
        QJsonArray masks;
        for (const MaskPlace& place : m_content.masks) {
            if (place.zone == index) {
                QJsonObject mask = picture(place.texture, place.tile);
                mask["channel"] = place.channel;
                mask["gain"] = toJson(place.gain);
                masks.append(mask);
            }
        }
        const QJsonArray joints = eachOf(
            jointMeasures(m_character, zone.driver), [](const JointMeasure& joint, std::size_t) {
                return QJsonObject{{"bone", int(joint.bone)},
                                   {"tip", toJson(joint.tip)},
                                   {"reference", toJson(joint.reference)}};
            });
        return {{"name", zone.name},
                {"parameter", zoneParameter(m_character, index)},
                {"layer", int(zone.layer)},
                {"masks", masks},
                {"weights", toJson(zone.weights, m_character)},
                {"flush", toJson(zone.flush)},
                {"driver", toJson(zone.driver, m_character)},
                {"joints", joints},
                {"curve", toJson(zone.curve)}};
    }

    QJsonObject skin() const {
        const ScatteringProfile profile = scatteringProfile(m_character.settings);
        const float gloss = m_character.settings[setting::skinGloss];
        return {{"profile", eachOf(profile,
                                   [](const ProfileGaussian& gaussian, std::size_t) {
                                       return QJsonObject{
                                           {"weight", toJson(gaussian.weight)},
                                           {"deviation", toJson(gaussian.deviation)}};
                                   })},
                {"burley_distance", toJson(burleyDistance(profile))},
                {"colour", toJson(ownSkinColour(m_character))},
                {"roughness", toJson(roughnessOf(gloss))},
                {"tight_roughness", toJson(roughnessOf(2 * gloss))}};
    }

    const ExportContent& m_content;
    const Character& m_character;
    const EncodedTextures& m_textures;

    std::vector<Tile> m_tiles;
    std::map<std::size_t, QString> m_nodes;
};

} // namespace

std::vector<JointMeasure> jointMeasures(const Character& character, const Driver& driver) {
    std::vector<JointMeasure> measures;
    if (kindOf(driver) < DriverKind::BonePose) {
        return measures;
    }
    if (const auto* strain = std::get_if<StrainDriver>(&driver)) {
        if (const auto anchor = anchorBone(character.mesh(), character.bones.size());
            anchor && strain->measure == StrainMeasure::Displacement) {
            measures.push_back({*anchor});
        }
        return measures;
    }
    const Joints joints(character);
    const auto* reference = std::get_if<BonePoseDriver>(&driver);
    const auto* hinge = std::get_if<HingeDriver>(&driver);
    const auto* ball = std::get_if<BallDriver>(&driver);
    for (std::size_t bone = 0; bone < character.bones.size(); ++bone) {
        const BoneId id = character.bones[bone].id;
        if (hinge != nullptr && hinge->bone == id) {
            measures.push_back({bone, joints.reach(bone), joints.straightOn(bone)});
        } else if (ball != nullptr && ball->bone == id) {
            measures.push_back({bone, joints.reach(bone), joints.leanOf(bone, ball->quadrant)});
        } else if (reference != nullptr && reference->follows(id) &&
                   joints.towards(bone, bonePoseOf(reference->reference, id), {})) {
            measures.push_back({bone, joints.reach(bone),
                                joints.travel(bone, bonePoseOf(reference->reference, id))});
        }
    }
    return measures;
}

float microTiles(const ExportContent& content, const ExportMaterial& material) {
    return material.patch.millimetresPerUv /
           (content.character.settings[setting::microSize] * poresPerTile);
}

QJsonObject describeExport(const ExportContent& content, const EncodedTextures& textures) {
    QJsonObject description = Describer(content, textures).whole();
    if (!content.played.empty()) {
        description["playable"] = describePlayable(content);
    }
    return description;
}

} // namespace furrow
