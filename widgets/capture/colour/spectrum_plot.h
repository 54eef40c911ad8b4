// The singular values, among which one component is picked.
#pragma once

#include "widgets/studio/studio.h"

#include <QWidget>

namespace furrow {

class SpectrumPlot : public QWidget {
    Q_OBJECT
public:
    explicit SpectrumPlot(Studio& studio);

    /// Zero is the mean.
    std::size_t plane() const { return m_plane; }

Q_SIGNALS:
    void picked();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void pick(int plane);

    Studio& m_studio;
    std::size_t m_plane = 1;
};

} // namespace furrow
