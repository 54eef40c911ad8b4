// Which scans are matched to which frames: section 4.1 of Fyffe and others, "Driving
// High-Resolution Facial Scans with Video Performance Capture".
#pragma once

#include "model/character/stored/capture.h"

namespace furrow {

struct Ballot {
    ScanEdge edge;
    RegionValues confidence{};
};

struct VotingRules {
    float falloff = 0.04F;  ///< the share of a match's worth that each frame away from it loses
    float threshold = 0.2F; ///< of the best confidence of all
};

/// Takes the best confidence that is left, and takes what that edge accounts for from all the
/// others, until little is left. The best edge comes first.
std::vector<ScanEdge> voteForEdges(std::vector<Ballot> ballots, VotingRules rules = {});

} // namespace furrow
