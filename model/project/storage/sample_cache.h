// Keeps the sample on disk, since opening it is several times quicker than making it.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// The sample that this build of the program stored in `folder`, or else a new one, which it tries
/// to store there in place of everything else.
Character cachedSample(const QString& folder, Progress& progress);

} // namespace furrow
