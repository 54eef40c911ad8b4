#include "model/export/gltf_export.h"

#include "model/core/error.h"
#include "model/drivers/driver_json.h"
#include "model/export/gltf_geometry.h"
#include "model/export/gltf_materials.h"
#include "model/export/wrinkle_textures.h"
#include "model/eyes/eye_map.h"
#include "model/files/file_access.h"
#include "model/files/json.h"
#include "model/files/staging_folder.h"
#include "model/settings/setting_text.h"

#include <QJsonDocument>

namespace furrow {
namespace {

constexpr int descriptionVersion = 1;

class GltfExport {
public:
    GltfExport(const Character& character, const QString& folder, const QString& name)
        : m_character(character), m_files(folder), m_name(safeFileName(name)),
          m_sheets(character.skinSheets()) {}

    QStringList write(Progress& progress) {
        addGltfScene(m_gltf, m_character, progress);
        addGltfMaterials(m_gltf, m_character);
        progress.report(0.7);
        const QJsonObject description{{"format", "furrow-character"},
                                      {"version", descriptionVersion},
                                      {"model", m_name + ".glb"},
                                      {"sheets", sheets()},
                                      {"expressions", expressions()},
                                      {"layers", layers()},
                                      {"zones", zones()},
                                      {"settings", settingsToJson(m_character.settings)}};
        progress.report(0.9);
        m_gltf.model().extras = toGltfValue(QJsonObject{{"furrow", description}});
        m_files.write(m_name + ".glb", m_gltf.toGlb());
        m_files.write(m_name + ".furrow.json", QJsonDocument(description).toJson());
        progress.report(1);
        return m_files.commit();
    }

private:
    /// Files are named by number, never by the artist's names, so that none can clash.
    QJsonObject addPicture(const QImage& pixels, Sheet sheet, const QString& kind) {
        const QString name = m_name + '_' + kind + ".png";
        const ImageFile image = encodePng(pixels);
        m_files.write(name, image.bytes);
        return {{"sheet", int(std::ranges::find(m_sheets, sheet) - m_sheets.begin())},
                {"file", name},
                {"texture", m_gltf.addTexture(image, name, false)}};
    }

    QJsonArray sheets() const {
        QJsonArray list;
        const std::vector<Patch>& patches = m_character.surface->patches();
        for (const Sheet sheet : m_sheets) {
            QJsonArray materials;
            for (std::size_t index = 0; index < patches.size(); ++index) {
                if (m_character.sheetOf(patches[index]) == sheet &&
                    m_character.parts[patches[index].part].role == PartRole::Skin) {
                    materials.append(int(index));
                }
            }
            list.append(QJsonObject{
                {"texture_set", sheet.textureSet}, {"tile", sheet.tile}, {"materials", materials}});
        }
        return list;
    }

    QJsonArray expressions() const {
        QJsonArray list;
        for (const Expression& expression : m_character.expressions) {
            list.append(QJsonObject{{"name", expression.name},
                                    {"shapes", toJson(expression.pose.weights)},
                                    {"bones", toJson(expression.pose.turns)},
                                    {"moves", toJson(expression.pose.moves)}});
        }
        return list;
    }

    QJsonArray layers() {
        std::vector<QJsonArray> maps(m_character.layers.size());
        int number = 0;
        for (const SlopeTexture& texture : slopeTextures(m_character)) {
            QJsonObject map =
                addPicture(texture.pixels, texture.sheet, phrase("wrinkles_%1", number++));
            map["scale"] = toJson(texture.scale);
            maps[texture.layer].append(map);
        }
        std::vector<QJsonArray> tints(maps.size());
        number = 0;
        for (const TintTexture& texture : tintTextures(m_character)) {
            tints[texture.layer].append(
                addPicture(texture.pixels, texture.sheet, phrase("tints_%1", number++)));
        }
        QJsonArray list;
        for (std::size_t layer = 0; layer < maps.size(); ++layer) {
            list.append(QJsonObject{{"name", m_character.layers[layer].name},
                                    {"slopes", maps[layer]},
                                    {"tints", tints[layer]},
                                    {"strengths", toJson(m_character.layers[layer].strengths)}});
        }
        return list;
    }

    QJsonArray zones() {
        std::vector<QJsonArray> masks(m_character.zones.size());
        int number = 0;
        for (const MaskTexture& texture : maskTextures(m_character)) {
            QJsonObject mask =
                addPicture(texture.pixels, texture.sheet, phrase("masks_%1", number++));
            for (std::size_t channel = 0; channel < texture.zones.size(); ++channel) {
                mask["channel"] = int(channel);
                masks[texture.zones[channel]].append(mask);
            }
        }
        QJsonArray list;
        for (std::size_t index = 0; index < masks.size(); ++index) {
            const WrinkleZone& zone = m_character.zones[index];
            list.append(QJsonObject{{"name", zone.name},
                                    {"layer", int(zone.layer)},
                                    {"masks", masks[index]},
                                    {"weights", toJson(zone.weights)},
                                    {"flush", toJson(zone.flush)},
                                    {"driver", toJson(zone.driver)},
                                    {"curve", toJson(zone.curve)}});
        }
        return list;
    }

    const Character& m_character;
    StagingFolder m_files;
    QString m_name;
    std::vector<Sheet> m_sheets;
    GltfBuilder m_gltf;
};

} // namespace

QStringList exportGltf(const Character& character, const QString& folder, const QString& name,
                       Progress& progress) {
    progress.report(0);
    if (QFile there(QDir(folder).filePath(safeFileName(name) + ".glb"));
        there.exists() && !readFile(there.fileName()).contains("\"generator\":\"Furrow")) {
        throw FileError(
            there.fileName(),
            "Furrow did not write this file, and will not replace it. Export to another folder.");
    }
    return GltfExport(withFinishedZones(withPaintedEyes(character)), folder, name).write(progress);
}

} // namespace furrow
