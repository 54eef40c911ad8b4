// Makes zones into ones that a small runtime can drive.
#pragma once

#include "model/base/core/progress.h"
#include "model/character/stored/character.h"

namespace furrow {

/// Drops muted zones and masks too faint to see, and makes the face parts of each shape driver into
/// that zone's own mask.
void finishZones(Character& character);

/// Replaces each zone that acts by vertex, past the first `kept`, with masked zones that follow the
/// same shapes and bones. Returns a sentence on each, for the export's report.
QStringList bakeVertexDrivers(Character& character, std::size_t kept, Progress& progress);

} // namespace furrow
