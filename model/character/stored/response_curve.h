// How a zone's weight follows its driver.
#pragma once

#include "model/base/core/term.h"
#include "model/base/core/vectors.h"

#include <vector>

namespace furrow {

enum class CurveKind { Linear, Cosine, Cubic, Edited };

inline constexpr std::array<Term<CurveKind>, 4> curveKinds{{
    {CurveKind::Linear, "linear", "Linear"},
    {CurveKind::Cosine, "cosine", "Cosine"},
    {CurveKind::Cubic, "cubic", "Hughes's cubic"},
    {CurveKind::Edited, "edited", "Edited"},
}};

struct ResponseCurve {
    CurveKind kind = CurveKind::Linear;
    /// Of an edited curve, which joins them with straight lines. X rises.
    std::vector<QVector2D> points;

    /// Both the input and the result are clamped to 0 and 1.
    float operator()(float input) const;
    /// An edited curve of about the same shape.
    ResponseCurve editable() const;

    bool operator==(const ResponseCurve&) const = default;
};

} // namespace furrow
