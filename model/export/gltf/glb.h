// An export's model as one GLB file.
#pragma once

#include "model/export/content/encoded_textures.h"

#include <QJsonObject>

namespace furrow {

/// The description goes into the file's extras.
QByteArray encodeGlb(const ExportContent& content, const EncodedTextures& textures,
                     const QJsonObject& description, Progress& progress);

} // namespace furrow
