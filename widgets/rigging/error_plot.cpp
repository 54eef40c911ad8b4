#include "widgets/rigging/error_plot.h"

#include "model/base/core/phrase.h"
#include "render/character/gpu_character.h"
#include "widgets/controls/basic_controls.h"

#include <QPainter>

namespace furrow {

ErrorPlot::ErrorPlot(const RigController& controller) : m_controller(controller) {
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    setAccessibleName("Error curve");
    setToolTip(plainTip(
        "The RMS error of the best rig so far, in millimetres on a logarithmic scale. Of a long "
        "take, it is measured on the 256 frames that the weights are fitted to."));
    connect(&controller, &RigController::changed, this, [this] { update(); });
}

void ErrorPlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(rect(), palette().base());
    const QRectF area = rect().adjusted(5, 4, -5, -4);
    const std::vector<float>& errors = m_controller.errorCurve();
    painter.setPen(palette().placeholderText().color());
    if (errors.empty()) {
        painter.drawText(area, Qt::AlignCenter, "The error shows here during a fit.");
        return;
    }
    const auto level = [](float error) { return std::log(error + 1e-4); };
    const double span = std::max(level(errors.front()) - level(errors.back()), 0.1);
    const auto steps = double(std::max<std::size_t>(errors.size() - 1, 20));
    QPolygonF curve;
    for (const float error : errors) {
        curve << QPointF(area.left() + area.width() * double(curve.size()) / steps,
                         area.top() +
                             area.height() * (level(errors.front()) - level(error)) / span);
    }
    painter.drawText(area, Qt::AlignTop | Qt::AlignRight,
                     phrase("%1 → %2 mm", QString::number(errors.front(), 'f', 2),
                            QString::number(errors.back(), 'f', 3)));
    painter.setPen(QPen(QColor(0xe08a3c), 1.6));
    painter.drawPolyline(curve);
}

} // namespace furrow
