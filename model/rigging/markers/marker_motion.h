// Parts the markers' motion into the head's and the face's, and fills their gaps.
#pragma once

#include "model/rigging/markers/marker_take.h"

#include <QMatrix4x4>

namespace furrow {

/// By a cubic that meets the speed at both ends. Returns how many gaps it filled.
std::size_t fillShortGaps(MarkerPath& path, std::size_t longest);

struct MarkerMotion {
    std::vector<QMatrix4x4> worldFromHead; ///< for each frame
    /// For each marker and frame, from its place at rest and without the head's motion.
    std::vector<std::vector<QVector3D>> offsets;
};

/// `rest` has each marker's place on the character. The head is taken from the markers that move
/// least against it. A marker that is hidden follows those around it. Throws if no frame shows
/// three markers.
MarkerMotion separateHead(const MarkerTake& take, std::span<const QVector3D> rest);

} // namespace furrow
