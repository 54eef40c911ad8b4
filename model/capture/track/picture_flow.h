// Optical flow between two pictures by one camera.
#pragma once

#include "model/capture/track/picture.h"
#include "model/character/stored/flow.h"

namespace furrow {

/// A node for each pixel. The flow is OpenCV's of Kroeger and others, "Fast Optical Flow using
/// Dense Inverse Search". The confidence is the normalised cross-correlation of what it brings
/// together.
Flow flowBetween(const GreyMap& from, const GreyMap& to);

/// The picture that lies `share` of the way in time from one to the other.
GreyMap pictureBetween(const GreyMap& before, const GreyMap& after, float share);

/// Each pixel's correlation in a window of `sigma`, where only pixels with a weight count.
GreyMap correlationOf(const GreyMap& a, const GreyMap& b, const GreyMap& weights, float sigma);

} // namespace furrow
