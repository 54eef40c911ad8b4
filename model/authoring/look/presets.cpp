#include "model/authoring/look/presets.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/base/settings/setting_text.h"
#include "model/character/json/settings_json.h"

#include <QJsonDocument>

namespace furrow {
namespace {

constexpr std::array presetKindKeys{"skin", "lights", "camera", "eyes", "export"};

/// `changes` is "key=value" words, on top of `base`.
Preset withChanges(Preset base, const QString& changes) {
    for (const QString& change : changes.split(' ', Qt::SkipEmptyParts)) {
        const SettingSpec& spec = settingNamed(change.section('=', 0, 0));
        base.values[spec.key] = parseSetting(spec, change.section('=', 1));
    }
    return base;
}

Preset rig(const QString& name, const QString& changes) {
    return withChanges(capturePreset({}, PresetKind::Lights, name), changes);
}

Preset eyes(const QString& name, const QString& changes) {
    return withChanges({name, PresetKind::Eyes}, changes);
}

/// It leaves the target and its normal convention alone.
Preset budget(const QString& name, const QString& changes) {
    Preset preset = capturePreset({}, PresetKind::Export, name);
    for (const char* key : {"export.target", "export.normals", "export.clips"}) {
        preset.values.erase(key);
    }
    return withChanges(preset, changes);
}

/// Melanin absorbs light before it has gone far, so darker skin scatters and transmits less.
Preset tone(const QString& name, const QString& colour, float farRadius, float transmittance) {
    return withChanges(
        {name},
        phrase("skin.tone=%1 skin.tone_amount=1 scattering.far_radius=%2 transmittance.scale=%3",
               colour, farRadius, transmittance));
}

Preset condition(const QString& name, float gloss, float tightLobe, float micro, float cavity) {
    return withChanges(
        {name}, phrase("skin.gloss=%1 specular.second_lobe=%2 micro.strength=%3 specular.cavity=%4",
                       gloss, tightLobe, micro, cavity));
}

/// The groups of settings that a kind of preset, and its panel, covers.
QStringList settingGroupsOf(PresetKind kind) {
    switch (kind) {
    case PresetKind::Lights:
        return {"lighting", "environment", "light1", "light2", "light3", "light4", "light5"};
    case PresetKind::Camera:
        return {"camera", "focus", "bloom", "grain"};
    case PresetKind::Eyes:
        return {"iris", "sclera", "eyes", "hair", "mouth"};
    case PresetKind::Export:
        return {"export"};
    case PresetKind::Skin:
        break;
    }
    return {"skin",          "specular",  "micro",    "scattering",
            "transmittance", "occlusion", "wrinkles", "flush"};
}

} // namespace

const std::vector<Preset>& builtInPresets() {
    static const std::vector<Preset> presets{
        capturePreset({}, PresetKind::Skin, "Default skin"),
        tone("Very fair", "0.62,0.42,0.34", 2.1F, 7.5F),
        tone("Fair", "0.54,0.33,0.24", 1.9F, 7),
        tone("Olive", "0.42,0.25,0.15", 1.7F, 5.5F),
        tone("Tan", "0.32,0.165,0.09", 1.5F, 5),
        tone("Brown", "0.18,0.085,0.045", 1.3F, 4.2F),
        tone("Dark", "0.075,0.036,0.023", 1.1F, 3.4F),
        condition("Dry", 0.27F, 0.05F, 1.3F, 0.8F),
        condition("Oily", 0.44F, 0.3F, 0.75F, 0.5F),
        withChanges(condition("Aged", 0.29F, 0.08F, 1.7F, 0.9F),
                    "micro.size=1.3 wrinkles.strength=1.4 scattering.near_radius=0.2"),
        withChanges({"Measured scattering"}, "scattering.profile=six_gaussian"),

        rig("Studio", ""),
        rig("Soft", "light1.intensity=0.55 light1.azimuth=-22 light1.elevation=24 light1.size=55 "
                    "light2.enabled=false "
                    "environment.kind=overcast environment.intensity=0.42 "
                    "environment.backdrop=0.2,0.2,0.21"),
        rig("Harsh side", "light1.intensity=1.5 light1.azimuth=-76 light1.elevation=16 "
                          "light1.size=1.5 light2.enabled=false "
                          "environment.intensity=0.04 environment.backdrop=0.006,0.006,0.007"),
        rig("Back-lit", "light1.intensity=2.6 light1.azimuth=-166 light1.elevation=6 light1.size=6 "
                        "light1.temperature=5600 "
                        "light2.intensity=2.6 light2.azimuth=166 light2.elevation=6 light2.size=6 "
                        "light2.temperature=5600 "
                        "environment.intensity=0.14 environment.backdrop=0.008,0.008,0.01"),
        rig("Outdoor",
            "light1.intensity=1.05 light1.azimuth=34 light1.elevation=36 light1.size=0.5 "
            "light1.temperature=5500 "
            "light2.enabled=false environment.kind=sky environment.intensity=0.3 "
            "environment.visible=true"),

        capturePreset({}, PresetKind::Eyes, "Default eyes"),
        eyes("Blue eyes", "iris.colour=0.1,0.18,0.28 iris.inner_colour=0.16,0.19,0.2"),
        eyes("Green eyes", "iris.colour=0.09,0.15,0.06 iris.inner_colour=0.17,0.12,0.03"),
        eyes("Grey eyes", "iris.colour=0.16,0.18,0.2 iris.inner_colour=0.17,0.15,0.12"),
        eyes("Brown eyes", "iris.colour=0.085,0.036,0.012 iris.inner_colour=0.06,0.02,0.007"),
        eyes("Dry eyes", "eyes.wetness=0 sclera.veins=0.4 sclera.vein_redness=0 sclera.redness=0"),
        eyes("Tired eyes",
             "eyes.wetness=0.2 sclera.veins=0.9 sclera.vein_redness=0.6 sclera.redness=0.1"),
        eyes("Tearful eyes",
             "eyes.wetness=1 sclera.veins=0.7 sclera.vein_redness=0.5 sclera.redness=0.45"),

        capturePreset({}, PresetKind::Camera, "Default camera"),
        withChanges({"Portrait lens", PresetKind::Camera},
                    "camera.focal_length=105 focus.enabled=true focus.f_stop=5.6 "
                    "bloom.enabled=true grain.enabled=true"),
        withChanges({"No lens effects", PresetKind::Camera},
                    "focus.enabled=false bloom.enabled=false grain.enabled=false"),

        budget("Full size", ""),
        budget(
            "Desktop game",
            "export.format=dds export.map_size=2048 export.wrinkle_size=2048 export.mask_size=512"),
        budget("Mobile and web", "export.map_size=1024 export.wrinkle_size=1024 "
                                 "export.mask_size=128 export.most_masks=16"),
        // Jimenez and others, "Practical and Realistic Facial Wrinkles Animation".
        budget("96 KB", "export.format=dds export.wrinkle_size=256 export.mask_size=64 "
                        "export.most_masks=8 export.one_layer=true export.tints=false"),
    };
    return presets;
}

Preset findPreset(const QString& nameOrPath) {
    const auto plain = [](const QString& name) {
        return name.toLower().replace('-', ' ').replace('_', ' ');
    };
    for (const Preset& preset : builtInPresets()) {
        if (plain(preset.name) == plain(nameOrPath)) {
            return preset;
        }
    }
    if (extensionOf(nameOrPath) == presetExtension || QFileInfo::exists(nameOrPath)) {
        return readPreset(nameOrPath);
    }
    throw Error(unknownNameMessage("preset", nameOrPath, namesOf(builtInPresets())));
}

void applyPreset(Character& character, const Preset& preset) {
    for (const auto& [key, value] : preset.values) {
        character.settings.setValue(settingNamed(key), value);
    }
    if (preset.values.contains("environment.kind")) {
        character.probe = {};
    }
}

Preset capturePreset(const Character& character, PresetKind kind, const QString& name) {
    Preset preset{name, kind};
    for (const SettingSpec& spec : allSettings()) {
        if (settingGroupsOf(kind).contains(spec.group())) {
            preset.values[spec.key] = character.settings.value(spec);
        }
    }
    if (!character.probe.tiles.empty()) {
        preset.values.erase("environment.kind");
    }
    return preset;
}

void writePreset(const Preset& preset, const QString& path) {
    QJsonObject values;
    for (const auto& [key, value] : preset.values) {
        values[key] = settingToJson(settingNamed(key), value);
    }
    writeFile(path, QJsonDocument({{"format", presetExtension},
                                   {"version", 1},
                                   {"name", preset.name},
                                   {"kind", presetKindKeys[std::size_t(preset.kind)]},
                                   {"settings", values}})
                        .toJson());
}

Preset readPreset(const QString& path) {
    return blamingFile(path, [&] {
        const JsonValue json = JsonValue::parse(readFile(path));
        if (!json.has("format") || json["format"].text() != presetExtension) {
            throw Error("It is not a Furrow preset.");
        }
        json["version"].integer(1, 1);
        const auto* kind = std::ranges::find(presetKindKeys, json["kind"].text());
        if (kind == presetKindKeys.end()) {
            json["kind"].fail("skin, lights, camera, eyes or export");
        }
        Preset preset{json["name"].text(), PresetKind(kind - presetKindKeys.begin())};
        const QJsonObject values = json["settings"].object();
        const Settings settings = settingsFromJson(values);
        for (const QString& key : values.keys()) {
            preset.values[key] = settings.value(settingNamed(key));
        }
        return preset;
    });
}

} // namespace furrow
