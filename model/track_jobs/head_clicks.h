// Aligning the head to the first frame by hand.
#pragma once

#include "model/character/character.h"
#include "model/files/json.h"
#include "model/footage/footage.h"

namespace furrow {

/// Nothing with too few clicks in these cameras.
std::optional<QMatrix4x4> clickedHead(const Character& character, const Footage& footage);

struct Landmark {
    const char* name;
    Index vertex = 0;
};

/// The vertices that the artist is asked to click, in order.
std::vector<Landmark> headLandmarks(const Character& character);

QJsonArray toJson(std::span<const HeadClick> clicks);
std::vector<HeadClick> clicksFromJson(const JsonValue& json, std::size_t vertexCount);

} // namespace furrow
