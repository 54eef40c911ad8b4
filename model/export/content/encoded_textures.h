// Draws an export's textures and encodes them, which is most of its work.
#pragma once

#include "model/export/content/export_content.h"

namespace furrow {

struct EncodedTexture {
    QByteArray file;
    ImageFile inGlb;
    float scale = 1; ///< see DrawnTexture
};

/// One for each of the content's textures.
using EncodedTextures = std::vector<EncodedTexture>;

/// Padded and at its final size, with green up.
DrawnTexture finishedTexture(const ExportContent& content, const ExportTexture& texture);
EncodedTextures encodeTextures(const ExportContent& content, Progress& progress);

} // namespace furrow
