#include "model/capture/scan_bake/mesh_binding.h"

#include "model/base/core/error.h"
#include "model/base/core/parallel.h"
#include "model/base/mesh/ray_caster.h"
#include "model/capture/correspond/head_motion.h"
#include "model/capture/scan_bake/place_scan.h"

namespace furrow {

MeshBinding::MeshBinding(Character bound, Shared<Scan> scan, const ScanPlacement& placed)
    : character(std::move(bound)), neutral(std::move(scan)), placement(placed),
      skin(neighboursIn(character.mesh(), character.skinParts())), places(skin.size()),
      tolerance(0.25F + 3 * placed.gap) {
    ScanSurface grid = gridSurface(*neutral, 384);
    for (QVector3D& position : grid.positions) {
        position = placement.meshFromScan.map(position);
    }
    const RayCaster caster(grid.positions, grid.triangles);
    std::vector<char> seen(skin.size());
    parallelFor(skin.size(), [&](std::size_t vertex) {
        const QVector3D position = character.mesh().positions[vertex];
        const std::optional<RayHit> hit =
            skin[vertex].empty() ? std::nullopt : caster.nearest(position, 8 + tolerance);
        if (!hit) {
            return;
        }
        places[vertex] = grid.placeAt(hit->place.triangle, hit->place.weights);
        const auto& [a, b, c] = grid.triangles[hit->place.triangle];
        const QVector3D facing = unit(
            cross(grid.positions[b] - grid.positions[a], grid.positions[c] - grid.positions[a]));
        // The inside of a lip is near the scan too, but faces another way.
        seen[vertex] = char(hit->distance < tolerance &&
                            dot(facing, character.surface->restNormals()[vertex]) > 0.7F);
    });
    isSeen.assign(seen.begin(), seen.end());
    if (std::ranges::count(seen, 1) < 4) {
        throw Error("None of the mesh's skin lies on the neutral scan. Its faces may be turned "
                    "inside out, or its parts may not have the role Skin.");
    }
}

MeshBinding bindCharacter(const Character& character, const Shared<Scan>& neutral,
                          Progress& progress) {
    return {character, neutral,
            placeScan(character, *neutral, alignmentLandmarks(character, *neutral, progress))};
}

MatchedScan::MatchedScan(const MeshBinding& binding, Shared<Scan> source, Shared<Flow> found)
    : scan(std::move(source)), flow(std::move(found)),
      meshFromScan(binding.placement.meshFromScan *
                   headMotionRemoval(*binding.neutral, *scan, *flow)) {}

} // namespace furrow
