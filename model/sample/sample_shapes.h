// The sample's shapes and expressions.
#pragma once

#include "model/character/pose.h"
#include "model/mesh/mesh.h"

namespace furrow::sample {

/// Named as in ARKit. `skin` is the mesh's first vertices.
std::vector<Shape> makeShapes(std::span<const QVector3D> skin);

std::vector<Expression> makeExpressions();

} // namespace furrow::sample
