// Finishes a fit: the bones' motions in every frame, from the frames themselves.
#pragma once

#include "model/rigging/skinning/fit_terms.h"

namespace furrow {

/// Added bones that have no weights are left out.
Skinning finishSkinning(const FitTerms& terms, const FitRig& rig);

} // namespace furrow
