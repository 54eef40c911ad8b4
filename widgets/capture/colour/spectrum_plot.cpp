#include "widgets/capture/colour/spectrum_plot.h"

#include "model/character/document/changes.h"
#include "render/character/gpu_character.h"
#include "widgets/controls/basic_controls.h"

#include <QMouseEvent>
#include <QPainter>

namespace furrow {

SpectrumPlot::SpectrumPlot(Studio& studio) : m_studio(studio) {
    setAccessibleName("Singular values");
    setToolTip(plainTip(
        "What each component adds, on a logarithmic scale from 0.01 to 100 levels. The grey ones "
        "were left out. A click or the arrow keys pick one to look at; the first bar is the "
        "mean."));
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(60, 60);
    studio.observe(this, Change::Basis, [this] { pick(int(m_plane)); });
}

void SpectrumPlot::pick(int plane) {
    if (const Shared<TextureBasis>& basis = m_studio.character().colour.basis) {
        m_plane = std::size_t(std::clamp(plane, 0, int(basis->planeCount()) - 1));
    }
    update();
    Q_EMIT picked();
}

void SpectrumPlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.drawText(rect(), Qt::AlignTop,
                     fontMetrics().elidedText(accessibleName(), Qt::ElideRight, width()));
    QRectF area = rect().adjusted(0, fontMetrics().height() + 2, 0, 0);
    area.setHeight(std::min(area.height(), area.width()));
    painter.fillRect(area, palette().base());
    const Shared<TextureBasis>& basis = m_studio.character().colour.basis;
    if (!basis) {
        return;
    }
    constexpr int decades = 4;
    const double step = area.width() / double(basis->spectrum.size() + 1);
    for (std::size_t plane = 0; plane <= basis->spectrum.size(); ++plane) {
        const double share =
            plane == 0
                ? 1
                : std::log10(std::clamp(100.0 * basis->spectrum[plane - 1], 1.0, 1e4)) / decades;
        const QColor colour = plane < basis->planeCount() ? palette().link().color()
                                                          : palette().placeholderText().color();
        painter.fillRect(QRectF(step * double(plane), area.bottom(), std::max(step - 1, 1.0),
                                -share * area.height())
                             .normalized(),
                         plane == m_plane ? QColor(Qt::white) : colour);
    }
    painter.setPen(palette().placeholderText().color());
    for (int decade = 1; decade < decades; ++decade) {
        const double y = area.bottom() - area.height() * decade / decades;
        painter.drawText(QRectF(0, y - 20, area.width() - 2, 40), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(std::pow(10.0, decade - 2)));
    }
}

void SpectrumPlot::mouseMoveEvent(QMouseEvent* event) {
    if (const Shared<TextureBasis>& basis = m_studio.character().colour.basis) {
        pick(int(event->position().x() / width() * double(basis->spectrum.size() + 1)));
    }
}

void SpectrumPlot::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        pick(int(m_plane) + (event->key() == Qt::Key_Left ? -1 : 1));
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace furrow
