// How much the skin around each vertex has shrunk or grown.
#pragma once

#include "model/drivers/driver.h"
#include "model/mesh/surface.h"

namespace furrow {

/// For each of the mesh's vertices, the relative change from rest in the area of the triangles
/// around it, or in the length of their edges. -0.2 is a fifth smaller.
std::vector<float> vertexStrain(const Surface& surface, std::span<const QVector3D> posed,
                                StrainMeasure measure);

} // namespace furrow
