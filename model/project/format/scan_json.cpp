#include "model/project/format/scan_json.h"

#include "model/base/core/names.h"
#include "model/character/json/pair_json.h"
#include "model/project/format/file_link.h"
#include "model/project/format/picture_json.h"

namespace furrow {
namespace {

constexpr std::array maskKeys{"target_mask", "source_mask"};

QJsonObject linkToJson(const ScanLink& link, DataFolder& data) {
    QJsonObject json = fileLinkTo(link.path, data);
    json["name"] = link.name;
    if (link.thumbnail) {
        json["thumbnail"] = data.putImage(*link.thumbnail);
    }
    return json;
}

ScanLink linkFromJson(const JsonValue& json, const DataFolder& data) {
    if (json["name"].text().isEmpty()) {
        json["name"].fail("a name");
    }
    ScanLink link{json["name"].text(), linkedFile(json, data)};
    if (json.has("thumbnail")) {
        data.salvage("a scan's thumbnail",
                     [&] { link.thumbnail = Shared(data.image(json["thumbnail"].text())); });
    }
    return link;
}

QJsonObject marksToJson(const ScanMarks& marks, DataFolder& data) {
    QJsonObject json{{"pairs", toJson(marks.pairs)}};
    for (std::size_t side = 0; side < marks.masks.size(); ++side) {
        if (marks.masks[side]) {
            json[maskKeys[side]] = pictureToJson(*marks.masks[side], data);
        }
    }
    return json;
}

ScanMarks marksFromJson(const JsonValue& json, const DataFolder& data) {
    ScanMarks marks{pairsFromJson(json["pairs"])};
    for (std::size_t side = 0; side < marks.masks.size(); ++side) {
        if (json.has(maskKeys[side])) {
            data.salvage("a scan's mask", [&] {
                marks.masks[side] =
                    Shared(Mask(pictureFromJson<Mask::Value>(json[maskKeys[side]], data)));
            });
        }
    }
    return marks;
}

QJsonObject matchToJson(const ScanMatch& match, DataFolder& data) {
    QJsonArray weak;
    for (const QVector2D place : match.weakPlaces) {
        weak.append(placeToJson(place));
    }
    return {{"flow", pictureToJson(match.flow->nodes, data)},
            {"score", toJson(match.score)},
            {"weak_places", weak},
            {"marks", marksToJson(match.marks, data)}};
}

ScanMatch matchFromJson(const JsonValue& json, const DataFolder& data) {
    Flow flow{pictureFromJson<QVector3D>(json["flow"], data)};
    if (std::min(flow.nodes.width(), flow.nodes.height()) < 2 ||
        !std::ranges::all_of(flow.nodes.texels(), isFinite)) {
        json["flow"].fail("a grid of finite numbers");
    }
    ScanMatch match{Shared(std::move(flow)),
                    json["score"].between(0, 1),
                    {},
                    marksFromJson(json["marks"], data)};
    std::ranges::transform(json["weak_places"].items(), std::back_inserter(match.weakPlaces),
                           placeFromJson);
    return match;
}

} // namespace

QJsonObject toJson(const ScanSet& scans, const Character& character, DataFolder& data) {
    QJsonArray expressions;
    for (const ExpressionScan& scan : scans.expressions) {
        QJsonObject json = linkToJson(scan, data);
        json["marks"] = marksToJson(scan.marks, data);
        json["layer"] = character.nameOf(scan.layer);
        json["shape"] = character.nameOf(scan.shape);
        if (scan.match) {
            json["match"] = matchToJson(*scan.match, data);
        }
        expressions.append(json);
    }
    QJsonObject json{{"expressions", expressions}, {"alignment", toJson(scans.alignment)}};
    if (scans.neutral) {
        json["neutral"] = linkToJson(*scans.neutral, data);
    }
    return json;
}

ScanSet scansFromJson(const JsonValue& json, const DataFolder& data, const Character& character) {
    ScanSet scans{.alignment = pairsFromJson(json["alignment"])};
    if (json.has("neutral") || !json["expressions"].items().empty()) {
        scans.neutral = linkFromJson(json["neutral"], data);
    }
    for (const JsonValue& item : json["expressions"].items()) {
        ExpressionScan scan{linkFromJson(item, data),
                            marksFromJson(item["marks"], data),
                            {},
                            idOfName(character.layers, item["layer"].text()),
                            idOfName(character.shapes, item["shape"].text())};
        if (item.has("match")) {
            data.salvage(phrase("the match of the scan \"%1\"", scan.name),
                         [&] { scan.match = matchFromJson(item["match"], data); });
        }
        if (indexOfName(scans.expressions, scan.name) ||
            scans.expressions.size() == mostExpressionScans) {
            json["expressions"].fail(
                phrase("up to %1 scans of different names", mostExpressionScans));
        }
        scans.expressions.push_back(std::move(scan));
    }
    return scans;
}

} // namespace furrow
