#include "model/character/json/click_json.h"

namespace furrow {

QJsonArray toJson(std::span<const HeadClick> clicks) {
    QJsonArray list;
    for (const HeadClick& click : clicks) {
        list.append(
            QJsonObject{{"camera", click.camera},
                        {"vertex", qint64(click.vertex)},
                        {"place", QJsonArray{toJson(click.place.x()), toJson(click.place.y())}}});
    }
    return list;
}

std::vector<HeadClick> clicksFromJson(const JsonValue& json, std::size_t vertexCount) {
    std::vector<HeadClick> clicks;
    for (const JsonValue& item : json.items()) {
        const std::vector<float> place = item["place"].numbers(2);
        if (saturate(place[0]) != place[0] || saturate(place[1]) != place[1]) {
            item["place"].fail("two numbers from 0 to 1");
        }
        clicks.push_back({item["camera"].integer(0, int(mostCameras) - 1),
                          Index(item["vertex"].integer(0, int(vertexCount) - 1)),
                          {place[0], place[1]}});
    }
    return clicks;
}

} // namespace furrow
