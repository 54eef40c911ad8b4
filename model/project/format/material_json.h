// A part's finish, and how it reads a texture, in a project file.
#pragma once

#include "model/base/files/json.h"
#include "model/character/stored/part.h"

namespace furrow {

QJsonObject toJson(const Finish& finish);
QJsonObject toJson(const TextureUse& use);

Finish finishFromJson(const JsonValue& json);
TextureUse textureUseFromJson(const JsonValue& json);

} // namespace furrow
