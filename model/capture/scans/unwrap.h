// Turns a textured mesh into a scan, by unwrapping it about a vertical axis from ear to ear.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/scans/scan.h"
#include "model/character/stored/character.h"

namespace furrow {

/// The outermost surface counts. The scan has a specular map only if the mesh has one.
Scan unwrapHead(const Character& head, QSize size, Progress& progress);

} // namespace furrow
