// Writes a match and what follows from it, for other tools.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/files/staging_folder.h"
#include "model/capture/scan_bake/mesh_binding.h"
#include "model/capture/scans/scan.h"
#include "model/character/stored/flow.h"

namespace furrow {

/// Throws if the warped maps would replace a scan's own.
void checkResultFolder(const QString& folder, const QStringList& scans);

/// flow.exr, and each of the source's maps warped to the target, under its own name and unit.
void stageWarpedMaps(StagingFolder& folder, const Scan& target, const Scan& source,
                     const Flow& flow, Progress& progress);

/// shape.obj in the mesh file's unit; and with `uvSide`, both scans' maps in the mesh's UVs, as
/// "uv_source_diffuse.1001.exr" and so on.
void stageMeshResults(StagingFolder& folder, const MeshBinding& binding,
                      const MatchedScan& expression, std::optional<int> uvSide, Progress& progress);

} // namespace furrow
