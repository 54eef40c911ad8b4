// A tracked performance as files for other programs. docs/tracking.md describes them.
#pragma once

#include "model/base/files/staging_folder.h"
#include "model/character/stored/character.h"

namespace furrow {

/// world.pc2, head.pc2, scan_weights.bin and track.json, in the mesh file's vertex order and unit.
void stageCapture(StagingFolder& folder, const Character& character, const Capture& capture,
                  float framesPerSecond);

} // namespace furrow
