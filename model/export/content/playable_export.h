// The animated texture and the motion graph, in an export.
#pragma once

#include "model/export/content/planned_file.h"

namespace furrow {

/// The clips that have colour or are in the graph. They are exported whatever `export.clips` says.
std::vector<Clip> playedClips(const Character& character);

/// These need some played clips.
PlannedFile playableFile(const ExportContent& content);
QJsonObject describePlayable(const ExportContent& content);

} // namespace furrow
