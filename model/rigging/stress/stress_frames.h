// Finds, for each bone, the frames in which its skin is most compressed and most stretched.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

#include <functional>

namespace furrow {

/// The frames of one set of maps.
struct StressFrames {
    StrainDriver driver; ///< whose `full` is what the skin mostly reaches in these frames
    /// By frame: each vertex's weights, summed over the bones that have their extreme there.
    std::map<std::size_t, std::vector<float>> shares;
};

/// For compression, and for stretch. A bone whose skin is never under that stress has no frame.
std::array<StressFrames, 2> findStressFrames(const Character& character, StrainMeasure measure,
                                             std::size_t frameCount,
                                             const std::function<Pose(std::size_t)>& poseOf,
                                             Progress& progress);

} // namespace furrow
