// Finds the connected pieces of a mesh.
#pragma once

#include "model/base/mesh/surface.h"

namespace furrow {

/// Triangles that hang together, whatever their UVs. The indices are the surface's.
struct Shell {
    std::vector<Index> triangles;
    std::vector<Index> vertices;
};

std::vector<Shell> shellsOf(const Surface& surface, std::span<const Patch> patches);

/// Whether it is an open strip or card, as against a form with an inside.
bool isSheet(const Surface& surface, const Shell& shell);

} // namespace furrow
