// The fit's error, round by round.
#pragma once

#include "widgets/studio/rig_controller.h"

#include <QWidget>

namespace furrow {

class ErrorPlot : public QWidget {
public:
    explicit ErrorPlot(const RigController& controller);

    QSize sizeHint() const override { return {100, 4 * fontMetrics().height()}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const RigController& m_controller;
};

} // namespace furrow
