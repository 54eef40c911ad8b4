#include "widgets/capture/track/confidence_plot.h"
#include "widgets/capture/track/panels.h"

namespace furrow {

QWidget* newConfidencePanel(Studio& studio) {
    return new ConfidencePlot(studio);
}

} // namespace furrow
