// What the names of materials and objects say that a part is.
#pragma once

#include "model/character/stored/part.h"

namespace furrow {

struct NamedRole {
    PartRole role = PartRole::Plain;
    /// "Body" and "Arms" are as often clothed as bare, and a "Head" may hold the eyes.
    enum class Certainty { Body, Head, Sure } certainty = Certainty::Sure;
};

/// Nothing if the name says nothing, as "lambert1" does.
std::optional<NamedRole> roleFromName(const QString& name);

/// Of the skin that a bone carries: an eye, teeth, or nothing in particular.
std::optional<PartRole> roleFromBoneName(const QString& name);

} // namespace furrow
