// Plays a motion graph. resources/runtimes/three/furrow/graph.js does the same in a browser.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// Where it gets to does not depend on how time is cut into steps. One blend ends before the next
/// begins, so nothing ever jumps.
class GraphWalk {
public:
    struct Place {
        std::size_t node = 0;
        double time = 0;
    };

    /// The graph must have a node.
    explicit GraphWalk(MotionGraph graph) : m_graph(std::move(graph)) {}

    /// Heads for that key's node, by the fewest transitions. Returns whether any node has the key.
    bool trigger(const QString& key);
    void advance(double seconds);

    const MotionGraph& graph() const { return m_graph; }
    Place place() const { return m_place; }
    std::optional<std::size_t> goal() const { return m_goal; }
    /// The one that is being blended over.
    std::optional<std::size_t> transition() const { return m_transition; }

    /// Geometry and colour, blended alike. A clip that is over holds its last frame.
    Pose pose(const std::vector<Clip>& clips) const;

private:
    struct Departure {
        std::size_t transition = 0;
        double delay = 0;
    };

    std::optional<std::size_t> firstStepTo(std::size_t goal) const;
    std::optional<Departure> nextDeparture() const;

    MotionGraph m_graph;
    Place m_place;
    std::optional<std::size_t> m_goal;
    std::optional<std::size_t> m_transition;
    double m_leftAt = 0;  ///< in the clip that is fading
    double m_blended = 0; ///< seconds since
};

} // namespace furrow
