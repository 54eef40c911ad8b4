#include "widgets/panels/panels.h"
#include "widgets/track/confidence_plot.h"

namespace furrow {

QWidget* newConfidencePanel(Studio& studio) {
    return new ConfidencePlot(studio);
}

} // namespace furrow
