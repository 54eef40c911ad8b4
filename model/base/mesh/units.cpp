#include "model/base/mesh/units.h"

#include "model/base/core/phrase.h"
#include "model/base/mesh/proportions.h"

namespace furrow {

float guessMillimetresPerUnit(const Bounds& bounds) {
    const float usualHeight = isFullBody(bounds) ? 1750 : 320;
    return std::ranges::min({1.0F, 10.0F, 1000.0F}, {}, [&](float millimetres) {
        return std::abs(std::log(bounds.size().y() * millimetres / usualHeight));
    });
}

QString describeUnit(float millimetresPerUnit) {
    for (const LengthUnit& known : lengthUnits) {
        if (qFuzzyCompare(known.millimetres, millimetresPerUnit)) {
            return known.label;
        }
    }
    return phrase("%1 mm a unit", millimetresPerUnit);
}

} // namespace furrow
