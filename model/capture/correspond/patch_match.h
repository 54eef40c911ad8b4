// Finds a small patch of one picture in another, stretched and turned as skin is.
#pragma once

#include "model/base/core/raster.h"

#include <Eigen/Core>

#include <optional>

namespace furrow {

/// In texels, with whole numbers at their centres.
struct PatchMatch {
    Eigen::Vector2f centre = Eigen::Vector2f::Zero();      ///< on the source
    Eigen::Matrix2f stretch = Eigen::Matrix2f::Identity(); ///< source texels for each of the target
    float score = 0;                                       ///< normalised cross-correlation

    /// What this match says of the patch `step` further on in the target.
    PatchMatch carried(const Eigen::Vector2f& step) const {
        return {centre + stretch * step, stretch};
    }
};

class SkinPatch {
public:
    static constexpr int side = 16;

    /// The target's texels from `topLeft` on; those outside it are zero.
    SkinPatch(const Raster<float>& target, QPoint topLeft);

    /// Too little of it has any detail.
    bool isBlank() const { return m_norm == 0; }

    /// The best match near `guess`, by inverse compositional Gauss-Newton steps (Baker and
    /// Matthews, "Lucas-Kanade 20 Years On"). Nothing if it strays, folds or leaves the source.
    std::optional<PatchMatch> refine(const Raster<float>& source, const PatchMatch& guess) const;

    /// Tries every whole step up to `reach`, which is even, from `guess`, and refines the best.
    std::optional<PatchMatch> search(const Raster<float>& source, const PatchMatch& guess,
                                     int reach) const;

private:
    using Values = Eigen::Matrix<float, side * side, 1>;

    Values m_values; ///< times the window
    Values m_window;
    float m_norm = 0;
    Eigen::Matrix<float, side * side, 6> m_descent; ///< times the window
    Eigen::Matrix<float, 6, 6> m_inverseHessian;
};

} // namespace furrow
