// glTF 2.0 as text or as GLB, and VRM.
#pragma once

#include "model/import/scenes/file_scene.h"

namespace furrow {

FileScene parseGltf(const QByteArray& bytes, const QString& folder);

} // namespace furrow
