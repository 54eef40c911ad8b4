// A clip's keys against time, a row for each channel, under a ruler to scrub on.
#pragma once

#include "widgets/studio/studio.h"

#include <QAbstractScrollArea>

namespace furrow {

class DopeSheet : public QAbstractScrollArea {
    Q_OBJECT

public:
    explicit DopeSheet(Studio& studio);

    /// In the viewport's pixels. Row 0 holds the keys of all channels.
    QPointF placeOf(std::size_t row, float time) const;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Row {
        std::optional<Channel> channel;
        std::vector<float> times;
        QString label;
    };
    struct Selection {
        std::optional<Channel> channel;
        float time = 0;
    };

    void readClip();
    void listChannels();
    void setScrollRanges();
    int rowHeight() const { return fontMetrics().height() + 3; }
    /// Of the times, right of the names.
    QRect lane() const;
    double pixelsPerSecond() const;
    float timeAt(double x) const;
    void drawRuler(QPainter& painter) const;
    void drawRow(QPainter& painter, std::size_t index) const;

    Studio& m_studio;
    std::optional<Clip> m_clip;
    std::vector<Row> m_rows;
    double m_zoom = 1; ///< at 1, the whole clip fits
    std::optional<Selection> m_selected;
    bool m_isDragging = false;
    float m_dragStart = 0;
    double m_pressX = 0;
    bool m_isScrubbing = false;
};

} // namespace furrow
