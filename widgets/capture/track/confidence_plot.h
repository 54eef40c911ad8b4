// How well each region of the face matched in each frame, and where the scans were tied in.
#pragma once

#include "widgets/studio/studio.h"

#include <QWidget>

namespace furrow {

class ConfidencePlot : public QWidget {
public:
    explicit ConfidencePlot(Studio& studio);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    const Capture* capture() const;
    /// The first row has the edges, and the others the regions.
    QRectF rowRect(int row) const;
    int frameAt(double x) const;
    double xOf(int frame) const;
    QString tipAt(QPoint point) const;
    void drawEdges(QPainter& painter) const;

    TrackController& m_controller;
    std::pair<Shared<Capture>, QImage> m_picture;
};

} // namespace furrow
