// Video as the solver wants it: grey, with no lens distortion, and at the footage's own moments.
#pragma once

#include "model/capture/footage/footage.h"
#include "model/capture/track/picture.h"

namespace furrow {

/// The camera of those frames. It has at most 2,048 pixels a side.
Pinhole idealCamera(const FilmCamera& camera);

/// Hands over each frame from `first` on. A moment between two of the angle's own frames is made
/// from both, along the flow.
void readIdealFrames(const Footage& footage, std::size_t angle, int first, Progress& progress,
                     const std::function<void(int, const GreyMap&)>& take);

} // namespace furrow
