// Clicks on the head in a video, as JSON: the same in a project and in a file for `furrow track`.
#pragma once

#include "model/base/files/json.h"
#include "model/character/stored/track_setup.h"

namespace furrow {

QJsonArray toJson(std::span<const HeadClick> clicks);
std::vector<HeadClick> clicksFromJson(const JsonValue& json, std::size_t vertexCount);

} // namespace furrow
