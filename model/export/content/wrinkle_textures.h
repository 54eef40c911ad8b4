// Plans the textures of layers and zones.
#pragma once

#include "model/export/content/export_content.h"

namespace furrow {

/// Fills in the slopes, tints and masks. If the layers are to be merged, the content's character is
/// left with one.
void addWrinkleTextures(ExportContent& content);

/// X in red and Y in green, scaled so that the steepest just fits. Blue is the `depth`, if any.
DrawnTexture slopeTexture(const Raster<QVector3D>& slopesAndDepth);

} // namespace furrow
