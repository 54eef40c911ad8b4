// Where each vertex of the artist's mesh lies on the neutral scan.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/mesh/membrane.h"
#include "model/capture/scan_bake/scan_placement.h"
#include "model/capture/scans/scan.h"
#include "model/character/stored/character.h"

namespace furrow {

struct MeshBinding {
    /// Throws if none of the character's skin is on the scan.
    MeshBinding(Character bound, Shared<Scan> scan, const ScanPlacement& placed);

    Character character;
    Shared<Scan> neutral;
    ScanPlacement placement;
    Neighbours skin;                              ///< empty for vertices of other parts
    std::vector<std::optional<QVector2D>> places; ///< the nearest, for skin near the scan
    std::vector<bool> isSeen;                     ///< the scan shows this very vertex
    float tolerance = 0;                          ///< how far from the scan a seen point can be
};

/// By the character's own alignment pairs, if it has any.
MeshBinding bindCharacter(const Character& character, const Shared<Scan>& neutral,
                          Progress& progress);

/// An expression scan with its match, in the space of the artist's mesh.
struct MatchedScan {
    MatchedScan(const MeshBinding& binding, Shared<Scan> source, Shared<Flow> found);

    Shared<Scan> scan;
    Shared<Flow> flow;
    QMatrix4x4 meshFromScan; ///< with the head's motion removed
};

} // namespace furrow
