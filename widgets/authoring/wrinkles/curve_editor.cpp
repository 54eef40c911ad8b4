#include "widgets/authoring/wrinkles/curve_editor.h"

#include "model/authoring/operations/zone_operations.h"
#include "model/base/core/phrase.h"
#include "model/character/document/changes.h"
#include "model/character/rig/zone_drive.h"
#include "render/character/gpu_character.h"
#include "widgets/controls/basic_controls.h"

#include <QKeyEvent>
#include <QMouseEvent>
#include <QPainter>

namespace furrow {

CurveEditor::CurveEditor(Studio& studio) : m_studio(studio) {
    setAccessibleName("Response curve");
    setToolTip(plainTip("The zone's weight, from 0 to 1, against its driver's value. Drag to add "
                        "or move a point; right-click removes one. The arrow keys choose a place, "
                        "and raise or lower it."));
    setFocusPolicy(Qt::TabFocus);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    studio.observe(this, Change::Zones | Change::Pose, [this] { update(); });
    studio.observeEditor(this, [this] { update(); });
    connect(&studio.document(), &Document::previewDropped, this, [this] { m_dragged.reset(); });
}

QTransform CurveEditor::plot() const {
    constexpr int margin = 6;
    return QTransform::fromTranslate(margin, height() - margin)
        .scale(width() - 2 * margin, 2 * margin - height());
}

void CurveEditor::paintEvent(QPaintEvent* /*event*/) {
    const WrinkleZone* zone = m_studio.zone();
    if (zone == nullptr) {
        return;
    }
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.setRenderHint(QPainter::Antialiasing);
    const auto pixelAt = [&](float x) { return plot().map(QPointF(x, zone->curve(x))); };
    QPolygonF line;
    for (int step = 0; step <= 100; ++step) {
        line.append(pixelAt(float(step) / 100));
    }
    const float live = saturate(m_studio.posed().zoneSum(*m_studio.editor().zone));
    painter.setPen(palette().color(QPalette::PlaceholderText));
    painter.drawLine(plot().map(QPointF(live, 0)), pixelAt(live));
    painter.drawText(rect().adjusted(6, 2, 0, 0),
                     phrase("%1 → %2", QString::number(live, 'f', 2),
                            QString::number(zone->curve(live), 'f', 2)));
    painter.setPen(QPen(palette().highlight(), 1.5));
    painter.drawPolyline(line);
    if (hasFocus()) {
        painter.drawEllipse(pixelAt(float(m_tenth) / 10), 6, 6);
    }
    painter.setPen(QPen(palette().text(), 6, Qt::SolidLine, Qt::RoundCap));
    for (const QVector2D point : zone->curve.points) {
        painter.drawPoint(plot().map(point.toPointF()));
    }
}

void CurveEditor::showCurve() {
    m_studio.preview(op::setResponse(m_studio.zoneId(), m_curve.kind, m_curve.points));
}

void CurveEditor::mousePressEvent(QMouseEvent* event) {
    if (m_studio.zone() == nullptr || m_dragged) {
        return;
    }
    m_curve = m_studio.zone()->curve.editable();
    std::vector<QVector2D>& points = m_curve.points;
    auto point = std::ranges::find_if(points, [&](QVector2D one) {
        return QLineF(plot().map(one.toPointF()), event->position()).length() < 8;
    });
    if (event->button() == Qt::RightButton) {
        if (point != points.end() && points.size() > 2) {
            points.erase(point);
            showCurve();
        }
        return;
    }
    if (point == points.end()) {
        const QVector2D at(plot().inverted().map(event->position()));
        const QVector2D added(saturate(at.x()), saturate(at.y()));
        point =
            points.insert(std::ranges::upper_bound(points, added.x(), {}, &QVector2D::x), added);
    }
    m_dragged = point - points.begin();
    mouseMoveEvent(event);
}

void CurveEditor::mouseMoveEvent(QMouseEvent* event) {
    if (m_dragged) {
        std::vector<QVector2D>& points = m_curve.points;
        const QVector2D at(plot().inverted().map(event->position()));
        const float low = *m_dragged > 0 ? points[*m_dragged - 1].x() : 0;
        const float high = *m_dragged + 1 < points.size() ? points[*m_dragged + 1].x() : 1;
        points[*m_dragged] = {std::clamp(at.x(), low, std::max(low, high)), saturate(at.y())};
        showCurve();
    }
}

void CurveEditor::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        m_tenth = std::clamp(m_tenth + (key == Qt::Key_Left ? -1 : 1), 0, 10);
        update();
    } else if ((key == Qt::Key_Up || key == Qt::Key_Down) && m_studio.zone() != nullptr &&
               !m_dragged) {
        m_curve = m_studio.zone()->curve.editable();
        const float x = float(m_tenth) / 10;
        const QVector2D moved(x, saturate(m_curve(x) + (key == Qt::Key_Up ? 0.05F : -0.05F)));
        std::vector<QVector2D>& points = m_curve.points;
        std::erase_if(points, [&](QVector2D point) { return std::abs(point.x() - x) < 0.05F; });
        points.insert(std::ranges::upper_bound(points, x, {}, &QVector2D::x), moved);
        showCurve();
        m_studio.commit(event->isAutoRepeat());
    } else {
        QWidget::keyPressEvent(event);
    }
}

void CurveEditor::mouseReleaseEvent(QMouseEvent* /*event*/) {
    m_studio.commit();
    m_dragged.reset();
}

} // namespace furrow
