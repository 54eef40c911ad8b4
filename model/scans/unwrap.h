// Turns a textured mesh into a scan, by unwrapping it about a vertical axis from ear to ear.
#pragma once

#include "model/character/character.h"
#include "model/core/progress.h"
#include "model/scans/scan.h"

namespace furrow {

/// The outermost surface counts. The scan has a specular map only if the mesh has one.
Scan unwrapHead(const Character& head, QSize size, Progress& progress);

} // namespace furrow
