// Reads a scan from a folder of EXR maps, or from a textured mesh.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/scans/scan.h"

namespace furrow {

inline constexpr int largestScanSide = 8192;

/// For a mesh. A folder's maps have their own size, and their unit is guessed.
struct UnwrapOptions {
    std::optional<QSize> size; ///< else 2048 a side, or 4096 for textures over 4K
    std::optional<float> millimetresPerUnit;
};

/// Whether the folder has a diffuse or position map of its own.
bool isScanFolder(const QString& path);

/// Whether it is a scan folder, or has one in it.
bool holdsScanFolders(const QString& folder);

/// A folder's size, from a header alone. Nothing for a mesh.
std::optional<QSize> scanFolderSize(const QString& path);

/// Throws a FileError for missing maps, maps of unequal size and a scan with nothing in it.
Scan readScan(const QString& path, const UnwrapOptions& options, Progress& progress);

/// The scans at `path`: itself, or the scan folders and meshes that a folder holds.
QStringList scansAt(const QString& path);

/// What a scan is called at first.
QString scanNameOf(const QString& path);

} // namespace furrow
