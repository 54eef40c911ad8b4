// The controls of what is selected in the graph. Each shows itself while it has something to edit.
#pragma once

#include "widgets/capture/graph/graph_view.h"

namespace furrow {

QWidget* newNodeForm(Studio& studio, GraphView& view);
QWidget* newTransitionForm(Studio& studio, GraphView& view);

} // namespace furrow
