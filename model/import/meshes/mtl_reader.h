// Wavefront's material libraries, with the usual additions for physical shading.
#pragma once

#include "model/import/meshes/file_material.h"

namespace furrow {

/// `folder` is where its textures are looked for.
std::vector<FileMaterial> readMtl(const QByteArray& bytes, const QString& folder,
                                  QStringList& warnings);

} // namespace furrow
