// What the names of materials and objects say that a part is.
#pragma once

#include "model/character/stored/part.h"

namespace furrow {

/// Of a name. "Body" and "Arms" are as often clothed as bare, and a "Head" may hold the eyes.
enum class Certainty { Body, Head, Sure };

struct NamedRole {
    PartRole role = PartRole::Plain;
    Certainty certainty = Certainty::Sure;
};

/// Nothing if the name says nothing, as "lambert1" does.
std::optional<NamedRole> roleFromName(const QString& name);

/// Of the skin that a bone carries: an eye, teeth, or nothing in particular.
std::optional<PartRole> roleFromBoneName(const QString& name);

} // namespace furrow
