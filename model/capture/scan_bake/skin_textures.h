// The neutral scan's maps as the skin's own textures.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/scan_bake/uv_transfer.h"

namespace furrow {

/// For the face's texture set: albedo, normal, and specular if the scan has one. Skin that the scan
/// does not show fades smoothly to the colours around it, across seams and tiles.
std::map<MapKind, Texture> skinTexturesFrom(const UvTransfer& transfer,
                                            const std::map<Tile, TileMaps>& neutral,
                                            const QString& name, Progress& progress);

} // namespace furrow
