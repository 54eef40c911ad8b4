#include "model/authoring/look/scattering_profile.h"
#include "model/base/core/phrase.h"
#include "model/export/content/description.h"
#include "model/export/content/export_materials.h"
#include "model/export/targets/engine_files.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace furrow {
namespace {

/// Unity's JsonUtility reads no dictionaries, so each becomes a list of names and values.
void listByName(QJsonObject& owner, const QString& key) {
    QJsonArray list;
    const QJsonObject values = owner.value(key).toObject();
    for (auto entry = values.begin(); entry != values.end(); ++entry) {
        list.append(QJsonObject{{"name", entry.key()}, {"value", entry.value()}});
    }
    owner[key] = list;
}

void changeEach(QJsonObject& owner, const QString& key,
                const std::function<void(QJsonObject&)>& change) {
    QJsonArray list;
    for (const auto& item : owner.value(key).toArray()) {
        QJsonObject changed = item.toObject();
        change(changed);
        list.append(changed);
    }
    owner[key] = list;
}

/// The description, in the form of FurrowDescription.cs.
QByteArray unityDescription(const ExportParts& parts) {
    QJsonObject json = parts.description;
    changeEach(json, "expressions", [](QJsonObject& expression) {
        for (const char* key : {"shapes", "bones", "moves"}) {
            listByName(expression, key);
        }
    });
    changeEach(json, "zones", [](QJsonObject& zone) {
        listByName(zone, "weights");
        QJsonObject curve = zone.value("curve").toObject();
        QJsonArray points; // nor does it read lists of lists
        for (const auto& point : curve.value("points").toArray()) {
            points.append(QJsonObject{{"x", point.toArray().at(0)}, {"y", point.toArray().at(1)}});
        }
        curve["points"] = points;
        zone["curve"] = curve;
    });
    const QJsonObject settings = json.take("settings").toObject();
    for (const QString& group : QStringList{"wrinkles", "flush", "micro", "scattering"}) {
        json[group + "_strength"] =
            settings[group + ".enabled"].toBool() ? settings[group + ".strength"].toDouble() : 0;
    }
    json["cavity"] = settings["specular.cavity"];
    return QJsonDocument(json).toJson();
}

QString yamlColour(Colour colour) {
    return phrase("{r: %1, g: %2, b: %3, a: 1}", colour.x(), colour.y(), colour.z());
}

/// When HDRP first loads it, it gives it a hash, and splits the distance into a colour and a
/// multiplier, whatever multiplier it finds.
QByteArray diffusionProfile(const ExportParts& parts) {
    const Settings& settings = parts.content.character.settings;
    const Colour distance = burleyDistance(scatteringProfile(settings));

    const float gloss = settings[setting::skinGloss];
    // Skin's index is 1.4, and Furrow's specular strength multiplies what that reflects.
    const float root = std::sqrt(settings[setting::specularStrength]) * 0.4F / 2.4F;
    const float tighter = (1 - roughnessOf(2 * gloss)) / std::max(1 - roughnessOf(gloss), 0.01F);
    const QStringList profile{
        "scatteringDistance: " + yamlColour(distance),
        "scatteringDistanceMultiplier: 1",
        "transmissionTint: " + yamlColour(settings[setting::transmittanceEnabled]
                                              ? settings[setting::transmittanceColour]
                                              : Colour()),
        phrase("texturingMode: %1",
               settings[setting::scatteringTexturing] == Texturing::AfterScattering ? 1 : 0),
        "transmissionMode: 0",
        phrase("thicknessRemap: {x: %1, y: %2}", settings[setting::transmittanceMinThickness],
               settings[setting::transmittanceMinThickness] +
                   3 * settings[setting::transmittanceScale]),
        "worldScale: 1",
        phrase("ior: %1", (1 + root) / (1 - root)),
        phrase("smoothnessMultipliers: {x: 1, y: %1}", std::min(tighter, 2.0F)),
        phrase("lobeMix: %1", settings[setting::specularSecondLobe]),
        "diffuseShadingPower: 1",
        "hash: 0"};
    return ("%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n--- !u!114 &11400000\nMonoBehaviour:\n"
            "  m_ObjectHideFlags: 0\n  m_GameObject: {fileID: 0}\n  m_Enabled: 1\n"
            "  m_Script: {fileID: 11500000, guid: b2686e09ec7aef44bad2843e4416f057, type: 3}\n"
            "  m_Name: SkinProfile\n  m_Version: 1\n  profile:\n    " +
            profile.join("\n    ") + '\n')
        .toUtf8();
}

std::vector<PlannedFile> unityFiles(ExportContent& content) {
    std::vector<PlannedFile> files = runtimeFiles("unity", {{"ID", assetIdentifier(content)}});
    files.push_back(
        {"FurrowDescription.json", "The description, for JsonUtility", unityDescription});
    files.push_back({"SkinProfile.asset", "Diffusion profile", diffusionProfile, Upkeep::Kept});
    return files;
}

// Unity reads compressed DDS files upside down.
const Registered<ExportTarget> unityTarget({.key = "unity",
                                            .model = ModelFormat::Fbx,
                                            .packing = MapPacking::Hdrp,
                                            .hasRuntime = true,
                                            .stacksPictures = true,
                                            .green = GreenAxis::Up,
                                            .compressesOnImport = true,
                                            .files = unityFiles});

} // namespace

} // namespace furrow
