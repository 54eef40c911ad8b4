// Ray-traces how open to the surroundings, and how thin, each vertex is.
#pragma once

#include "model/authoring/look/baked_vertex.h"
#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// One for each of the surface's vertices. A vertex that is hidden at rest but that a shape
/// uncovers, as on lips and eyelids, gets the uncovered value: screen-space occlusion can darken
/// a bake but not lighten it.
std::vector<BakedVertex> bakeOcclusion(const Character& character, Progress& progress);

/// The ambient occlusion of each vertex of a visible patch of teeth. Lips move too much for rays
/// from one pose to tell it, but depth behind the front teeth holds in every pose.
std::vector<float> mouthAmbientOcclusion(const Character& character, const Patch& teeth);

} // namespace furrow
