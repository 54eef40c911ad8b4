// One frame's part of the energy in section 5 of Fyffe and others, and its minimum.
#pragma once

#include "model/anatomy/alignment/sightings.h"
#include "model/capture/track/face_model.h"

namespace furrow {

/// For each scan but the neutral one, its weight in each part. They may sum to more than one, since
/// a face can go beyond its scans.
using ScanMix = std::vector<PartValues>;

struct FacePose {
    std::vector<QVector3D> positions; ///< in the world
    QMatrix4x4 worldFromHead;
    ScanMix mix;
};

/// One scan alone.
FacePose poseOfScan(const FaceModel& model, int scan, const QMatrix4x4& worldFromHead);

/// For each vertex, the weight of a scan; the neutral one has what the others leave.
std::vector<float> weightsOfScan(const FaceModel& model, const ScanMix& mix, int scan);

/// The edges' vectors that the shape term asks for, in the head's space, beyond those of the
/// scans' mix.
using EdgeOffsets = std::vector<QVector3D>;

/// Adds `share` of how the edges of a neighbouring frame differ from its own mix of scans.
void addOwnShape(EdgeOffsets& offsets, const FaceModel& model, const FacePose& neighbour,
                 float share);

/// Fits the head's motion and the mix to the sightings, and then minimises, over the vertices:
///
///  - correspondence: the sightings;
///  - shape: how far each edge is from the scans' mix and `offsets`;
///  - ground: weakly, how far each vertex is from the mix, which holds what nothing sees.
FacePose solveFace(const FaceModel& model, const Sightings& sightings, const EdgeOffsets& offsets,
                   FacePose start);

} // namespace furrow
