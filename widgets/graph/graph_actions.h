// Edits of the motion graph that look for good frames first, in the background.
#pragma once

#include "widgets/studio/studio.h"

namespace furrow {

/// Adds the best transition between two nodes, which may be one.
void joinNodes(Studio& studio, std::size_t from, std::size_t to);

/// Makes a node of each clip if there are none, and joins them all to the first.
void connectGraph(Studio& studio);

} // namespace furrow
