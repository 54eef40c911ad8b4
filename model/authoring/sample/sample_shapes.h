// The sample's shapes, bones and expressions.
#pragma once

#include "model/authoring/sample/sample_build.h"
#include "model/character/stored/pose.h"

namespace furrow::sample {

/// The 52 of ARKit, by their usual names.
std::vector<Shape> makeShapes(const Build& build);

std::vector<Bone> makeBones();
std::vector<Influence> weightToBones(const Build& build);

std::vector<Expression> makeExpressions();

} // namespace furrow::sample
