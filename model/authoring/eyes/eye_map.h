// An eyeball's colour as seen along its gaze, whatever UVs the mesh has.
#pragma once

#include "model/character/surface/eyeball.h"

namespace furrow {

/// The settings that an eye map depends on.
struct EyeColouring {
    explicit EyeColouring(const Settings& settings);

    Colour iris, inner;
    float fibres, pupil, irisScale, veins, veinRedness, scleraRedness;
    bool operator==(const EyeColouring&) const = default;
};

/// The iris's radius in the map and in shading: that of the eye's texture, or else that of its
/// cornea, times the setting.
struct EyeMap {
    QImage pixels; ///< sRGB; as wide as the eyeball
    float irisRadius = 0;
};

/// From the albedo of the eye's parts, looking through a shell that is clear or has none. Where
/// there is no albedo at all, the iris and sclera are procedural.
EyeMap makeEyeMap(const Character& character, const Eyeball& eye);

/// For export: eyes that have no albedo get their procedural map, and UVs to match.
Character withPaintedEyes(Character character);

} // namespace furrow
