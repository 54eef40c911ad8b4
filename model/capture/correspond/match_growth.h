// Matches a grid of patches by growing outwards from the surest ones, each neighbour starting from
// the last (Otto and Chau, "Region-growing algorithm for matching of terrain images"). A match so
// never starts more than a few texels off, however far the skin has moved, and the two lips are
// reached from their own sides.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/correspond/patch_match.h"
#include "model/character/stored/flow.h"

namespace furrow {

class MatchGrowth {
public:
    /// Texels from one node of the grid to the next.
    static constexpr int spacing = 4;

    /// The pictures are of skinDetail(), with sides that are multiples of the spacing.
    MatchGrowth(const Raster<float>& target, const Raster<float>& source);

    QSize nodes() const { return m_matches.size(); }

    /// Looks for some of the nodes that have no match, up to `reach` texels from where `guess` puts
    /// them, and grows from those that it finds. `poll` is called often, and may throw.
    void growFrom(const Flow& guess, int reach, const std::function<void()>& poll);

    /// The matches, and between them `coarse` bent to meet them.
    Flow flow(const Flow& coarse) const;

private:
    struct Attempt {
        QPoint node;
        PatchMatch guess;
    };

    std::vector<QPoint> attempt(const std::vector<Attempt>& attempts, int reach,
                                const std::function<void()>& poll);
    std::vector<Attempt> attemptsAround(const std::vector<QPoint>& front);
    void dropIslands();
    bool agree(QPoint node, QPoint neighbour) const;
    const PatchMatch& matchAt(QPoint node) const { return m_matches.at(node.x(), node.y()); }

    const Raster<float>& m_target;
    const Raster<float>& m_source;
    Raster<PatchMatch> m_matches; ///< with a score of zero where there is none
    Raster<int> m_queued;         ///< all -1 between calls
};

} // namespace furrow
