// Bilinear filtering at four places at once, which is where matching spends most of its time.
#pragma once

#include "model/base/core/raster.h"

#include <Eigen/Core>

namespace furrow {

/// Whole numbers are texels' centres. All must lie from the first texel up to, but not at, the
/// last.
EIGEN_ALWAYS_INLINE Eigen::Array4f readFour(const Raster<float>& picture, const Eigen::Array4f& x,
                                            const Eigen::Array4f& y) {
    const Eigen::Array4i left = x.cast<int>();
    const Eigen::Array4i top = y.cast<int>();
    const float* a = &picture.at(left[0], top[0]);
    const float* b = &picture.at(left[1], top[1]);
    const float* c = &picture.at(left[2], top[2]);
    const float* d = &picture.at(left[3], top[3]);
    const int below = picture.width();
    const Eigen::Array4f upperLeft(a[0], b[0], c[0], d[0]);
    const Eigen::Array4f upperRight(a[1], b[1], c[1], d[1]);
    const Eigen::Array4f lowerLeft(a[below], b[below], c[below], d[below]);
    const Eigen::Array4f lowerRight(a[below + 1], b[below + 1], c[below + 1], d[below + 1]);
    const Eigen::Array4f across = x - left.cast<float>();
    const Eigen::Array4f upper = upperLeft + (upperRight - upperLeft) * across;
    const Eigen::Array4f lower = lowerLeft + (lowerRight - lowerLeft) * across;
    return upper + (lower - upper) * (y - top.cast<float>());
}

} // namespace furrow
