#include "model/base/core/names.h"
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

template <class Kind>
void checkUnique(const QStringList& names, const std::vector<Id<Kind>>& ids,
                 const JsonValue& list) {
    if (QStringList(names).removeDuplicates() > 0) {
        list.fail("a list in which no name is used twice");
    }
    if (std::set(ids.begin(), ids.end()).size() < ids.size()) {
        list.fail("a list in which no id is used twice");
    }
}

class ProjectReader {
public:
    explicit ProjectReader(const DataFolder& data) : m_data(data) {}

    Character read(const JsonValue& json) {
        Character& character = m_character;
        character.name = json["name"].text();
        character.millimetresPerUnit = json["millimetres_per_unit"].number();
        if (character.millimetresPerUnit <= 0) {
            json["millimetres_per_unit"].fail("above zero");
        }
        character.fileUp = json.has("up_axis") ? json["up_axis"].choice(upAxes) : UpAxis::Y;
        readList(json["parts"], character.parts, &ProjectReader::part);
        readList(json["bones"], character.bones, &ProjectReader::bone);
        if (json.has("objects")) {
            character.objects = objectsFromJson(json["objects"], knownNames());
        }
        character.surface = Shared(Surface(meshFromJson(json["mesh"], m_data, character)));
        readList(json["shapes"], character.shapes, &ProjectReader::shape);
        if (json.has("default_pose")) {
            character.defaultPose = poseFromJson(json["default_pose"], knownNames());
        }
        readList(json["expressions"], character.expressions, &ProjectReader::expression);
        checkUnique(character.controlNames(), character.controlIds(), json["expressions"]);
        readList(json["layers"], character.layers, &ProjectReader::layer);
        readList(json["zones"], character.zones, &ProjectReader::zone);
        if (character.layers.size() > mostLayers || character.zones.size() > mostZones) {
            throw Error(phrase("It has more than %1 layers or %2 zones.", mostLayers, mostZones));
        }
        for (const auto& kind : skinMapKinds) {
            if (json["skin_maps"].has(kind.key)) {
                character.skinMaps[std::size_t(kind.value)] = masksFromJson(
                    json["skin_maps"][kind.key], m_data, phrase("the map \"%1\"", kind.label));
            }
        }
        readAnimation(json);
        if (json.has("scans")) {
            character.scans = scansFromJson(json["scans"], m_data, character);
        }
        if (json.has("rig")) {
            character.rig = rigFromJson(json["rig"], m_data, knownNames(), character.clips);
        }
        if (json.has("track")) {
            character.track = trackFromJson(json["track"], m_data, character);
        }
        if (json.has("export_folders")) {
            for (const auto& [target, folder] : json["export_folders"].members()) {
                character.exportFolders[target] =
                    QDir::cleanPath(m_data.projectFolder().absoluteFilePath(folder.text()));
            }
        }
        character.probe = texture(json["probe"]);
        if (!json["focus_point"].items().empty()) {
            character.focusPoint = json["focus_point"].vector();
        }
        if (json.has("gaze_target")) {
            character.gazeTarget = json["gaze_target"].vector();
        }
        character.pose = poseFromJson(json["pose"], knownNames());
        character.settings = settingsFromJson(json["settings"].object());
        return character;
    }

private:
    void readAnimation(const JsonValue& json) {
        if (json.has("animated_colour")) {
            m_character.colour = animatedColourFromJson(json["animated_colour"], m_data);
        }
        if (json.has("clips")) {
            readList(json["clips"], m_character.clips, &ProjectReader::clip);
        }
        if (json.has("graph")) {
            m_character.graph = graphFromJson(json["graph"], m_character.clips);
        }
    }

    template <class Item>
    void readList(const JsonValue& list, std::vector<Item>& items,
                  Item (ProjectReader::*readItem)(const JsonValue&)) {
        for (const JsonValue& item : list.items()) {
            items.push_back((this->*readItem)(item));
            // Before format 7 there were none, and a thing keeps the one minted from its name.
            if (item.has("id")) {
                bool isNumber = false;
                items.back().id = IdOf<Item>(item["id"].text().toULongLong(&isNumber, 16));
                if (!isNumber || !items.back().id) {
                    item["id"].fail("a hexadecimal number above zero");
                }
            }
        }
        checkUnique(namesOf(items), idsOf(items), list);
    }

    Texture texture(const JsonValue& json) {
        Texture found{json["source"].text()};
        found.use = json.has("use") ? textureUseFromJson(json["use"]) : TextureUse();
        found.name = json.has("name") ? json["name"].text() : QString();
        for (const JsonValue& entry : json["images"].items()) {
            m_data.salvage("the texture " + found.fileName(), [&] {
                Shared<ImageFile>& image = m_images[entry["file"].text()];
                if (!image) {
                    image = Shared(m_data.image(entry["file"].text()));
                }
                found.tiles[entry["tile"].integer(Texture::everyTile, lastUdimTile)] = image;
            });
        }
        return found;
    }

    Part part(const JsonValue& json) {
        Part found{json["name"].text(),
                   json["role"].choice(partRoles),
                   json["texture_set"].integer(0, mostTextureSets),
                   json["visible"].flag(),
                   json["colour"].vector(),
                   saturate(json["opacity"].number()),
                   json["green_down"].flag() ? GreenAxis::Down : GreenAxis::Up};
        found.finish = json.has("finish") ? finishFromJson(json["finish"]) : Finish();
        found.material = json.has("material") ? json["material"].text() : QString();
        for (const auto& kind : mapKinds) {
            if (json["textures"].has(kind.key)) {
                found.texture(kind.value) = texture(json["textures"][kind.key]);
            }
        }
        return found;
    }

    Bone bone(const JsonValue& json) {
        const std::vector<float> q = json["orientation"].numbers(4);
        return {json["name"].text(),
                json["parent"].integer(Bone::noParent, int(m_character.bones.size()) - 1),
                json["position"].vector(), QQuaternion(q[3], q[0], q[1], q[2])};
    }

    Shape shape(const JsonValue& json) {
        return shapeFromJson(json, m_data, m_character.mesh().positions.size());
    }

    KnownNames knownNames() const { return KnownNames(m_character, m_data.losses()); }

    Expression expression(const JsonValue& json) {
        KnownNames known = knownNames();
        for (const Expression& earlier : m_character.expressions) {
            known.controls.erase(earlier.name);
        }
        return {json["name"].text(), poseFromJson(json["pose"], known)};
    }

    WrinkleLayer layer(const JsonValue& json) { return layerFromJson(json, m_data); }
    WrinkleZone zone(const JsonValue& json) {
        return zoneFromJson(json, m_data, m_character.layers.size(), knownNames());
    }
    Clip clip(const JsonValue& json) {
        return clipFromJson(json, m_data, knownNames(), m_character.mesh().positions.size(),
                            m_character.colour.basis.get());
    }

    const DataFolder& m_data;
    Character m_character;
    std::map<QString, Shared<ImageFile>> m_images;
};

} // namespace

Character characterFromJson(const JsonValue& json, const DataFolder& data) {
    return ProjectReader(data).read(json);
}

} // namespace furrow
