// Plays the motion graph from its first node. An edit of the graph starts it anew.
#pragma once

#include "model/capture/graph/graph_walk.h"
#include "widgets/studio/player.h"
#include "widgets/studio/pose_source.h"

namespace furrow {

class GraphPlayback : public PoseSource {
public:
    explicit GraphPlayback(const MotionGraph& graph) : m_walk(graph) {}

    GraphWalk& walk() { return m_walk; }

    std::optional<Pose> poseAt(double seconds, const Character& character) override {
        if (character.graph.nodes.empty()) {
            return std::nullopt;
        }
        m_walk.advance(seconds - std::exchange(m_seconds, seconds));
        return m_walk.pose(character.clips);
    }

    void follow(Changes changes, const Character& character) override {
        if (changes.testFlag(Change::Graph) && !character.graph.nodes.empty()) {
            m_walk = GraphWalk(character.graph);
        }
    }

private:
    GraphWalk m_walk;
    double m_seconds = 0;
};

/// Null unless the graph is playing.
inline GraphWalk* graphWalkOf(const Player& player) {
    auto* playback = player.source<GraphPlayback>();
    return playback != nullptr ? &playback->walk() : nullptr;
}

} // namespace furrow
