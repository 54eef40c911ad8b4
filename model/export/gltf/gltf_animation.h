// Clips as glTF animations.
#pragma once

#include "model/export/content/export_content.h"
#include "model/export/gltf/gltf_builder.h"

namespace furrow {

/// Must come straight after addGltfScene(), whose nodes it moves.
void addGltfClips(GltfBuilder& gltf, const ExportContent& content, Progress& progress);

} // namespace furrow
