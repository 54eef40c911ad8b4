// An export's model as a binary FBX 7.4 file. Its textures are files beside it.
#pragma once

#include "model/export/content/export_content.h"

namespace furrow {

QByteArray encodeFbx(const ExportContent& content, Progress& progress);

} // namespace furrow
