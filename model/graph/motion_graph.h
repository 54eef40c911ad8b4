// Clips, and the ways from one into another.
#pragma once

#include <QPointF>
#include <QString>

#include <vector>

namespace furrow {

struct Character;

inline constexpr std::size_t mostGraphNodes = 100;
inline constexpr float shortestBlend = 0.05F;
inline constexpr float longestBlend = 5;

struct GraphNode {
    QString clip;
    QString key;   ///< the digit or capital letter that leads here; may be empty
    QPointF place; ///< in the editor, from 0 to 1

    bool operator==(const GraphNode&) const = default;
};

/// Both clips play on during the blend. Times are seconds.
struct Transition {
    std::size_t from = 0;
    std::size_t to = 0;
    float leaveAt = 0;
    float enterAt = 0;
    float blend = 0.3F;
    bool isAutomatic = false; ///< taken when no key asks for anything
    bool waits = true;        ///< for `leaveAt`; else a key takes it at once

    bool operator==(const Transition&) const = default;
};

/// Play starts at the first node. A clip has one node at most, and two nodes one transition each
/// way.
struct MotionGraph {
    std::vector<GraphNode> nodes;
    std::vector<Transition> transitions;

    bool operator==(const MotionGraph&) const = default;
};

/// It gets the first free digit. Throws for a tracked clip, whose vertices no game could play.
void addGraphNode(Character& character, const QString& clip);
void removeGraphNode(MotionGraph& graph, std::size_t node);
/// Takes the key from any node that has it. Throws unless it is one digit or letter, or nothing.
void setGraphKey(MotionGraph& graph, std::size_t node, const QString& key);
void makeFirstNode(MotionGraph& graph, std::size_t node);

/// Replaces any between the same nodes. The first loop or way back to the start that a node gets
/// is automatic.
void addTransition(MotionGraph& graph, Transition transition);
/// A node has one automatic way out at most.
void setAutomatic(MotionGraph& graph, std::size_t transition, bool isAutomatic);

} // namespace furrow
