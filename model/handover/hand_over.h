// Gives the character a shape, wrinkle maps, zones and weights for each matched scan.
#pragma once

#include "model/character/character.h"
#include "model/scans/scan_shelf.h"

namespace furrow {

struct HandOverOptions {
    int side = 2048;           ///< of the maps
    bool texturesSkin = false; ///< the neutral scan's maps become the skin's own
};

struct HandOver {
    struct Layer {
        QString name;
        bool isNew = false;
        SheetMap<SlopeMap> slopes;
        SheetMap<ColourMap> colours;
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
HandOver prepareHandOver(const Character& character, ScanShelf& shelf,
                         const HandOverOptions& options, Progress& progress);

/// No shape of the artist's is replaced. A scan that was handed over before gets a new shape and
/// new maps in the old places. Its zones, and whatever the artist has drawn or carved on its layer,
/// stay.
void applyHandOver(Character& character, const HandOver& handOver);

} // namespace furrow
