// The principal components of texture frames, found without holding the frames.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/pca/principal_components.h"

namespace furrow {

/// Each texel's squared error counts by `importance`, which is above zero, or is empty for all
/// alike. The frames are read three times, by the subspace iteration of Halko, Martinsson and
/// Tropp, "Finding Structure with Randomness". Memory grows with rank × (texels + samples).
PrincipalComponents analyseFrames(const FrameSource& frames, int rank,
                                  const Raster<float>& importance, Progress& progress);

} // namespace furrow
