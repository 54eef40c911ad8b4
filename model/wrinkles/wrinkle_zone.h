// A zone: where on the skin a layer shows, and what makes it show.
#pragma once

#include "model/core/colour.h"
#include "model/drivers/driver.h"
#include "model/wrinkles/mask.h"
#include "model/wrinkles/sheet.h"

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
    std::size_t layer = 0;
    Colour colour;        ///< of its overlay
    SheetMap<Mask> masks; ///< none is blank
    Weights weights;      ///< signed: what each control adds when it is fully on
    float flush = 0;      ///< at full weight: 1 reddens the skin and -1 pales it
    Driver driver;
    ResponseCurve curve;
    bool isMuted = false;
    ZoneOrigin origin; ///< empty for the artist's own

    bool operator==(const WrinkleZone&) const = default;
};

} // namespace furrow
