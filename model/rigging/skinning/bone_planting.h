// Decides where bones start.
#pragma once

#include "model/rigging/skinning/fit_terms.h"

namespace furrow {

/// The given bones with their weights, each vertex that has none on the nearest of them, and one
/// bone of the solver's if no given bone can take those.
FitRig startingRig(const FitTerms& terms);

/// Gives each of `bones`, which have no weights, a patch of the skin where the error is largest.
/// Indices past the rig's last bone add bones. `attempt` varies the choice.
void plantBones(const FitTerms& terms, FitRig& rig, std::span<const Eigen::Index> bones,
                std::span<const double> errors, int attempt);

} // namespace furrow
