#include "widgets/capture/colour/picture_tile.h"

#include "model/capture/operations/colour_operations.h"
#include "model/character/document/changes.h"
#include "render/character/gpu_character.h"
#include "widgets/controls/basic_controls.h"

#include <QMouseEvent>
#include <QPainter>

namespace furrow {

PictureTile::PictureTile(const QString& name, const QString& help) : m_caption(name) {
    setAccessibleName(name);
    setToolTip(plainTip(help));
    setMinimumSize(60, 60);
}

void PictureTile::setPicture(const QImage& picture, const QString& caption) {
    m_picture = picture;
    m_caption = caption;
    update();
}

QRectF PictureTile::pictureRect() const {
    const QRectF room = rect().adjusted(0, fontMetrics().height() + 2, 0, 0);
    const QSizeF shape = m_picture.isNull() ? QSize(1, 1) : m_picture.size();
    return {room.topLeft(), shape.scaled(room.size(), Qt::KeepAspectRatio)};
}

void PictureTile::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.drawText(rect(), Qt::AlignTop,
                     fontMetrics().elidedText(m_caption, Qt::ElideRight, width()));
    const QRectF area = pictureRect();
    painter.fillRect(area, palette().base());
    if (!m_picture.isNull()) {
        painter.drawImage(area, m_picture.scaled((area.size() * devicePixelRatioF()).toSize(),
                                                 Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    }
}

RegionTile::RegionTile(Studio& studio)
    : PictureTile(
          "Original",
          "The frame as it was read. Drag a rectangle to give it its own number of components."),
      m_studio(studio) {
    setCursor(Qt::CrossCursor);
    studio.observe(this, Change::Basis, [this] { update(); });
}

void RegionTile::paintEvent(QPaintEvent* event) {
    PictureTile::paintEvent(event);
    QPainter painter(this);
    painter.setPen(QColor(70, 255, 220));
    const QRectF area = pictureRect();
    const QTransform toTile(area.width(), 0, 0, area.height(), area.left(), area.top());
    int number = 0;
    for (const ColourRegion& region : m_studio.character().colour.regions) {
        painter.drawRect(toTile.mapRect(region.area));
        painter.drawText(toTile.mapRect(region.area).adjusted(2, 0, 0, 0), Qt::TextDontClip,
                         QString::number(++number));
    }
    if (m_dragged) {
        painter.drawRect(toTile.mapRect(m_dragged->normalized()));
    }
}

/// In steps that the project's file holds exactly.
QPointF RegionTile::placeAt(QPointF point) const {
    const QRectF area = pictureRect();
    const auto stepped = [](double share) {
        return std::round(std::clamp(share, 0.0, 1.0) * 128) / 128;
    };
    return {stepped((point.x() - area.left()) / area.width()),
            stepped((point.y() - area.top()) / area.height())};
}

void RegionTile::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        m_dragged = QRectF(placeAt(event->position()), QSizeF(0, 0));
    }
}

void RegionTile::mouseMoveEvent(QMouseEvent* event) {
    if (m_dragged) {
        m_dragged->setBottomRight(placeAt(event->position()));
        update();
    }
}

void RegionTile::mouseReleaseEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    if (const QRectF area = std::exchange(m_dragged, std::nullopt).value_or(QRectF()).normalized();
        !area.isEmpty()) {
        m_studio.run(op::addRegion(QVector2D(area.topLeft()), QVector2D(area.bottomRight()), {}));
    }
}

} // namespace furrow
