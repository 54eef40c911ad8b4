// Clips, and the ways from one into another.
#pragma once

#include <QPointF>
#include <QString>

#include <vector>

#include "model/base/core/id.h"

namespace furrow {

inline constexpr std::size_t mostGraphNodes = 100;
inline constexpr float shortestBlend = 0.05F;
inline constexpr float longestBlend = 5;

struct GraphNode {
    ClipId clip;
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

} // namespace furrow
