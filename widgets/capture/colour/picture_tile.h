// A texture under its caption.
#pragma once

#include "widgets/studio/studio.h"

#include <QWidget>

namespace furrow {

class PictureTile : public QWidget {
public:
    PictureTile(const QString& name, const QString& help);

    void setPicture(const QImage& picture, const QString& caption);
    QRectF pictureRect() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QImage m_picture;
    QString m_caption;
};

/// Shows the regions that have their own number of components, and a drag adds one.
class RegionTile : public PictureTile {
public:
    explicit RegionTile(Studio& studio);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    QPointF placeAt(QPointF point) const;

    Studio& m_studio;
    std::optional<QRectF> m_dragged;
};

} // namespace furrow
