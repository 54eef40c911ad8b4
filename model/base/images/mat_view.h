// Lets OpenCV work on a Raster's texels in place.
#pragma once

#include "model/base/core/raster.h"

#include <opencv2/core.hpp>

namespace furrow {

/// A texel is one byte or some floats. Valid while the raster is. OpenCV has no read-only view: do
/// not write through a const one.
template <class T>
cv::Mat matOf(const Raster<T>& raster) {
    constexpr int bytes = sizeof(T);
    const int type = bytes == 1 ? CV_8U : CV_32FC(bytes / 4);
    return {raster.height(), raster.width(), type, const_cast<T*>(raster.texels().data())};
}

inline cv::Size cvSize(QSize size) {
    return {size.width(), size.height()};
}

} // namespace furrow
