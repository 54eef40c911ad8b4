#include "model/capture/track/voting.h"

namespace furrow {

std::vector<ScanEdge> voteForEdges(std::vector<Ballot> ballots, VotingRules rules) {
    const auto bestOf = [](const Ballot& ballot) { return std::ranges::max(ballot.confidence); };
    std::vector<ScanEdge> edges;
    float least = 0;
    while (!ballots.empty()) {
        const Ballot winner = *std::ranges::max_element(ballots, {}, bestOf);
        least = std::max(least, rules.threshold * bestOf(winner));
        if (bestOf(winner) <= least) {
            break;
        }
        edges.push_back(winner.edge);
        for (Ballot& ballot : ballots) {
            const float hat = saturate(
                1 - rules.falloff * float(std::abs(ballot.edge.frame - winner.edge.frame)));
            for (std::size_t region = 0; region < trackRegionCount; ++region) {
                ballot.confidence[region] =
                    std::max(ballot.confidence[region] - hat * winner.confidence[region], 0.0F);
            }
        }
    }
    return edges;
}

} // namespace furrow
