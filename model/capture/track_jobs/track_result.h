// From solved frames to a clip on the character.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

struct FaceModel;
struct SolvedFrame;

/// Lashes and teeth follow the skin, as they do in a scan's shape.
CapturedFrame capturedFrame(const Character& character, const FaceModel& model,
                            const SolvedFrame& solved);

/// Fills each null frame with the nearest other, marked as not tracked.
void holdUntrackedFrames(Capture& capture);

/// Names the frames that were not tracked, counted from 0. Empty if there are none.
QString describeUntracked(const Capture& capture);

/// Replaces the motion of the clip that the same cameras gave before, or adds a clip.
void applyCapture(Character& character, const Shared<Capture>& capture, float framesPerSecond);

} // namespace furrow
