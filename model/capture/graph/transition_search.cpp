#include "model/capture/graph/transition_search.h"

#include "model/base/core/names.h"
#include "model/base/core/parallel.h"
#include "model/base/mesh/proportions.h"
#include "model/character/edits/graph_edits.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"

namespace furrow {
namespace {

constexpr int mostMoments = 400;
constexpr float millimetresPerLevel = 0.25F;

/// Numbers whose Euclidean distance is that of two poses. Components are orthogonal, so colour is
/// compared without decoding it.
class PoseMeasure {
public:
    explicit PoseMeasure(const Character& character) : m_rig(character) {
        const std::vector<QVector3D>& rest = character.mesh().positions;
        const Bounds head = headBounds(rest);
        std::vector<Index> front;
        for (Index vertex = 0; vertex < rest.size(); ++vertex) {
            if (head.distanceTo(rest[vertex]) == 0 && rest[vertex].z() >= head.centre().z()) {
                front.push_back(vertex);
            }
        }
        for (std::size_t index = 0; index < front.size(); index += front.size() / 300 + 1) {
            m_vertices.push_back(front[index]);
        }
        if (character.colour.basis) {
            m_strengths = planeStrengths(*character.colour.basis);
        }
    }

    std::vector<QVector3D> operator()(const Pose& pose) const {
        const std::vector<QVector3D> positions = PosedRig(m_rig, pose).positions();
        std::vector<QVector3D> features;
        features.reserve(m_vertices.size() + m_strengths.size());
        for (const Index vertex : m_vertices) {
            features.push_back(positions[vertex] / std::sqrt(float(m_vertices.size())));
        }
        for (std::size_t plane = 1; plane < pose.colour.size(); ++plane) {
            features.push_back(pose.colour[plane] * m_strengths[plane] * millimetresPerLevel /
                               std::sqrt(3.0F));
        }
        return features;
    }

private:
    Rig m_rig;
    std::vector<Index> m_vertices;
    std::vector<float> m_strengths;
};

/// Between each moment of `from`, across, and each of `to`, down. A clip with no colour is
/// compared by its geometry alone.
Raster<float> squaredDistances(const Character& character, const Clip& from, const Clip& to,
                               float step, Progress& progress) {
    const PoseMeasure measure(character);
    const auto featuresOf = [&](const Clip& clip) {
        std::vector<std::vector<QVector3D>> all(std::size_t(clip.seconds / step + 0.001F) + 1);
        parallelFor(all.size(), [&](std::size_t index) {
            progress.poll();
            all[index] = measure(poseAt(clip, float(index) * step));
        });
        return all;
    };
    const auto leaving = featuresOf(from);
    const auto entering = &from == &to ? leaving : featuresOf(to);
    Raster<float> distances({int(leaving.size()), int(entering.size())});
    parallelRows(distances.height(), [&](int y) {
        for (int x = 0; x < distances.width(); ++x) {
            for (std::size_t at = 0; at < std::min(leaving[x].size(), entering[y].size()); ++at) {
                distances.at(x, y) += (leaving[x][at] - entering[y][at]).lengthSquared();
            }
        }
    });
    return distances;
}

} // namespace

std::vector<ProposedTransition> proposeTransitions(const Character& character,
                                                   const Transition& like, Progress& progress) {
    const auto clipOf = [&](std::size_t node) -> const Clip& {
        return character.clips.at(
            indexOfId(character.clips, character.graph.nodes[node].clip).value());
    };
    const Clip& from = clipOf(like.from);
    const Clip& to = clipOf(like.to);
    const float step =
        std::ceil(std::max(from.seconds, to.seconds) * from.framesPerSecond / mostMoments) /
        from.framesPerSecond;
    const Raster<float> distances = squaredDistances(character, from, to, step, progress);
    const int window =
        std::min({qRound(like.blend / step) + 1, distances.width(), distances.height()});
    const int lastLeave = distances.width() - window;
    std::vector<ProposedTransition> all;
    for (int x = std::min(distances.width() * 2 / 3, lastLeave); x <= lastLeave; ++x) {
        // A loop must get somewhere.
        const int latest =
            like.from == like.to ? std::max(x - distances.width() / 3, 0) : distances.height();
        for (int y = 0;
             y <= std::min({distances.height() / 4, distances.height() - window, latest}); ++y) {
            float sum = 0;
            for (int along = 0; along < window; ++along) {
                sum += distances.at(x + along, y + along);
            }
            ProposedTransition& proposed =
                all.emplace_back(ProposedTransition{like, std::sqrt(sum / float(window))});
            proposed.transition.leaveAt = float(x) * step;
            proposed.transition.enterAt = float(y) * step;
        }
    }
    // Among equals, the one that plays most.
    std::ranges::stable_sort(all, {}, [](const ProposedTransition& one) {
        return one.distance + 0.001F * (one.transition.enterAt - one.transition.leaveAt);
    });
    std::vector<ProposedTransition> best;
    for (auto one = all.begin(); one != all.end() && best.size() < 5; ++one) {
        if (std::ranges::all_of(best, [&](const ProposedTransition& other) {
                return std::abs(one->transition.leaveAt - other.transition.leaveAt) >
                       from.seconds / 24;
            })) {
            best.push_back(*one);
        }
    }
    return best;
}

MotionGraph connectedGraph(const Character& character, Progress& progress) {
    MotionGraph graph = character.graph;
    const auto connect = [&](std::size_t from, std::size_t to) {
        if (std::ranges::none_of(graph.transitions, [&](const Transition& way) {
                return way.from == from && way.to == to;
            })) {
            Transition way = proposeTransitions(character, {from, to}, progress).front().transition;
            way.waits = to == 0; // so that a key is answered at once
            addTransition(graph, way);
        }
    };
    for (std::size_t node = 0; node < graph.nodes.size(); ++node) {
        progress.report(double(node) / double(graph.nodes.size()));
        connect(0, node);
        connect(node, 0);
    }
    return graph;
}

} // namespace furrow
