#include "model/capture/operations/graph_operations.h"

#include "model/base/core/error.h"
#include "model/capture/graph/transition_search.h"
#include "model/character/edits/graph_edits.h"

namespace furrow {
namespace {

std::size_t nodeOf(const Character& character, ClipId clip) {
    const std::vector<GraphNode>& nodes = character.graph.nodes;
    const auto found = std::ranges::find(nodes, clip, &GraphNode::clip);
    if (found == nodes.end()) {
        throw Error(
            phrase("\"%1\" is not in the graph. Add a node for it first.", character.nameOf(clip)));
    }
    return std::size_t(found - nodes.begin());
}

std::size_t transitionOf(const Character& character, ClipId from, ClipId to) {
    const std::vector<Transition>& ways = character.graph.transitions;
    const auto found =
        std::ranges::find(ways, std::pair(nodeOf(character, from), nodeOf(character, to)),
                          [](const Transition& way) { return std::pair(way.from, way.to); });
    if (found == ways.end()) {
        throw Error(phrase("No transition leads from \"%1\" to \"%2\".", character.nameOf(from),
                           character.nameOf(to)));
    }
    return std::size_t(found - ways.begin());
}

/// Void if the artist has changed the graph or the clips since `now`.
Edit replacingGraph(const Character& now, const MotionGraph& graph) {
    return [graph, before = now.graph, clips = idsOf(now.clips)](Character& character) {
        checkUnchanged(before, std::exchange(character.graph, graph));
        checkUnchanged(clips, idsOf(character.clips));
    };
}

} // namespace

std::vector<Parameter> TransitionSettings::parameters() {
    using Number = Param<std::optional<float>>;
    using Flag = Param<std::optional<bool>>;
    return parametersOf(
        Number{"leave_at", "When the blend starts, in the clip that it leaves.",
               Range{0, longestClip, "s"}},
        Number{"enter_at", "Where the other clip starts.", Range{0, longestClip, "s"}},
        Number{"blend", "For how long both play.", Range{shortestBlend, longestBlend, "s"}},
        Flag{"automatic", "Whether it is taken when no key asks for anything."},
        Flag{"waits", "Whether a key takes it at its time, rather than at once."});
}

TransitionSettings TransitionSettings::unpack(Unpacker& next) {
    TransitionSettings settings;
    next.fill(settings.leaveAt, settings.enterAt, settings.blend, settings.isAutomatic,
              settings.waits);
    return settings;
}

namespace op {

const Op<ClipId> addNode{
    {"add-node", "Add a Node", "Makes a node of a clip."}, {"clip", "The clip."}, addGraphNode};

const Op<ClipId> removeNode{
    {"remove-node", "Remove a Node", "Removes a node with its transitions. The clip stays."},
    {"clip", "The node's clip."},
    [](Character& character, ClipId clip) {
        removeGraphNode(character.graph, nodeOf(character, clip));
    }};

const Op<ClipId, QVector2D> moveNode{
    {"move-node", "Move a Node", "Moves a node in the graph's view."},
    {"clip", "The node's clip."},
    {"place", "Where it goes, from the top left corner.", Range{0, 1}},
    [](Character& character, ClipId clip, QVector2D place) {
        character.graph.nodes[nodeOf(character, clip)].place = place.toPointF();
    }};

const Op<ClipId, QString> setTrigger{
    {"set-trigger", "Trigger Key", "Chooses the key that leads to a clip while the graph plays."},
    {"clip", "The node's clip."},
    {"key", "One digit or letter.", Optional()},
    [](Character& character, ClipId clip, const QString& key) {
        setGraphKey(character.graph, nodeOf(character, clip), key);
    }};

const Op<ClipId> startGraphAt{
    {"start-graph-at", "Start Here", "Makes a clip the one that the graph starts in."},
    {"clip", "The node's clip."},
    [](Character& character, ClipId clip) {
        makeFirstNode(character.graph, nodeOf(character, clip));
    }};

const Op<ClipId, ClipId> addTransition{
    {"add-transition", "Add a Transition",
     "Joins two nodes, or one to itself, at the frames that match best."},
    {"from", "The clip that it leaves."},
    {"to", "The clip that it enters."},
    [](const Character& now, OperationContext& context, ClipId from, ClipId to) {
        MotionGraph graph = now.graph;
        furrow::addTransition(
            graph, proposeTransitions(now, {nodeOf(now, from), nodeOf(now, to)}, context.progress())
                       .front()
                       .transition);
        return replacingGraph(now, graph);
    }};

const Op<ClipId, ClipId, TransitionSettings> editTransition{
    {"edit-transition", "Edit a Transition", "Changes when and how one clip passes into another."},
    {"from", "The clip that it leaves."},
    {"to", "The clip that it enters."},
    {},
    [](Character& character, ClipId from, ClipId to, TransitionSettings settings) {
        const std::size_t index = transitionOf(character, from, to);
        Transition& way = character.graph.transitions[index];
        way.leaveAt = settings.leaveAt.value_or(way.leaveAt);
        way.enterAt = settings.enterAt.value_or(way.enterAt);
        way.blend = settings.blend.value_or(way.blend);
        way.waits = settings.waits.value_or(way.waits);
        setAutomatic(character.graph, index, settings.isAutomatic.value_or(way.isAutomatic));
    }};

const Op<ClipId, ClipId> removeTransition{
    {"remove-transition", "Remove a Transition", "Removes the way from one clip into another."},
    {"from", "The clip that it leaves."},
    {"to", "The clip that it enters."},
    [](Character& character, ClipId from, ClipId to) {
        std::vector<Transition>& ways = character.graph.transitions;
        ways.erase(ways.begin() + std::ptrdiff_t(transitionOf(character, from, to)));
    }};

const Op<> connectGraph{
    {.name = "connect-graph",
     .label = "Connect the Graph",
     .help = "Loops the first clip, and joins each other one to it both ways, at the frames that "
             "match best. An empty graph first gets all the clips.",
     .obstacle = [](const Character& character) -> QString {
         return character.clips.empty() ? "There are no clips. Import or key some in the Timeline."
                                        : "";
     }},
    [](const Character& now, OperationContext& context) {
        Character filled = now;
        for (const Clip& clip : now.clips) {
            if (now.graph.nodes.empty() && !clip.capture) {
                addGraphNode(filled, clip.id);
            }
        }
        return replacingGraph(now, connectedGraph(filled, context.progress()));
    }};

} // namespace op

} // namespace furrow
