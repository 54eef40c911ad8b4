// The skin laid flat, with its wireframe and its UDIM tiles. The same tools work in it.
#pragma once

#include "widgets/tools/tool_input.h"
#include "widgets/viewport/tile_pictures.h"

#include <QWidget>

namespace furrow {

/// Tiles lie as UDIM numbers them, and each further texture set has rows of its own below. The
/// pointer stands for the skin under it, so a brush keeps its size in millimetres and crosses
/// seams.
class UvView : public QWidget, private SkinView {
    Q_OBJECT

public:
    explicit UvView(Studio& studio);

    /// Shows the tile that the selected zone is on, or else the face's.
    void frame();
    QRectF areaOf(Tile tile) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void tabletEvent(QTabletEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    std::optional<SurfacePoint> pick(QPointF pixel) override;
    std::optional<QPointF> project(SurfacePoint point) override;
    double pixelsPerMillimetre(SurfacePoint point) override;
    QVector3D facing(SurfacePoint point) override;

    void layOut();
    void look(QPointF origin, double scale);
    void zoom(QPointF centre, double factor);
    void drawTiles(QPainter& painter);
    void drawWires();
    void drawGuides(QPainter& painter);

    Studio& m_studio;
    ToolInput m_tools;
    JobQueue m_jobs{JobQueue::Mode::InBackground};
    std::map<Tile, QPoint> m_cells; ///< in tiles
    std::map<Tile, TilePictures> m_pictures;
    QPointF m_origin;   ///< the pixel at the first cell's corner
    double m_scale = 1; ///< pixels to a tile
    bool m_hasBeenMoved = false;
    QPixmap m_wires; ///< null when out of date
    std::optional<QPointF> m_pointer;
    std::optional<QPointF> m_zoomCentre; ///< while a drag zooms
    bool m_isPanning = false;
};

} // namespace furrow
