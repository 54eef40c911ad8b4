// The units that mesh files come in.
#pragma once

#include "model/base/core/vectors.h"

#include <QString>

#include <array>

namespace furrow {

struct LengthUnit {
    const char* key;
    const char* label;
    float millimetres;
};

inline constexpr std::array<LengthUnit, 4> lengthUnits{{
    {"mm", "millimetres", 1},
    {"cm", "centimetres", 10},
    {"m", "metres", 1000},
    {"in", "inches", 25.4F},
}};

/// The metric unit that brings a mesh with these bounds nearest to a person's size. Inches are
/// never guessed: a head in inches looks just like a smaller crop of one in centimetres.
float guessMillimetresPerUnit(const Bounds& bounds);

/// "centimetres", or "42.5 mm a unit".
QString describeUnit(float millimetresPerUnit);

} // namespace furrow
