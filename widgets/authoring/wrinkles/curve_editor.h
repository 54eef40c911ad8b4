// Shows the selected zone's response curve with its live value, and lets it be reshaped.
#pragma once

#include "widgets/studio/studio.h"

#include <QWidget>

namespace furrow {

class CurveEditor : public QWidget {
    Q_OBJECT

public:
    explicit CurveEditor(Studio& studio);

    QSize sizeHint() const override { return {200, 5 * fontMetrics().height()}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

    void keyPressEvent(QKeyEvent* event) override;

private:
    /// From the curve's unit square to pixels.
    QTransform plot() const;
    void showCurve();

    Studio& m_studio;
    ResponseCurve m_curve;
    int m_tenth = 5; ///< where the keys act
    std::optional<std::size_t> m_dragged;
};

} // namespace furrow
