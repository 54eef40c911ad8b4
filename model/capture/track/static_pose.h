// A scan with the artist's mesh laid on it.
#pragma once

#include "model/capture/scan_bake/mesh_binding.h"
#include "model/capture/track/picture.h"
#include "model/character/stored/scan_set.h"

namespace furrow {

/// In the space of the artist's mesh, without the head's motion.
struct StaticPose {
    std::vector<QVector3D> positions; ///< of the mesh's vertices
    std::vector<QVector2D> places;    ///< of each on the scan
    std::vector<float> isSeen;        ///< 1 where the scan shows that very vertex, and else 0
    ScanSurface surface;              ///< the scan's own, with its eyes and teeth
    std::vector<GreyMap> albedo;      ///< each half the size of the one before
    float texelPitch = 1;             ///< of the first, in millimetres
    float matchScore = 1;

    /// The one that suits pixels of this many millimetres.
    const GreyMap& albedoFor(float footprint) const {
        const float level = std::log2(std::max(footprint / texelPitch, 1.0F));
        return albedo[std::min(std::size_t(level + 0.3F), albedo.size() - 1)];
    }
};

StaticPose neutralPose(const MeshBinding& binding);

/// Uses `match` if there is one. Else the scans are matched, from the marks' pairs or from none.
StaticPose expressionPose(const MeshBinding& binding, const Shared<Scan>& scan, ScanMarks marks,
                          std::optional<ScanMatch> match, Progress& progress);

} // namespace furrow
