#include "model/base/settings/setting_text.h"
#include "model/character/json/graph_json.h"
#include "model/character/json/settings_json.h"
#include "model/project/format/clip_json.h"
#include "model/project/format/colour_json.h"
#include "model/project/format/material_json.h"
#include "model/project/format/mesh_json.h"
#include "model/project/format/project_json.h"
#include "model/project/format/rig_json.h"
#include "model/project/format/scan_json.h"
#include "model/project/format/track_json.h"
#include "model/project/format/wrinkle_json.h"

namespace furrow {
namespace {

template <class Items, class Write>
QJsonArray listOf(const Items& items, const Write& write) {
    QJsonArray list;
    for (const auto& item : items) {
        list.append(write(item));
    }
    return list;
}

class ProjectWriter {
public:
    ProjectWriter(const Character& character, DataFolder& data)
        : m_character(character), m_data(data) {}

    QJsonObject write() {
        const Character& character = m_character;
        const auto each = [this](const auto& items) {
            return listOf(items, [this](const auto& item) {
                QJsonObject json = this->write(item);
                json["id"] = QString::number(item.id.value(), 16);
                return json;
            });
        };
        QJsonObject skinMaps;
        for (const auto& kind : skinMapKinds) {
            skinMaps[kind.key] = toJson(character.skinMap(kind.value), m_data);
        }
        QJsonObject exportFolders;
        for (const auto& [target, folder] : character.exportFolders) {
            exportFolders[target] = m_data.projectFolder().relativeFilePath(folder);
        }
        return {
            {"name", character.name},
            {"export_folders", exportFolders},
            {"skin_maps", skinMaps},
            {"gaze_target", toJson(character.gazeTarget)},
            {"probe", write(character.probe)},
            {"focus_point", character.focusPoint ? toJson(*character.focusPoint) : QJsonArray()},
            {"millimetres_per_unit", toJson(character.millimetresPerUnit)},
            {"up_axis", keyOf(upAxes, character.fileUp)},
            {"mesh", toJson(character.mesh(), m_data)},
            {"objects", toJson(character.objects, character)},
            {"default_pose", toJson(character.defaultPose, character)},
            {"parts", each(character.parts)},
            {"shapes", each(character.shapes)},
            {"bones", each(character.bones)},
            {"expressions", each(character.expressions)},
            {"layers", each(character.layers)},
            {"zones", each(character.zones)},
            {"clips", each(character.clips)},
            {"scans", toJson(character.scans, character, m_data)},
            {"rig", toJson(character.rig, character, m_data)},
            {"track", toJson(character.track, character, m_data)},
            {"animated_colour", toJson(character.colour, m_data)},
            {"graph", toJson(character.graph, character.clips)},
            {"pose", toJson(character.pose, character)},
            {"settings", settingsToJson(character.settings)}};
    }

private:
    QJsonObject write(const Texture& texture) {
        QJsonObject json{
            {"source", texture.source},
            {"images", listOf(texture.tiles, [this](const auto& tile) {
                 return QJsonObject{{"tile", tile.first}, {"file", m_data.putImage(*tile.second)}};
             })}};
        if (!texture.name.isEmpty()) {
            json["name"] = texture.name;
        }
        if (texture.use != TextureUse()) {
            json["use"] = toJson(texture.use);
        }
        return json;
    }

    QJsonObject write(const Part& part) {
        QJsonObject textures;
        for (const auto& kind : mapKinds) {
            if (!part.texture(kind.value).source.isEmpty()) {
                textures[kind.key] = write(part.texture(kind.value));
            }
        }
        return {{"name", part.name},
                {"role", termOf(part.role).key},
                {"texture_set", part.textureSet},
                {"visible", part.visible},
                {"colour", toJson(part.colour)},
                {"opacity", toJson(part.opacity)},
                {"green_down", part.greenAxis == GreenAxis::Down},
                {"material", part.material},
                {"finish", toJson(part.finish)},
                {"textures", textures}};
    }

    QJsonObject write(const Shape& shape) { return toJson(shape, m_data); }

    static QJsonObject write(const Bone& bone) { return toJson(bone); }

    QJsonObject write(const Expression& expression) {
        return {{"name", expression.name}, {"pose", toJson(expression.pose, m_character)}};
    }

    QJsonObject write(const WrinkleLayer& layer) { return toJson(layer, m_data); }
    QJsonObject write(const WrinkleZone& zone) { return toJson(zone, m_character, m_data); }
    QJsonObject write(const Clip& clip) { return toJson(clip, m_character, m_data); }

    const Character& m_character;
    DataFolder& m_data;
};

} // namespace

QJsonObject characterToJson(const Character& character, DataFolder& data) {
    return ProjectWriter(character, data).write();
}

} // namespace furrow
