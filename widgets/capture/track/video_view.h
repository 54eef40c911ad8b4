// One camera's video with the mesh drawn over it, in which the head can be aligned by clicks.
#pragma once

#include "model/capture/track_jobs/head_clicks.h"
#include "widgets/studio/studio.h"

#include <QWidget>

namespace furrow {

class VideoView : public QWidget {
public:
    explicit VideoView(Studio& studio);

    void setCamera(std::size_t camera);
    void setShowsMesh(bool showsMesh);

    /// Where the picture lies in the widget.
    QRectF pictureRect() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    const FilmCamera* filmCamera() const;
    QPointF pointOf(QVector2D place) const;
    QVector2D placeAt(QPointF point) const;
    /// In the world; empty if it is not known where the head is.
    std::vector<QVector3D> meshIn(int frame) const;
    /// The next that has no click in this camera.
    std::optional<Landmark> nextLandmark() const;
    std::optional<std::size_t> clickNear(QPointF point) const;
    QString caption(int frame) const;
    void drawClicks(QPainter& painter) const;

    Studio& m_studio;
    std::size_t m_camera = 0;
    bool m_showsMesh = true;
    double m_zoom = 1;
    QPointF m_pan;
    QPointF m_pointer;
    std::optional<Index> m_dragged; ///< the vertex of a click
    mutable std::pair<Shared<Surface>, std::vector<Landmark>> m_landmarks;
};

} // namespace furrow
