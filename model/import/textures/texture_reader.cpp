#include "model/import/textures/texture_reader.h"

#include "model/base/core/error.h"
#include "model/base/core/parallel.h"
#include "model/base/files/file_access.h"
#include "model/base/mesh/mesh.h"

#include <QDir>
#include <QRegularExpression>

namespace furrow {
namespace {

constexpr const char* udimToken = "<UDIM>";
constexpr const char* tileNumber = "(100[1-9]|10[1-9][0-9]|1100)";

std::map<int, QString> findTiles(const QFileInfo& pattern) {
    const QStringList around =
        pattern.fileName().split(udimToken, Qt::KeepEmptyParts, Qt::CaseInsensitive);
    const QRegularExpression name(
        QRegularExpression::anchoredPattern(QRegularExpression::escape(around.first()) +
                                            tileNumber + QRegularExpression::escape(around.last())),
        QRegularExpression::CaseInsensitiveOption);
    std::map<int, QString> tiles;
    for (const QFileInfo& entry : pattern.dir().entryInfoList(QDir::Files)) {
        if (const QRegularExpressionMatch match = name.match(entry.fileName()); match.hasMatch()) {
            tiles[match.captured(1).toInt()] = entry.filePath();
        }
    }
    return tiles;
}

/// "skin.1001.png" becomes "skin.<UDIM>.png". Where no UVs lie in that tile, the number is only a
/// name.
QString withUdimToken(const QString& path, const std::set<int>& tilesInUse) {
    static const QRegularExpression numbered(QString("[._]") + tileNumber + R"(\.\w+$)");
    const QRegularExpressionMatch match = numbered.match(path);
    const bool isTile = tilesInUse.contains(match.captured(1).toInt()) && QFileInfo::exists(path);
    return isTile ? QString(path).replace(match.capturedStart(1), 4, udimToken) : path;
}

} // namespace

Texture readTexture(const QString& path, const std::set<int>& tilesInUse) {
    const QFileInfo source(withUdimToken(path, tilesInUse));
    std::vector<std::pair<int, QString>> files{{Texture::everyTile, path}};
    if (source.fileName().contains(udimToken, Qt::CaseInsensitive)) {
        const std::map<int, QString> tiles = findTiles(source);
        if (tiles.empty()) {
            throw FileError(path, "There is no such file for any tile from 1001 to 1100.");
        }
        files.assign(tiles.begin(), tiles.end());
    }
    std::vector<Shared<ImageFile>> images(files.size());
    parallelFor(files.size(),
                [&](std::size_t i) { images[i] = Shared(readImage(files[i].second)); });

    Texture texture{source.absoluteFilePath()};
    for (std::size_t i = 0; i < files.size(); ++i) {
        texture.tiles[files[i].first] = images[i];
    }
    return texture;
}

QString findTextureFile(const QString& reference, const QString& folder) {
    if (!reference.contains(udimToken, Qt::CaseInsensitive)) {
        return findReferencedFile(reference, folder);
    }
    for (int tile = firstUdimTile; tile <= lastUdimTile; ++tile) {
        const QString name =
            QString(reference).replace(udimToken, QString::number(tile), Qt::CaseInsensitive);
        if (QString found = findReferencedFile(name, folder); !found.isEmpty()) {
            return found;
        }
    }
    return {};
}

} // namespace furrow
