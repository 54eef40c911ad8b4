// Finds where each place of the target lies on the source, from their colour and rough point pairs.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/correspond/skin_detail.h"
#include "model/character/stored/flow.h"
#include "model/character/stored/point_pair.h"

#include <functional>

namespace furrow {

struct FlowProblem {
    SkinPicture target; ///< its size is the finest that is matched
    SkinPicture source; ///< of the same size
    PointPairs pairs;   ///< any number
};

/// Matches from coarse to fine. `preview` is given the flow of each size but the last.
Flow solveFlow(const FlowProblem& problem, Progress& progress,
               const std::function<void(const Flow&)>& preview = {});

} // namespace furrow
