// Gives the character a shape, wrinkle maps, zones and weights for each matched scan.
#pragma once

#include "model/capture/scans/scan_cache.h"
#include "model/character/stored/character.h"

namespace furrow {

struct ScanBakeOptions {
    int side = 2048;           ///< of the maps
    bool texturesSkin = false; ///< the neutral scan's maps become the skin's own
};

struct ScanBake {
    struct Layer {
        QString name;
        LayerId old; ///< the character's, if the scan was baked before
        TileMap<SlopeMap> slopes;
        TileMap<ColourMap> colours;
    };
    struct Result {
        QString scan;
        Shape shape;
        std::optional<std::size_t> layer; ///< none if the scan has no wrinkles, or there is no room
        std::vector<WrinkleZone> zones;
    };

    std::vector<Layer> layers;
    std::vector<Result> results;
    std::map<MapKind, Texture> skinTextures;
    QStringList remarks;
};

/// The slow part. Each scan gets a layer of its own while there is room, and then shares the one
/// whose wrinkles overlap its own least.
ScanBake prepareScanBake(const Character& character, ScanCache& cache,
                         const ScanBakeOptions& options, Progress& progress);

/// No shape of the artist's is replaced. A scan that was baked before gets a new shape and
/// new maps in the old places. Its zones, and whatever the artist has drawn or carved on its layer,
/// stay.
void applyScanBake(Character& character, const ScanBake& bake);

} // namespace furrow
