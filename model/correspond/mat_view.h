// Lets OpenCV work on a Raster's texels in place.
#pragma once

#include "model/core/raster.h"

#include <opencv2/core.hpp>

namespace furrow {

/// Valid while the raster is. OpenCV has no read-only view: do not write through a const one.
template <class T>
cv::Mat matOf(const Raster<T>& raster) {
    const int type = sizeof(T) == 1 ? CV_8U : CV_32FC(int(sizeof(T) / sizeof(float)));
    return {raster.height(), raster.width(), type, const_cast<T*>(raster.texels().data())};
}

inline cv::Size cvSize(QSize size) {
    return {size.width(), size.height()};
}

} // namespace furrow
