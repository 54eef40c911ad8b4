// Wrinkle layers and their zones, after Jimenez, Echevarria, Oat and Gutierrez, "Practical and
// Realistic Facial Wrinkles Animation".
#pragma once

#include "model/character/pose.h"
#include "model/core/colour.h"
#include "model/core/shared.h"
#include "model/wrinkles/mask.h"

namespace furrow {

inline constexpr std::size_t mostLayers = 8;
inline constexpr std::size_t mostZones = 64;

/// One UV square: a UDIM tile of a texture set. Wrinkle maps and masks have a picture for each.
struct Sheet {
    int textureSet = 0;
    int tile = 1001;
    auto operator<=>(const Sheet&) const = default;
};

template <class Picture>
using SheetMap = std::map<Sheet, Shared<Picture>>;

/// Null where the sheet has no picture.
template <class Picture>
Shared<Picture> pictureOn(const SheetMap<Picture>& pictures, Sheet sheet) {
    const auto found = pictures.find(sheet);
    return found == pictures.end() ? Shared<Picture>() : found->second;
}

/// (nx / nz, ny / nz) of a tangent-space normal with green up. Unlike normals, slopes add.
using SlopeMap = Raster<QVector2D>;

struct WrinkleLayer {
    QString name;
    SheetMap<SlopeMap> slopes;
    bool operator==(const WrinkleLayer&) const = default;
};

struct WrinkleZone {
    QString name;
    std::size_t layer = 0;
    Colour colour;        ///< of its overlay
    SheetMap<Mask> masks; ///< none is blank
    Weights weights;      ///< signed: what each control adds when it is fully on
    float flush = 0;      ///< at full weight: 1 reddens the skin and -1 pales it
    bool operator==(const WrinkleZone&) const = default;
};

/// The signed sum over a pose that has been through expandPose().
inline float zoneSum(const WrinkleZone& zone, const Pose& expanded) {
    float sum = 0;
    for (const auto& [control, weight] : zone.weights) {
        sum += weight * valueOf(expanded.weights, control);
    }
    return sum;
}

/// Clamped only after the sum, so that one expression can cancel another.
inline float zoneWeight(const WrinkleZone& zone, const Pose& expanded) {
    return saturate(zoneSum(zone, expanded));
}

} // namespace furrow
