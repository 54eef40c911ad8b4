// Texture frames, and what their analysis finds.
#pragma once

#include "model/base/core/raster.h"

#include <QImage>

#include <functional>

namespace furrow {

struct FrameSource {
    QSize size;
    int count = 0;
    /// RGBA8888 of that size. It is called from several threads.
    std::function<QImage(int)> frame;
};

/// A sample is one colour channel of one frame. Sample s of texel t is about
/// mean[t] + Σ component(t, k) · weight(s, k). The weights of different k are orthonormal, so each
/// component that a texel keeps takes its own square from the texel's error.
struct PrincipalComponents {
    int sampleCount = 0;
    int rank = 0; ///< less than was asked for, if the frames have no more to them
    Raster<float> mean;
    Raster<float> energy; ///< the sum of a texel's squared distances from its mean
    std::vector<float> components;
    std::vector<float> weights;

    float component(int x, int y, int k) const {
        return components[(std::size_t(y) * mean.width() + x) * rank + k];
    }
    float weight(int sample, int k) const { return weights[std::size_t(sample) * rank + k]; }
};

} // namespace furrow
