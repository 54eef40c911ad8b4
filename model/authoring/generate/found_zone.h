// Finds the zones of a face from its shapes' strain, and those of a body from its joints.
#pragma once

#include "model/authoring/generate/skin_survey.h"

namespace furrow {

struct FoundZone {
    WrinkleZone zone;        ///< with its name, weights, driver and origin's key, but no mask yet
    std::vector<float> mask; ///< at each of the mesh's vertices
    StrainField strain;      ///< that its creases answer to
    QString pair;            ///< the same for a zone and its twin on the other side
};

/// For each side of each region, the one or two directions in which shapes squeeze it. A shape's
/// weight is how much of that squeeze it gives, and is negative where it pulls the skin smooth.
/// The most important come first, and twins stand together.
std::vector<FoundZone> findFaceZones(const SkinSurvey& survey, Progress& progress);

/// How far apart the folds at a joint lie, in millimetres.
inline constexpr float jointFoldSpacing = 26;

/// The side of a joint that folds as it bends. `driver` is a hinge's or a ball's.
FoundZone findJointZone(const SkinSurvey& survey, std::size_t bone, const Driver& driver);

} // namespace furrow
