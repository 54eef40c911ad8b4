#include "model/character/json/graph_json.h"

#include "model/base/core/phrase.h"
#include "model/character/stored/clip.h"

namespace furrow {

QJsonObject toJson(const MotionGraph& graph, const std::vector<Clip>& clips) {
    QJsonArray nodes;
    for (const auto& [clip, key, place] : graph.nodes) {
        nodes.append(
            QJsonObject{{"clip", nameOfId(clips, clip)},
                        {"key", key},
                        {"place", QJsonArray{toJson(float(place.x())), toJson(float(place.y()))}}});
    }
    QJsonArray transitions;
    for (const Transition& way : graph.transitions) {
        transitions.append(QJsonObject{{"from", int(way.from)},
                                       {"to", int(way.to)},
                                       {"leave_at", toJson(way.leaveAt)},
                                       {"enter_at", toJson(way.enterAt)},
                                       {"blend", toJson(way.blend)},
                                       {"automatic", way.isAutomatic},
                                       {"waits", way.waits}});
    }
    return {{"nodes", nodes}, {"transitions", transitions}};
}

MotionGraph graphFromJson(const JsonValue& json, const std::vector<Clip>& clips) {
    MotionGraph graph;
    for (const JsonValue& node : json["nodes"].items()) {
        const ClipId clip = idOfName(clips, node["clip"].text());
        if (!clip) {
            node["clip"].fail("the name of a clip");
        }
        if (graph.nodes.size() >= mostGraphNodes ||
            std::ranges::count(graph.nodes, clip, &GraphNode::clip) > 0) {
            node["clip"].fail(phrase("one of at most %1 different clips", mostGraphNodes));
        }
        const std::vector<float> place = node["place"].numbers(2);
        graph.nodes.push_back({clip, node["key"].text(), {saturate(place[0]), saturate(place[1])}});
    }
    const int last = int(graph.nodes.size()) - 1;
    for (const JsonValue& way : json["transitions"].items()) {
        graph.transitions.push_back(
            {std::size_t(way["from"].integer(0, last)), std::size_t(way["to"].integer(0, last)),
             way["leave_at"].between(0, longestClip), way["enter_at"].between(0, longestClip),
             way["blend"].between(shortestBlend, longestBlend), way["automatic"].flag(),
             way["waits"].flag()});
    }
    return graph;
}

} // namespace furrow
