#include "model/import/meshes/mtl_reader.h"

#include "model/base/core/phrase.h"
#include "model/base/files/file_access.h"
#include "model/base/files/table.h"
#include "model/import/textures/texture_reader.h"
#include <QFileInfo>
#include <QRegularExpression>

namespace furrow {
namespace {

struct MapStatement {
    QString file;
    std::map<QString, QStringList> options;

    float number(const QString& option, qsizetype index, float fallback) const {
        const auto found = options.find(option);
        return found == options.end()
                   ? fallback
                   : saneOr(numberInCell(found->second.value(index)).value_or(fallback), fallback);
    }
    QString word(const QString& option) const {
        return options.contains(option) ? options.at(option).value(0).toLower() : QString();
    }
};

/// Options may stand before and after the file's name, which may have spaces in it.
MapStatement parseMapStatement(QString text) {
    static const QRegularExpression option(
        R"((?:^|\s)(?:(-[ost]|-mm)((?:\s+[-+]?[\d.,]+(?:e[-+]?\d+)?(?=\s|$)){1,3})|)"
        R"((-bm|-boost|-texres|-clamp|-blend[uv]|-cc|-imfchan|-type|-colorspace)(\s+\S+)))",
        QRegularExpression::CaseInsensitiveOption);
    MapStatement statement;
    for (const QRegularExpressionMatch& match : option.globalMatch(text)) {
        statement.options[(match.captured(1) + match.captured(3)).toLower()] =
            (match.captured(2) + match.captured(4)).simplified().split(' ');
    }
    statement.file = text.remove(option).trimmed().remove('"');
    return statement;
}

void readMap(MapKind kind, const MapStatement& statement, const QString& folder,
             FileMaterial& material) {
    TextureReference& reference = material.texture(kind);
    const QString found =
        statement.file.isEmpty() ? QString() : findTextureFile(statement.file, folder);
    reference.path = found.isEmpty() ? statement.file : QFileInfo(found).absoluteFilePath();
    const auto pair = [&](const QString& option, float fallback) {
        return QVector2D(statement.number(option, 0, fallback),
                         statement.number(option, 1, fallback));
    };
    reference.use.placement = TexturePlacement::fromBottomLeft(pair("-o", 0), pair("-s", 1), 0);
    reference.use.placement.wraps.fill(statement.word("-clamp") == "on" ? TextureWrap::Clamp
                                                                        : TextureWrap::Repeat);
    reference.use.channel = TextureChannel(std::max<qsizetype>(
        QStringList{"r", "g", "b", "m"}.indexOf(statement.word("-imfchan")), 0));
    material.finish.normalStrength = statement.number("-bm", 0, material.finish.normalStrength);
}

/// "Tr" is not read: exporters disagree on whether 1 is clear or solid.
void readFactor(const QString& keyword, const QStringList& words, FileMaterial& material) {
    const float first = numberInCell(words.value(0)).value_or(0);
    const auto share = [&](qsizetype index) {
        return shareFrom(numberInCell(words.value(index)).value_or(first));
    };
    Finish& finish = material.finish;
    if (keyword == "kd" || keyword == "ke") {
        (keyword == "kd" ? material.colour : finish.emission) = {share(0), share(1), share(2)};
    } else if (keyword == "pr") {
        finish.roughness = share(0);
    } else if (keyword == "ns") {
        finish.roughness =
            finish.roughness.value_or(1 - std::sqrt(shareFrom(first / 1000))); // as Blender has it
    } else if (keyword == "pm") {
        finish.metal = share(0);
    } else if (keyword == "d" && first > 0) {
        material.opacity = share(0);
    }
}

} // namespace

std::vector<FileMaterial> readMtl(const QByteArray& bytes, const QString& folder,
                                  QStringList& warnings) {
    static const std::map<QString, MapKind> maps{
        {"map_kd", MapKind::Albedo},    {"norm", MapKind::Normal},
        {"map_kn", MapKind::Normal},    {"map_ks", MapKind::Specular},
        {"bump", MapKind::Bump},        {"map_bump", MapKind::Bump},
        {"map_pr", MapKind::Roughness}, {"map_ns", MapKind::Roughness},
        {"map_pm", MapKind::Metal},     {"map_ao", MapKind::Occlusion},
        {"map_ke", MapKind::Emission},  {"map_d", MapKind::Opacity}};
    static const QRegularExpression form(R"(^\s*(\w+)\s+(.*\S))");
    std::vector<FileMaterial> materials;
    for (const QString& line :
         QString::fromUtf8(decodeText(bytes)).replace("\\\n", " ").split('\n')) {
        const QRegularExpressionMatch match = form.match(line);
        const QString keyword = match.captured(1).toLower();
        if (keyword == "newmtl") {
            materials.push_back({match.captured(2)});
        } else if (materials.empty()) {
            continue;
        } else if (maps.contains(keyword)) {
            readMap(maps.at(keyword), parseMapStatement(match.captured(2)), folder,
                    materials.back());
            // Blender puts roughness in the place of the exponent, where the others put gloss.
            materials.back().texture(maps.at(keyword)).use.isInverted =
                keyword == "map_ns" && !bytes.contains("Blender");
        } else if (keyword.startsWith("map_") || keyword == "disp" || keyword == "refl" ||
                   keyword == "decal") {
            const QString file = Texture{parseMapStatement(match.captured(2)).file}.fileName();
            if (keyword != "map_ka") { // which only repeats the albedo
                warnings.append(phrase("The texture %1 on the %2 of \"%3\" is left out.", file,
                                       match.captured(1), materials.back().name));
            }
        } else {
            readFactor(keyword, match.captured(2).simplified().split(' '), materials.back());
        }
    }
    std::ranges::for_each(materials, &FileMaterial::letMapsReplaceFactors);
    return materials;
}

} // namespace furrow
