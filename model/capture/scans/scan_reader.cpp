#include "model/capture/scans/scan_reader.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/base/mesh/units.h"
#include "model/capture/scans/unwrap.h"
#include "model/import/characters/import.h"
#include "model/import/characters/shape_files.h"

namespace furrow {
namespace {

constexpr int smallestScanSide = 32;

/// "diffuse.exr" in any letter case, or else a name that ends so, as "smile_diffuse.exr" does.
QString findScanMap(const QString& folder, ScanMap kind) {
    const QString wanted = QString(keyOf(scanMaps, kind)) + ".exr";
    const QStringList names = QDir(folder).entryList({'*' + wanted}, QDir::Files, QDir::Name);
    return names.isEmpty() ? QString()
                           : QDir(folder).filePath(std::ranges::min(names, {}, &QString::size));
}

QString requiredScanMap(const QString& folder, ScanMap kind) {
    QString path = findScanMap(folder, kind);
    if (path.isEmpty()) {
        throw FileError(
            folder, phrase("It has no %1.exr. A scan's folder needs diffuse.exr and position.exr.",
                           keyOf(scanMaps, kind)));
    }
    return path;
}

QSize checkedScanSize(const QString& folder) {
    const QString path = requiredScanMap(folder, ScanMap::Position);
    const auto [size, isGrey] = describeExrMap(path, keyOf(scanMaps, ScanMap::Position));
    if (isGrey) {
        throw FileError(path, "It has one channel, but positions need three.");
    }
    if (std::max(size.width(), size.height()) > largestScanSide ||
        std::min(size.width(), size.height()) < smallestScanSide) {
        throw FileError(path,
                        phrase("It is %1 by %2 pixels; a scan has from %3 to %4 a side.",
                               size.width(), size.height(), smallestScanSide, largestScanSide));
    }
    return size;
}

/// Checks the map's size now, and again when it is read, since the file may change in between.
std::function<VectorMap()> mapReader(const QString& path, ScanMap kind, QSize size) {
    const auto check = [=](QSize found) {
        if (found != size) {
            throw FileError(path,
                            phrase("It is %1 by %2 pixels, but the position map is %3 by %4. A "
                                   "scan's maps must all have one size.",
                                   found.width(), found.height(), size.width(), size.height()));
        }
    };
    check(describeExrMap(path, keyOf(scanMaps, kind)).size);
    return [=] {
        VectorMap map = readExrMap(path, keyOf(scanMaps, kind));
        check(map.size());
        return map;
    };
}

Scan readScanFolder(const QString& folder, Progress& progress) {
    const QSize size = checkedScanSize(folder);
    const auto readDiffuse =
        mapReader(requiredScanMap(folder, ScanMap::Diffuse), ScanMap::Diffuse, size);
    Scan scan;
    for (const ScanMap kind : {ScanMap::Normal, ScanMap::Specular}) {
        if (const QString path = findScanMap(folder, kind); !path.isEmpty()) {
            scan.extras[kind] = mapReader(path, kind, size);
        }
    }
    progress.report(0);
    VectorMap position =
        mapReader(requiredScanMap(folder, ScanMap::Position), ScanMap::Position, size)();
    Bounds bounds;
    for (const QVector3D texel : position.texels()) {
        if (texel != QVector3D()) {
            bounds.add(texel);
        }
    }
    // Whichever way up the scan is, its longest side is about a head's height.
    const float longest = std::max({bounds.size().x(), bounds.size().y(), bounds.size().z()});
    scan.millimetresPerUnit = guessMillimetresPerUnit({{}, QVector3D(1, 1, 1) * longest});
    for (QVector3D& texel : position.texels()) {
        texel *= scan.millimetresPerUnit;
    }
    scan.position = Shared(std::move(position));
    progress.report(0.5);
    scan.diffuse = Shared(readDiffuse());
    return scan;
}

Scan readScanMesh(const QString& path, const UnwrapOptions& options, Progress& progress) {
    const ImportResult imported = importCharacter(
        {.mesh = path, .millimetresPerUnit = options.millimetresPerUnit, .needsUvs = true},
        progress);
    int finest = 0;
    for (const Part& part : imported.character.parts) {
        const Texture& albedo = part.texture(MapKind::Albedo);
        if (albedo.isMissing()) {
            throw FileError(
                path, phrase("Its colour texture cannot be found or read: %1", albedo.source));
        }
        for (const auto& tile : albedo.tiles) {
            finest = std::max(finest, tile.second->pixels.width());
        }
    }
    if (finest == 0) {
        throw FileError(path, "It has no colour texture, and scans are matched by their colour.");
    }
    const int side = finest > 4096 ? 4096 : 2048;
    return unwrapHead(imported.character, options.size.value_or(QSize(side, side)), progress);
}

QStringList scanFoldersIn(const QString& parent) {
    QStringList found;
    for (const QFileInfo& folder :
         QDir(parent).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Name)) {
        if (isScanFolder(folder.filePath())) {
            found.append(folder.filePath());
        }
    }
    return found;
}

} // namespace

bool holdsScanFolders(const QString& folder) {
    return isScanFolder(folder) || !scanFoldersIn(folder).isEmpty();
}

bool isScanFolder(const QString& path) {
    return QFileInfo(path).isDir() &&
           !(findScanMap(path, ScanMap::Diffuse) + findScanMap(path, ScanMap::Position)).isEmpty();
}

std::optional<QSize> scanFolderSize(const QString& path) {
    return QFileInfo(path).isDir() ? std::optional(checkedScanSize(path)) : std::nullopt;
}

Scan readScan(const QString& path, const UnwrapOptions& options, Progress& progress) {
    if (!QFileInfo::exists(path)) {
        throw FileError(path, "There is no such scan.");
    }
    if (extensionOf(path) == "exr" && !QFileInfo(path).isDir()) {
        throw FileError(path, "It is one map. Name the folder that holds the scan's maps.");
    }
    Scan scan = QFileInfo(path).isDir() ? readScanFolder(path, progress)
                                        : readScanMesh(path, options, progress);
    int covered = 0;
    int coloured = 0;
    forLattice(scan, 64, [&](QVector2D place, QVector3D) {
        ++covered;
        coloured += dot(scan.diffuse->sample(place.x(), place.y()), {1, 1, 1}) > 0 ? 1 : 0;
    });
    constexpr int fewest = 16;
    if (coloured < fewest) {
        throw FileError(
            path, covered < fewest
                      ? "The scan is empty: its positions are zero or NaN all over, or nearly."
                      : "The scan is empty: its diffuse map is black.");
    }
    return scan;
}

QStringList scansAt(const QString& path) {
    if (!QFileInfo(path).isDir() || isScanFolder(path)) {
        return {path};
    }
    QStringList found = scanFoldersIn(path);
    found = found.isEmpty() ? meshFilesIn(path) : found;
    if (found.isEmpty()) {
        throw FileError(path, "It holds no scans: no diffuse.exr and position.exr, no folders with "
                              "them, and no meshes.");
    }
    return found;
}

QString scanNameOf(const QString& path) {
    const QFileInfo file(QDir::cleanPath(QFileInfo(path).absoluteFilePath()));
    const QString name = (file.isDir() ? file.fileName() : file.completeBaseName()).simplified();
    return name.isEmpty() ? "scan" : name;
}

} // namespace furrow
