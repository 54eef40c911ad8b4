// Finds the frames at which one clip can pass into another unseen, after Kovar, Gleicher and
// Pighin, "Motion Graphs".
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

struct ProposedTransition {
    Transition transition;
    /// The RMS distance of the skin during the blend, in millimetres. Four levels of colour count
    /// as one more.
    float distance = 0;
};

/// Up to five that lie apart, the best first. They leave in the last third of one clip and
/// enter in the first quarter of the other, so that most of each is played.
std::vector<ProposedTransition> proposeTransitions(const Character& character,
                                                   const Transition& like, Progress& progress);

/// The graph with a loop on its first node, and ways from that to each other node and back. Those
/// that it has are kept.
MotionGraph connectedGraph(const Character& character, Progress& progress);

} // namespace furrow
