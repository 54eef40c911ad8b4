#include "widgets/authoring/look/profile_plot.h"

#include "model/authoring/look/scattering_profile.h"
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "render/character/gpu_character.h"
#include "widgets/controls/basic_controls.h"

#include <QPainter>

namespace furrow {
namespace {

/// Radius times the profile, whose area is the light that leaves at each distance. The profile
/// itself is only a spike.
void drawCurves(QPainter& painter, const QRectF& area, const ScatteringProfile& profile,
                float reach) {
    constexpr int steps = 200;
    std::vector<Colour> values;
    float highest = 1e-6F;
    for (int step = 0; step <= steps; ++step) {
        const float radius = reach * square(float(step) / steps);
        const Colour value = profileAt(profile, radius) * radius;
        values.push_back(value);
        highest = std::max({highest, value.x(), value.y(), value.z()});
    }
    const std::array<QColor, 3> pens{QColor(0xf2605a), QColor(0x62cf70), QColor(0x649cff)};
    for (int channel = 2; channel >= 0; --channel) {
        QPolygonF curve;
        for (int step = 0; step <= steps; ++step) {
            curve << QPointF(area.left() + area.width() * square(float(step) / steps),
                             area.bottom() -
                                 area.height() * std::sqrt(values[step][channel] / highest));
        }
        painter.setPen(QPen(pens[channel], 1.4));
        painter.drawPolyline(curve);
    }
}

QImage litEdge(const ScatteringProfile& profile, float reach) {
    QImage edge(128, 1, QImage::Format_RGB32);
    for (int x = 0; x < edge.width(); ++x) {
        edge.setPixelColor(
            x, 0,
            toSrgb(edgeResponse(profile, reach * (1 - 2 * texelCentre(x, edge.width()))) * 0.8F));
    }
    return edge;
}

} // namespace

ProfilePlot::ProfilePlot(Studio& studio) : m_studio(studio) {
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    setAccessibleName("Scattering profile");
    setToolTip(
        plainTip("Left: how much red, green and blue light leaves the skin at each distance, in "
                 "millimetres, on a square-root scale. Right: a sharp shadow on white skin."));
    studio.observe(this, Change::Look, [this] { update(); });
}

void ProfilePlot::paintEvent(QPaintEvent* /*event*/) {
    const ScatteringProfile profile = scatteringProfile(m_studio.character().settings);
    const float reach = std::ceil(scatteringKernel(profile, 1).back().to);
    const QRectF inner = rect().adjusted(5, 5, -5, -fontMetrics().height() - 2);
    const QRectF curves = inner.adjusted(0, 0, -inner.width() * 0.42, 0);
    const QRectF edge = inner.adjusted(inner.width() * 0.62, 0, 0, 0);

    QPainter painter(this);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.fillRect(rect(), palette().base());
    drawCurves(painter, curves, profile, reach);
    painter.drawImage(edge, litEdge(profile, reach));
    painter.setPen(palette().placeholderText().color());
    const auto below = [&](const QRectF& area) { return area.translated(0, area.height() + 1); };
    painter.drawText(below(curves), Qt::AlignLeft, "0");
    painter.drawText(below(curves), Qt::AlignRight, phrase("%1 mm", reach));
    painter.drawText(below(edge), Qt::AlignHCenter, phrase("±%1 mm", reach));
}

} // namespace furrow
