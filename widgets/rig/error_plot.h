// The fit's error, round by round.
#pragma once

#include "widgets/rig/rig_bench.h"

#include <QWidget>

namespace furrow {

class ErrorPlot : public QWidget {
public:
    explicit ErrorPlot(const RigBench& bench);

    QSize sizeHint() const override { return {100, 4 * fontMetrics().height()}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const RigBench& m_bench;
};

} // namespace furrow
