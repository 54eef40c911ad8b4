#include "model/character/json/pair_json.h"

#include "model/base/core/phrase.h"
#include "model/character/stored/flow.h"

namespace furrow {

QJsonArray placeToJson(QVector2D place) {
    return {toJson(place.x()), toJson(place.y())};
}

QVector2D placeFromJson(const JsonValue& json) {
    const std::vector<float> numbers = json.numbers(2);
    const QVector2D place(numbers[0], numbers[1]);
    if (!isInside(place)) {
        json.fail("x and y from 0 to 1, not in pixels");
    }
    return place;
}

QJsonArray toJson(const PointPairs& pairs) {
    QJsonArray list;
    for (const PointPair& pair : pairs) {
        QJsonObject json{{"target", placeToJson(pair.target)},
                         {"source", placeToJson(pair.source)},
                         {"pinned", pair.isPinned}};
        if (!pair.name.isEmpty()) {
            json["name"] = pair.name;
        }
        list.append(json);
    }
    return list;
}

PointPairs pairsFromJson(const JsonValue& list) {
    PointPairs pairs;
    for (const JsonValue& json : list.items()) {
        pairs.push_back({json.has("name") ? json["name"].text() : QString(),
                         placeFromJson(json["target"]), placeFromJson(json["source"]),
                         json.has("pinned") && json["pinned"].flag()});
    }
    if (pairs.size() > mostPairs) {
        list.fail(phrase("at most %1 pairs", mostPairs));
    }
    return pairs;
}

} // namespace furrow
