// A zone: where on the skin a layer shows, and what makes it show.
#pragma once

#include "model/base/core/colour.h"
#include "model/base/images/mask.h"
#include "model/base/mesh/tile.h"
#include "model/character/stored/driver.h"

namespace furrow {

inline constexpr std::size_t mostZones = 64;

/// Marks a zone that auto-wrinkle made.
struct ZoneOrigin {
    QString key;         ///< the same on every run that finds this zone
    QString fingerprint; ///< of the zone as made; once it differs, the artist has edited the zone

    bool operator==(const ZoneOrigin&) const = default;
};

struct WrinkleZone {
    QString name;
    std::size_t layer = 0; ///< by index, which is also its order in the shader
    Colour colour;         ///< of its overlay
    TileMap<Mask> masks;   ///< none is blank
    Weights weights;       ///< signed: what each control adds when it is fully on
    float flush = 0;       ///< at full weight: 1 reddens the skin and -1 pales it
    Driver driver;
    ResponseCurve curve;
    bool isMuted = false;
    ZoneOrigin origin; ///< empty for the artist's own
    ZoneId id = ZoneId::minted(name);

    bool operator==(const WrinkleZone&) const = default;
};

} // namespace furrow
