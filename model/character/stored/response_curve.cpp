#include "model/character/stored/response_curve.h"

namespace furrow {
namespace {

float alongPoints(const std::vector<QVector2D>& points, float x) {
    const auto after = std::ranges::upper_bound(points, x, {}, &QVector2D::x);
    if (after == points.begin()) {
        return points.empty() ? x : after->y();
    }
    const QVector2D before = *std::prev(after);
    return after == points.end()
               ? before.y()
               : mix(before.y(), after->y(), (x - before.x()) / (after->x() - before.x()));
}

} // namespace

float ResponseCurve::operator()(float input) const {
    const float x = saturate(input);
    switch (kind) {
    case CurveKind::Cosine: // Hughes, equation 4.3
        return (1 - std::cos(pi * x)) / 2;
    case CurveKind::Cubic: // equation 4.4, which overshoots to 1.006
        return saturate(x * (2.62235F + x * (-4.87773F + x * 3.26168F)));
    case CurveKind::Edited:
        return saturate(alongPoints(points, x));
    case CurveKind::Linear:
        break;
    }
    return x;
}

ResponseCurve ResponseCurve::editable() const {
    if (kind == CurveKind::Edited) {
        return *this;
    }
    ResponseCurve edited{CurveKind::Edited};
    const int spans = kind == CurveKind::Linear ? 1 : 6;
    for (int index = 0; index <= spans; ++index) {
        const float x = float(index) / float(spans);
        edited.points.emplace_back(x, (*this)(x));
    }
    return edited;
}

} // namespace furrow
