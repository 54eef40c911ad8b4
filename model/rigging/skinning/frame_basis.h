// The frames that the weights are fitted to, as a few shapes and how much of each a frame has.
#pragma once

#include "model/rigging/skinning/fit_space.h"

namespace furrow {

struct FrameBasis {
    /// Of a long animation only some: half evenly spaced, and half the least like those.
    std::vector<std::size_t> frames;
    std::vector<Eigen::Matrix4d> toWorld; ///< of each of `frames`
    /// For every frame of the animation, which of `frames` is most like it.
    std::vector<std::size_t> nearest;

    Eigen::MatrixXd amounts; ///< frames by shapes, with orthonormal columns
    Eigen::MatrixXd shapes;  ///< for each vertex a column: x, y and z of its offset in each shape
};

FrameBasis findFrameBasis(const FitSpace& space, Progress& progress);

} // namespace furrow
