#include "widgets/viewport/paint_stroke.h"

#include <QLineF>

namespace furrow {
namespace {

constexpr float dabSpacing = 0.12F; ///< of the brush's diameter

} // namespace

PaintStroke::PaintStroke(Studio& studio, SkinCanvas& canvas, PaintTarget target)
    : m_studio(studio), m_canvas(canvas), m_target(target), m_brush(studio.desk().brush),
      m_erases(studio.desk().tool == Tool::Eraser) {
    if (m_erases) {
        m_brush.goal = unpaintedValue(target);
    } else if (std::holds_alternative<std::size_t>(target)) {
        m_brush.goal = 1;
    }
}

void PaintStroke::moveTo(QPointF pixel, const Projection& projection) {
    const QLineF path(m_lastPixel.value_or(pixel), pixel);
    m_lastPixel = pixel;
    const int steps = std::max(1, int(path.length()));
    std::vector<QVector3D> dabs;
    for (int step = 1; step <= steps; ++step) {
        const std::optional<RayHit> hit =
            m_canvas.pick(projection.rayThrough(path.pointAt(double(step) / steps)));
        if (hit &&
            (!m_lastDab || length(hit->point - *m_lastDab) >= dabSpacing * m_brush.diameter)) {
            m_lastDab = hit->point;
            dabs.push_back(hit->point);
        }
    }
    if (!dabs.empty()) {
        m_studio.document().preview([&](Character& character) {
            m_canvas.paint(masksOf(character, m_target), unpaintedValue(m_target), m_brush, dabs);
        });
    }
}

QString PaintStroke::stepName() const {
    return (m_erases ? "Erase " : "Paint ") + nameOf(m_studio.character(), m_target);
}

} // namespace furrow
