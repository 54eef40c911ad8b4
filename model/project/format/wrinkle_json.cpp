#include "model/project/format/wrinkle_json.h"

#include "model/project/format/picture_json.h"

namespace furrow {
namespace {

/// A crease on disk. Its points and touches follow those of the one before, in arrays of their own.
struct CreaseRecord {
    std::uint32_t pointCount, touchCount, seed, isGenerated;
    float width, depth, taper, irregularity;
};

static_assert(sizeof(CreaseRecord) == 32 && sizeof(CreasePoint) == 24 && sizeof(CreaseTouch) == 8);

template <class Picture>
QJsonArray picturesToJson(const TileMap<Picture>& pictures, DataFolder& data) {
    QJsonArray list;
    for (const auto& [tile, picture] : pictures) {
        QJsonObject json = pictureToJson(*picture, data);
        json["texture_set"] = tile.textureSet;
        json["tile"] = tile.udim;
        list.append(json);
    }
    return list;
}

template <class Picture, class Texel>
TileMap<Picture> picturesFromJson(const JsonValue& list, const DataFolder& data,
                                  const QString& what) {
    TileMap<Picture> found;
    for (const JsonValue& json : list.items()) {
        const Tile tile{json["texture_set"].integer(0, mostTextureSets),
                        json["tile"].integer(firstUdimTile, lastUdimTile)};
        data.salvage(what, [&] {
            found.insert_or_assign(tile, Shared(Picture(pictureFromJson<Texel>(json, data))));
        });
    }
    return found;
}

QJsonObject creasesToJson(const Creases& creases, DataFolder& data) {
    std::vector<CreaseRecord> records;
    std::vector<CreasePoint> points;
    std::vector<CreaseTouch> touches;
    for (const Crease& crease : creases) {
        records.push_back({std::uint32_t(crease.points.size()),
                           std::uint32_t(crease.touches.size()), crease.seed,
                           crease.isGenerated ? 1U : 0U, crease.width, crease.depth, crease.taper,
                           crease.irregularity});
        points.insert(points.end(), crease.points.begin(), crease.points.end());
        touches.insert(touches.end(), crease.touches.begin(), crease.touches.end());
    }
    return {{"curves", data.putArray<CreaseRecord>(records)},
            {"points", data.putArray<CreasePoint>(points)},
            {"touches", data.putArray<CreaseTouch>(touches)}};
}

Shared<Creases> creasesFromJson(const JsonValue& json, const DataFolder& data) {
    const auto allPoints = data.array<CreasePoint>(json["points"].text());
    const auto allTouches = data.array<CreaseTouch>(json["touches"].text());
    std::span points = allPoints;
    std::span touches = allTouches;
    Creases creases;
    for (const CreaseRecord& record : data.array<CreaseRecord>(json["curves"].text())) {
        const bool hasRoom = record.pointCount >= 2 && record.pointCount <= points.size() &&
                             record.touchCount <= touches.size();
        if (!hasRoom || !(record.width > 0)) {
            json["curves"].fail("creases that fit their points and touches");
        }
        creases.push_back({{points.begin(), points.begin() + record.pointCount},
                           record.width,
                           record.depth,
                           record.taper,
                           record.irregularity,
                           record.seed,
                           {touches.begin(), touches.begin() + record.touchCount},
                           record.isGenerated != 0});
        points = points.subspan(record.pointCount);
        touches = touches.subspan(record.touchCount);
    }
    return Shared(std::move(creases));
}

} // namespace

QJsonArray toJson(const TileMap<Mask>& masks, DataFolder& data) {
    return picturesToJson(masks, data);
}

TileMap<Mask> masksFromJson(const JsonValue& json, const DataFolder& data, const QString& what) {
    return picturesFromJson<Mask, Mask::Value>(json, data, what);
}

QJsonObject toJson(const WrinkleLayer& layer, DataFolder& data) {
    QJsonObject maps;
    for (const auto& kind : layerMapKinds) {
        maps[kind.key] = toJson(layer.map(kind.value), data);
    }
    QJsonObject json{{"name", layer.name},
                     {"slopes", picturesToJson(layer.slopes, data)},
                     {"colours", picturesToJson(layer.colours, data)},
                     {"maps", maps},
                     {"creases", creasesToJson(*layer.creases, data)},
                     {"strengths", toJson(layer.strengths)}};
    if (layer.origin) {
        json["origin"] = QJsonObject{{"zones", QJsonArray::fromStringList(layer.origin->zones)},
                                     {"retired", creasesToJson(*layer.origin->retired, data)}};
    }
    return json;
}

WrinkleLayer layerFromJson(const JsonValue& json, const DataFolder& data) {
    WrinkleLayer layer{json["name"].text()};
    const auto its = [&](const QString& thing) {
        return phrase("the %1 of the layer \"%2\"", thing, layer.name);
    };
    layer.slopes = picturesFromJson<SlopeMap, QVector2D>(json["slopes"], data, its("slopes"));
    if (!json.has("maps")) { // format 1
        return layer;
    }
    layer.colours = picturesFromJson<ColourMap, Colour>(json["colours"], data, its("colour"));
    for (const auto& kind : layerMapKinds) {
        layer.map(kind.value) =
            masksFromJson(json["maps"][kind.key], data, its(QString(kind.key) + " map"));
    }
    data.salvage(its("creases"), [&] { layer.creases = creasesFromJson(json["creases"], data); });
    const auto strength = [&](const char* key) { return json["strengths"][key].between(0, 100); };
    layer.strengths = {strength("slopes"), strength("colour"), strength("occlusion"),
                       strength("height")};
    if (json.has("origin")) {
        layer.origin = LayerOrigin();
        data.salvage(its("record of removed creases"), [&] {
            layer.origin->retired = creasesFromJson(json["origin"]["retired"], data);
        });
        for (const JsonValue& key : json["origin"]["zones"].items()) {
            layer.origin->zones.append(key.text());
        }
    }
    return layer;
}

QJsonObject toJson(const WrinkleZone& zone, const Character& character, DataFolder& data) {
    return {{"name", zone.name},
            {"layer", int(zone.layer)},
            {"colour", toJson(zone.colour)},
            {"masks", toJson(zone.masks, data)},
            {"weights", toJson(zone.weights, character)},
            {"flush", toJson(zone.flush)},
            {"driver", toJson(zone.driver, character)},
            {"curve", toJson(zone.curve)},
            {"muted", zone.isMuted},
            {"origin",
             QJsonObject{{"key", zone.origin.key}, {"fingerprint", zone.origin.fingerprint}}}};
}

WrinkleZone zoneFromJson(const JsonValue& json, const DataFolder& data, std::size_t layerCount,
                         const KnownNames& known) {
    WrinkleZone zone{json["name"].text(),
                     std::size_t(json["layer"].integer(0, int(layerCount) - 1)),
                     json["colour"].vector(),
                     masksFromJson(json["masks"], data,
                                   phrase("the mask of the zone \"%1\"", json["name"].text())),
                     weightsFromJson(json["weights"], known),
                     json["flush"].number()};
    if (json.has("driver")) { // from format 2
        zone.driver = driverFromJson(json["driver"], known);
        zone.curve = curveFromJson(json["curve"]);
        zone.isMuted = json["muted"].flag();
        zone.origin = {json["origin"]["key"].text(), json["origin"]["fingerprint"].text()};
    }
    return zone;
}

} // namespace furrow
