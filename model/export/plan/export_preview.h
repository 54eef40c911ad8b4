// Shows what size limits and compression will do, before anything is written.
#pragma once

#include "model/export/content/export_content.h"

namespace furrow {

/// `character`, which `content` was made from, with the maps, layers and zones that the engine
/// will sample.
Character asExported(Character character, const ExportContent& content, Progress& progress);

} // namespace furrow
