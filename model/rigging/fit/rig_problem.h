// Decides what a fit may change: which bones it starts from, and what of each is locked.
#pragma once

#include "model/rigging/fit/performance.h"
#include "model/rigging/skinning/skinning_fit.h"

namespace furrow {

struct RigProblem {
    std::set<BoneId> replacedBones; ///< those of earlier fits that are not locked
    Character start;                ///< without them
    SkinningProblem skinning;       ///< its given bones are those of `start`
    /// The artist's bones that take no part: those that the source's clip moves, and those whose
    /// skin never moves. They do not count towards the number of bones.
    std::size_t bystanders = 0;
};

/// It refers to the performance.
RigProblem rigProblem(const Character& character, const Performance& performance,
                      Progress& progress);

} // namespace furrow
