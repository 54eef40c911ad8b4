#include "model/character/edits/graph_edits.h"

#include "model/base/core/error.h"

#include <numbers>

namespace furrow {
namespace {

/// Of a few places around the middle, the one furthest from the nodes.
QPointF freePlaceIn(const MotionGraph& graph) {
    QPointF best(0.5, 0.5);
    double most = 0;
    for (int index = 0; index < 24 && !graph.nodes.empty(); ++index) {
        const double angle = std::numbers::pi * index / 12;
        const QPointF place(0.5 + 0.5 * std::cos(angle), 0.5 + 0.5 * std::sin(angle));
        double room = 9;
        for (const GraphNode& node : graph.nodes) {
            const QPointF step = node.place - place;
            room = std::min(room, std::hypot(2 * step.x(), step.y()));
        }
        if (room > most + 1e-6) {
            most = room;
            best = place;
        }
    }
    return QVector2D(best).toPointF(); // as the project's file holds it
}

} // namespace

void addGraphNode(Character& character, ClipId clip) {
    MotionGraph& graph = character.graph;
    const std::optional<std::size_t> index = indexOfId(character.clips, clip);
    if (!index || std::ranges::count(graph.nodes, clip, &GraphNode::clip) > 0) {
        return;
    }
    if (character.clips[*index].capture) {
        throw Error(phrase("\"%1\" is a tracked clip. Fit bones to it in Rig, and add that clip.",
                           character.nameOf(clip)));
    }
    if (graph.nodes.size() >= mostGraphNodes) {
        throw Error(phrase("A graph can have %1 clips at most.", mostGraphNodes));
    }
    GraphNode node{clip, {}, freePlaceIn(graph)};
    for (const QChar digit : QStringView(u"0987654321")) {
        node.key = std::ranges::count(graph.nodes, QString(digit), &GraphNode::key) == 0
                       ? QString(digit)
                       : node.key;
    }
    graph.nodes.push_back(node);
}

void removeGraphNode(MotionGraph& graph, std::size_t node) {
    graph.nodes.erase(graph.nodes.begin() + std::ptrdiff_t(node));
    std::erase_if(graph.transitions,
                  [&](const Transition& one) { return one.from == node || one.to == node; });
    for (Transition& transition : graph.transitions) {
        transition.from -= transition.from > node ? 1 : 0;
        transition.to -= transition.to > node ? 1 : 0;
    }
}

void setGraphKey(MotionGraph& graph, std::size_t node, const QString& key) {
    const QString wanted = key.trimmed().toUpper();
    if (wanted.size() > 1 || (wanted.size() == 1 && !wanted[0].isLetterOrNumber())) {
        throw Error("A trigger is one digit or letter.");
    }
    for (GraphNode& other : graph.nodes) {
        other.key = other.key == wanted ? QString() : other.key;
    }
    graph.nodes[node].key = wanted;
}

void makeFirstNode(MotionGraph& graph, std::size_t node) {
    std::swap(graph.nodes.front(), graph.nodes[node]);
    for (Transition& transition : graph.transitions) {
        for (std::size_t* end : {&transition.from, &transition.to}) {
            *end = *end == node ? 0 : (*end == 0 ? node : *end);
        }
    }
}

void addTransition(MotionGraph& graph, Transition transition) {
    std::erase_if(graph.transitions, [&](const Transition& old) {
        return old.from == transition.from && old.to == transition.to;
    });
    transition.isAutomatic = (transition.to == 0 || transition.to == transition.from) &&
                             std::ranges::none_of(graph.transitions, [&](const Transition& old) {
                                 return old.from == transition.from && old.isAutomatic;
                             });
    graph.transitions.push_back(transition);
}

void setAutomatic(MotionGraph& graph, std::size_t transition, bool isAutomatic) {
    for (Transition& other : graph.transitions) {
        if (isAutomatic && other.from == graph.transitions[transition].from) {
            other.isAutomatic = false;
        }
    }
    graph.transitions[transition].isAutomatic = isAutomatic;
}

} // namespace furrow
