// Plays a scene's animations through once, to learn what they move.
#pragma once

#include "model/import/scenes/file_scene.h"

namespace furrow {

/// Every key, but no more than 240 a second; the last moment before each jump; and every frame.
/// Throws if the animation is too long.
std::vector<double> sampleTimesOf(const SceneAnimation& animation, std::size_t nodeCount);

struct SceneSurvey {
    /// For each node, whether it ever leaves its place on its parent.
    std::vector<bool> moves;
    /// For each node, where it is shown; or for one that is shown with no size, where it has most.
    std::vector<Affine> unfolded;
    /// By node and shape. These are equal where two shapes' weights always are.
    std::vector<std::vector<std::size_t>> weightPrints;
};

SceneSurvey surveyScene(const FileScene& scene);

} // namespace furrow
