// Turns texels into the files that engines read, and back.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/images/image_file.h"
#include "model/base/images/texels.h"
#include "model/export/textures/texture_layout.h"

namespace furrow {

const char* extensionOf(TextureFormat format);
/// Such as "BC5" or "RGBA8".
QString gpuFormatName(const TextureLayout& layout, TextureFormat format);
/// With its mip levels.
qint64 gpuBytes(const TextureLayout& layout, TextureFormat format);

QByteArray encodeTexture(const Texels& texels, const TextureLayout& layout, TextureFormat format,
                         Progress& progress);
/// What a GPU would sample from the finest level of a file that encodeTexture() made.
Texels decodeTexture(const QByteArray& bytes, const TextureLayout& layout, TextureFormat format);

/// Format_RGBA8888, in sRGB if it is colour.
QImage eightBitPixels(const Texels& texels, bool isColour);

} // namespace furrow
