#include "model/project/rig_json.h"

#include "model/drivers/driver_json.h"
#include "model/project/file_link.h"

namespace furrow {

QJsonObject toJson(const RigSetup& rig, const DataFolder& data) {
    const auto list = [](const std::set<QString>& names) {
        return QJsonArray::fromStringList({names.begin(), names.end()});
    };
    QJsonObject json{{"source_clip", rig.source.clip},
                     {"fitted_clip", rig.clip},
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

RigSetup rigFromJson(const JsonValue& json, const DataFolder& data, const KnownNames& known) {
    const auto path = [&](const QString& key) {
        return json.has(key) ? linkedFile(json[key], data) : QString();
    };
    const auto names = [&](const QString& key) {
        std::set<QString> found;
        for (const JsonValue& name : json[key].items()) {
            if (known.has(known.bones, name.text(), name)) {
                found.insert(name.text());
            }
        }
        return found;
    };
    return {{path("animation"), json["source_clip"].text(), path("mesh")},
            json["fitted_clip"].text(),
            names("made_bones"),
            names("locked_motion"),
            names("locked_weights"),
            json.has("marker_bones") ? names("marker_bones") : std::set<QString>()};
}

} // namespace furrow
