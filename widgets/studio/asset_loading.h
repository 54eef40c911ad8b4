// Brings files into the open character, in the background. Each is one undo step.
//
// Layers and zones are given by name, since the artist may go on editing while a file is read.
#pragma once

#include "model/wrinkles/map_loading.h"
#include "widgets/studio/studio.h"

namespace furrow {

void loadShapeFolder(Studio& studio, const QString& folder);
void loadShapeFiles(Studio& studio, const QStringList& paths);

void loadPartTexture(Studio& studio, std::size_t part, MapKind kind, const QString& path);
void loadSkinTexture(Studio& studio, MapKind kind, const QString& path);
void relinkFromFolder(Studio& studio, const QString& folder);
void loadProbe(Studio& studio, const QString& path);

/// With no `layer`, into the first that has no map, or else a new one.
void loadWrinkleMap(Studio& studio, const QString& layer, const QString& path,
                    const WrinkleMapOptions& options);

void loadZoneMask(Studio& studio, const QString& zone, const QString& path, MaskChannel channel,
                  int textureSet);

/// A new zone for each channel that is used. With no `layer`, on the last.
void loadMasksAsZones(Studio& studio, const QString& layer, const QString& path, int textureSet);

void loadSkinMap(Studio& studio, SkinMap kind, const QString& path);

} // namespace furrow
