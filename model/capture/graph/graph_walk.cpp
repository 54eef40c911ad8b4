#include "model/capture/graph/graph_walk.h"

#include "model/base/core/names.h"

namespace furrow {

bool GraphWalk::trigger(const QString& key) {
    const auto node = std::ranges::find(m_graph.nodes, key.toUpper(), &GraphNode::key);
    if (key.isEmpty() || node == m_graph.nodes.end()) {
        return false;
    }
    if (const auto goal = std::size_t(node - m_graph.nodes.begin()); firstStepTo(goal)) {
        m_goal = goal;
    }
    return true;
}

std::optional<std::size_t> GraphWalk::firstStepTo(std::size_t goal) const {
    std::vector<std::optional<std::size_t>> firstSteps(m_graph.nodes.size());
    std::vector<std::size_t> reached{m_place.node};
    for (std::size_t next = 0; next < reached.size(); ++next) {
        for (std::size_t index = 0; index < m_graph.transitions.size(); ++index) {
            if (const Transition& way = m_graph.transitions[index];
                way.from == reached[next] && !firstSteps[way.to]) {
                firstSteps[way.to] = next == 0 ? index : firstSteps[way.from];
                reached.push_back(way.to);
            }
        }
    }
    return firstSteps[goal];
}

std::optional<GraphWalk::Departure> GraphWalk::nextDeparture() const {
    const std::vector<Transition>& ways = m_graph.transitions;
    const auto atItsTime = [&](std::size_t index) {
        return Departure{index, std::max(ways[index].leaveAt - m_place.time, 0.0)};
    };
    const auto usual = std::ranges::find_if(
        ways, [&](const Transition& way) { return way.from == m_place.node && way.isAutomatic; });
    const std::optional<std::size_t> step = m_goal ? firstStepTo(*m_goal) : std::nullopt;
    if (step && !ways[*step].waits) {
        return Departure{*step};
    }
    // If its moment has passed, a loop may bring it round again. Else it is taken late.
    const bool comesAgain = step && ways[*step].leaveAt < m_place.time && usual != ways.end() &&
                            usual->to == usual->from &&
                            usual != ways.begin() + std::ptrdiff_t(*step) &&
                            usual->enterAt + usual->blend + 0.001F < ways[*step].leaveAt;
    if (step && !comesAgain) {
        return atItsTime(*step);
    }
    return usual != ways.end() ? std::optional(atItsTime(usual - ways.begin())) : std::nullopt;
}

void GraphWalk::advance(double seconds) {
    for (;;) {
        if (m_transition) {
            const double left = m_graph.transitions[*m_transition].blend - m_blended;
            m_blended += std::min(seconds, left);
            m_place.time += std::min(seconds, left);
            if (seconds < left) {
                return;
            }
            seconds -= left;
            m_transition.reset();
        }
        const std::optional<Departure> next = nextDeparture();
        if (!next || next->delay > seconds) {
            m_place.time += seconds;
            return;
        }
        const Transition& way = m_graph.transitions[next->transition];
        seconds -= next->delay;
        m_leftAt = m_place.time + next->delay;
        m_blended = 0;
        m_transition = next->transition;
        m_place = {way.to, way.enterAt};
        if (m_goal == way.to) {
            m_goal.reset();
        }
    }
}

Pose GraphWalk::pose(const std::vector<Clip>& clips) const {
    const auto poseIn = [&](Place place) {
        const std::optional<std::size_t> clip = indexOfId(clips, m_graph.nodes[place.node].clip);
        return clip ? poseAt(clips[*clip], std::min(float(place.time), clips[*clip].seconds))
                    : Pose();
    };
    if (!m_transition) {
        return poseIn(m_place);
    }
    const Transition& way = m_graph.transitions[*m_transition];
    const float share = smoothstep(0, way.blend, float(m_blended));
    Pose pose;
    addPose(pose, poseIn({way.from, m_leftAt + m_blended}), 1 - share);
    addPose(pose, poseIn(m_place), share);
    return pose;
}

} // namespace furrow
