// Draws the scattering profile as red, green and blue curves, beside a shadow's edge that it
// lights.
#pragma once

#include "widgets/studio/studio.h"

#include <QWidget>

namespace furrow {

class ProfilePlot : public QWidget {
    Q_OBJECT

public:
    explicit ProfilePlot(Studio& studio);

    QSize sizeHint() const override { return {200, 7 * fontMetrics().height()}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Studio& m_studio;
};

} // namespace furrow
