#include "model/project/format/rig_json.h"

#include "model/character/json/driver_json.h"
#include "model/project/format/file_link.h"

namespace furrow {

QJsonObject toJson(const RigSetup& rig, const Character& character, const DataFolder& data) {
    const auto list = [&](const std::set<BoneId>& bones) {
        QStringList names;
        for (const BoneId bone : bones) {
            names.append(character.nameOf(bone));
        }
        names.sort();
        return QJsonArray::fromStringList(names);
    };
    QJsonObject json{{"source_clip", character.nameOf(rig.source.clip)},
                     {"fitted_clip", character.nameOf(rig.clip)},
                     {"made_bones", list(rig.madeBones)},
                     {"locked_motion", list(rig.lockedMotion)},
                     {"locked_weights", list(rig.lockedWeights)},
                     {"marker_bones", list(rig.markerBones)}};
    for (const auto& [key, path] :
         {std::pair("animation", rig.source.animation), {"mesh", rig.source.mesh}}) {
        if (!path.isEmpty()) {
            json[key] = fileLinkTo(path, data);
        }
    }
    return json;
}

RigSetup rigFromJson(const JsonValue& json, const DataFolder& data, const KnownNames& known,
                     const std::vector<Clip>& clips) {
    const auto path = [&](const QString& key) {
        return json.has(key) ? linkedFile(json[key], data) : QString();
    };
    const auto names = [&](const QString& key) {
        std::set<BoneId> found;
        for (const JsonValue& name : json[key].items()) {
            if (const BoneId bone = known.bone(name.text(), name)) {
                found.insert(bone);
            }
        }
        return found;
    };
    return {{path("animation"), idOfName(clips, json["source_clip"].text()), path("mesh")},
            idOfName(clips, json["fitted_clip"].text()),
            names("made_bones"),
            names("locked_motion"),
            names("locked_weights"),
            json.has("marker_bones") ? names("marker_bones") : std::set<BoneId>()};
}

} // namespace furrow
