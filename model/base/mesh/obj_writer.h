// Writes a mesh as Wavefront OBJ, in its own vertex and polygon order.
#pragma once

#include "model/base/mesh/mesh.h"

#include <QStringList>

namespace furrow {

/// `materials` names the mesh's parts, and may be empty.
QByteArray encodeObj(const Mesh& mesh, const QStringList& materials = {});

} // namespace furrow
