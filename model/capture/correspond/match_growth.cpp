#include "model/capture/correspond/match_growth.h"

#include "model/base/core/parallel.h"
#include "model/base/core/smooth_fill.h"

namespace furrow {
namespace {

/// Below these, unrelated skin could score as well by chance. A seed has had more chances.
constexpr float weakestMatch = 0.45F;
constexpr float weakestSeed = 0.6F;
/// Neighbouring patches overlap, so a chance match spreads to a few of them, but no further.
constexpr std::size_t smallestIsland = 40;

constexpr std::array<QPoint, 4> nodeSteps{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

Eigen::Vector2f texelStep(QPoint step) {
    return Eigen::Vector2f(step.x(), step.y()) * MatchGrowth::spacing;
}

PatchMatch guessAt(const Flow& flow, QVector2D place, QSize size) {
    const auto texelsAt = [&](QVector2D step) {
        const QVector2D found = flow.sourceOf(place + step / extentOf(size)) * extentOf(size);
        return Eigen::Vector2f(found.x() - 0.5F, found.y() - 0.5F);
    };
    constexpr float half = SkinPatch::side / 2.0F;
    PatchMatch guess{texelsAt({})};
    guess.stretch << (texelsAt({half, 0}) - texelsAt({-half, 0})) / (2 * half),
        (texelsAt({0, half}) - texelsAt({0, -half})) / (2 * half);
    return guess;
}

} // namespace

MatchGrowth::MatchGrowth(const Raster<float>& target, const Raster<float>& source)
    : m_target(target), m_source(source), m_matches(target.size() / spacing),
      m_queued(nodes(), -1) {}

void MatchGrowth::growFrom(const Flow& guess, int reach, const std::function<void()>& poll) {
    constexpr int stride = 4;
    std::vector<Attempt> seeds;
    for (int y = stride / 2; y < nodes().height(); y += stride) {
        for (int x = stride / 2; x < nodes().width(); x += stride) {
            if (m_matches.at(x, y).score == 0) {
                seeds.push_back({{x, y}, guessAt(guess, placeOf(x, y, nodes()), m_target.size())});
            }
        }
    }
    std::vector<QPoint> waiting = attempt(seeds, reach, poll);
    // Sure matches spread first, so that they get to a place before a doubtful one does.
    for (const float bar : {0.75F, 0.6F, 0.5F, weakestMatch}) {
        std::vector<QPoint> front = std::exchange(waiting, {});
        while (!front.empty()) {
            const auto doubtful = std::ranges::stable_partition(
                front, [&](QPoint node) { return matchAt(node).score >= bar; });
            waiting.insert(waiting.end(), doubtful.begin(), doubtful.end());
            front.erase(doubtful.begin(), doubtful.end());
            front = attempt(attemptsAround(front), 0, poll);
        }
    }
    dropIslands();
}

/// Each attempt has a node of its own and reads no other, so the order of threads does not matter.
std::vector<QPoint> MatchGrowth::attempt(const std::vector<Attempt>& attempts, int reach,
                                         const std::function<void()>& poll) {
    constexpr std::size_t batch = 32;
    std::vector<char> improved(attempts.size());
    parallelFor((attempts.size() + batch - 1) / batch, [&](std::size_t first) {
        poll();
        for (std::size_t index = first * batch;
             index < std::min((first + 1) * batch, attempts.size()); ++index) {
            const auto& [node, guess] = attempts[index];
            constexpr int margin = (SkinPatch::side - spacing) / 2;
            const SkinPatch patch(m_target, node * spacing - QPoint(margin, margin));
            if (patch.isBlank()) {
                continue;
            }
            const auto found =
                reach > 0 ? patch.search(m_source, guess, reach) : patch.refine(m_source, guess);
            PatchMatch& match = m_matches.at(node.x(), node.y());
            if (found && found->score > std::max(reach > 0 ? weakestSeed : weakestMatch,
                                                 match.score + 0.02F)) {
                match = *found;
                improved[index] = 1;
            }
        }
    });
    std::vector<QPoint> front;
    for (std::size_t index = 0; index < attempts.size(); ++index) {
        if (improved[index] != 0) {
            front.push_back(attempts[index].node);
        }
    }
    return front;
}

/// Each neighbour that has no match, or one that disagrees, is tried from its best proposer.
std::vector<MatchGrowth::Attempt> MatchGrowth::attemptsAround(const std::vector<QPoint>& front) {
    std::vector<Attempt> attempts;
    for (const QPoint node : front) {
        for (const QPoint step : nodeSteps) {
            const QPoint next = node + step;
            if (!QRect({}, nodes()).contains(next) || agree(node, next)) {
                continue;
            }
            Attempt proposed{next, matchAt(node).carried(texelStep(step))};
            proposed.guess.score = matchAt(node).score;
            int& queued = m_queued.at(next.x(), next.y());
            if (queued < 0) {
                queued = int(attempts.size());
                attempts.push_back(proposed);
            } else if (proposed.guess.score > attempts[queued].guess.score) {
                attempts[queued] = proposed;
            }
        }
    }
    for (const Attempt& queued : attempts) {
        m_queued.at(queued.node.x(), queued.node.y()) = -1;
    }
    return attempts;
}

bool MatchGrowth::agree(QPoint node, QPoint neighbour) const {
    const PatchMatch& from = matchAt(node);
    const PatchMatch& to = matchAt(neighbour);
    const Eigen::Matrix2f stretch = (from.stretch + to.stretch) / 2;
    // Within one of the target's texels.
    return from.score > 0 && to.score > 0 &&
           (from.centre + stretch * texelStep(neighbour - node) - to.centre).squaredNorm() <
               stretch.squaredNorm() / 2;
}

void MatchGrowth::dropIslands() {
    Known seen(nodes());
    std::vector<QPoint> island;
    for (int index = 0; index < nodes().width() * nodes().height(); ++index) {
        const QPoint start(index % nodes().width(), index / nodes().width());
        if (std::exchange(seen.at(start.x(), start.y()), 1) != 0) {
            continue;
        }
        island = {start};
        for (std::size_t done = 0; done < island.size(); ++done) {
            for (const QPoint step : nodeSteps) {
                const QPoint next = island[done] + step;
                if (QRect({}, nodes()).contains(next) && seen.at(next.x(), next.y()) == 0 &&
                    agree(island[done], next)) {
                    seen.at(next.x(), next.y()) = 1;
                    island.push_back(next);
                }
            }
        }
        if (island.size() < smallestIsland) {
            for (const QPoint node : island) {
                m_matches.at(node.x(), node.y()) = {};
            }
        }
    }
}

Flow MatchGrowth::flow(const Flow& coarse) const {
    Flow result{Raster<QVector3D>(nodes())};
    Raster<QVector2D> bends(nodes());
    const Known known = m_matches.map(
        [](const PatchMatch& match) { return std::uint8_t(match.score > 0 ? 1 : 0); });
    parallelRows(nodes().height(), [&](int y) {
        for (int x = 0; x < nodes().width(); ++x) {
            const QVector2D place = placeOf(x, y, nodes());
            const PatchMatch& match = m_matches.at(x, y);
            const QVector2D found = QVector2D(match.centre.x() + 0.5F, match.centre.y() + 0.5F) /
                                    extentOf(m_source.size());
            QVector3D& node = result.nodes.at(x, y) = coarse.at(place);
            bends.at(x, y) = found - place - node.toVector2D();
            // A match on larger patches alone is less exact, and counts for half.
            node.setZ(match.score > 0 ? saturate((match.score - 0.3F) / 0.5F) : node.z() / 2);
        }
    });
    fillSmoothly(bends, known);
    for (std::size_t index = 0; index < bends.texels().size(); ++index) {
        result.nodes.texels()[index] += QVector3D(bends.texels()[index]);
    }
    return result;
}

} // namespace furrow
