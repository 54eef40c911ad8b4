// What is wrong with a character as it stands. Problems are worked out from its state, so they go
// when mended and come back on undo.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// The one-step cure that Furrow can offer.
enum class Remedy { None, RelinkTextures, ScaleToLifeSize };

struct Problem {
    QString text;
    Remedy remedy = Remedy::None;
    bool operator==(const Problem&) const = default;
};

std::vector<Problem> findProblems(const Character& character);

/// Why a zone can show no wrinkles, and what to do; empty if it can.
QString zoneProblem(const Character& character, const WrinkleZone& zone);

} // namespace furrow
