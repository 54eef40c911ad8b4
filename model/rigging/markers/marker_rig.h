// Drives a character by marker motion, with a bone for each marker.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"
#include "model/rigging/markers/marker_take.h"

namespace furrow {

struct MarkerRig {
    Shared<Surface> surface;
    std::vector<Bone> bones;
    std::set<BoneId> markerBones;
    Clip clip;
    std::size_t filledGaps = 0;
    /// RMS millimetres between the markers and the skin under them: at rest, and then how far the
    /// skin's motion is from theirs.
    float restError = 0;
    float motionError = 0;
    QStringList warnings;
};

/// The first take lays its markers on the face, and makes their bones under the head's. Later ones
/// drive those bones by name. The head moves from where it is in the neutral frame.
MarkerRig rigMarkers(const Character& character, MarkerTake take, Progress& progress);

void applyMarkerRig(Character& character, const MarkerRig& rig);
QString describeMarkerRig(const MarkerRig& rig);

} // namespace furrow
