// Eight-bit pictures of scans and of their match, for the artist to judge by.
#pragma once

#include "model/capture/scans/scan.h"

#include <QImage>

namespace furrow {

/// All are RGBA8888 at the shown size.
QImage colourPicture(const VectorMap& linear);

/// Over-sharpened, so that pores and specks stand out as landmarks.
QImage sharpenedPicture(const QImage& colour);

/// Middle grey where the two agree. Exposure and broad shading are left out.
QImage differencePicture(const QImage& target, const QImage& warped);

/// The target in grey, from green where the match is sure to red where it is only filled in.
QImage confidencePicture(const QImage& target, const Flow& flow);

} // namespace furrow
