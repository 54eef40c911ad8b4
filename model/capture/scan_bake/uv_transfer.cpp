#include "model/capture/scan_bake/uv_transfer.h"

#include "model/base/core/parallel.h"
#include "model/capture/scans/warp.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"

namespace furrow {
namespace {

/// With the tangents that the viewport and engines will give that shape.
std::vector<PosedVertex> verticesAt(Character character, std::span<const QVector3D> moved) {
    character.shapes = {{"shape", Shared(offsetsBetween(character.mesh().positions, moved))}};
    character.expressions.clear();
    return PosedRig(character, {{{character.shapes.front().id, 1}}}).vertices();
}

/// Nothing for a normal that faces away from the mesh, as in a fold that the mesh does not have.
std::optional<QVector2D> slopeOn(const PosedVertex& skin, QVector3D normal) {
    const float rise = dot(normal, skin.normal);
    if (rise < 0.3F) {
        return std::nullopt;
    }
    const QVector3D tangent = skin.tangent.toVector3D();
    return QVector2D(dot(normal, tangent),
                     dot(normal, cross(skin.normal, tangent)) * skin.tangent.w()) /
           rise;
}

} // namespace

UvTransfer::UvTransfer(const MeshBinding& binding, int side, Progress& progress)
    : m_binding(binding) {
    // Fades out over the last rings of vertices that the scan shows.
    m_vertexWeights =
        averagedAlongEdges(binding.skin, {binding.isSeen.begin(), binding.isSeen.end()}, 1);
    for (float& weight : m_vertexWeights) {
        weight = smoothstep(0.35F, 0.8F, weight);
    }
    for (const Tile tile : binding.character.skinTiles()) {
        BoundTile bound{TexelMap(binding.character, tile, {side, side}),
                        Raster<QVector3D>({side, side})};
        parallelRows(side, [&](int y) {
            progress.poll();
            for (int x = 0; x < side; ++x) {
                if (const std::optional<SurfacePoint> point = bound.texels.pointAt(x, y)) {
                    bound.places.at(x, y) = placeAndWeight(*point);
                }
            }
        });
        m_tiles.emplace(tile, std::move(bound));
    }
}

QVector3D UvTransfer::placeAndWeight(SurfacePoint point) const {
    const Surface& surface = *m_binding.character.surface;
    const auto [a, b, c] = sourcesOf(surface, point.triangle);
    const auto& places = m_binding.places;
    if (!places[a] || !places[b] || !places[c]) {
        return {};
    }
    // In the padding this runs on past the triangle, as the skin does past a seam.
    const QVector2D place = blend(*places[a], *places[b], *places[c], point.weights);
    const std::optional<QVector3D> shown = m_binding.neutral->positionAt(place);
    const float gap =
        shown
            ? length(m_binding.placement.meshFromScan.map(*shown) - restPositionAt(surface, point))
            : Bounds::huge;
    const float nearness = smoothstep(4 + m_binding.tolerance, 2 + m_binding.tolerance, gap);
    return {place, valueAt(surface, point.inside(), m_vertexWeights) * nearness};
}

std::map<Tile, TileMaps> UvTransfer::neutralMaps(Progress& progress) const {
    return transfer(*m_binding.neutral, m_binding.placement.meshFromScan, nullptr,
                    m_binding.character.mesh().positions, progress);
}

std::map<Tile, TileMaps> UvTransfer::expressionMaps(const MatchedScan& expression,
                                                    std::span<const QVector3D> moved,
                                                    Progress& progress) const {
    return transfer(*expression.scan, expression.meshFromScan, expression.flow.get(), moved,
                    progress);
}

std::map<Tile, TileMaps> UvTransfer::transfer(const Scan& scan, const QMatrix4x4& meshFromScan,
                                              const Flow* flow, std::span<const QVector3D> moved,
                                              Progress& progress) const {
    const VectorMap normals = normalsOf(scan);
    const Shared<VectorMap> specular = scan.map(ScanMap::Specular);
    const std::vector<PosedVertex> vertices = verticesAt(m_binding.character, moved);

    const auto read = [&](const BoundTile& bound, TileMaps& maps, int x, int y) {
        const QVector3D onNeutral = bound.places.at(x, y);
        const QVector3D shift =
            flow != nullptr ? flow->at(onNeutral.toVector2D()) : QVector3D(0, 0, 1);
        const QVector2D place = (onNeutral + shift).toVector2D();
        const std::optional<QVector3D> position =
            onNeutral.z() > 0 ? scan.positionAt(place) : std::nullopt;
        if (!position) {
            return;
        }
        const PosedVertex skin = posedVertexAt(*m_binding.character.surface,
                                               bound.texels.pointAt(x, y)->inside(), vertices);
        const QVector3D normal =
            unit(meshFromScan.mapVector(resampleMap(scan, normals, ScanMap::Normal, place)));
        if (const std::optional<QVector2D> slope = slopeOn(skin, normal)) {
            maps.weights.at(x, y) = onNeutral.z() * smoothstep(0.3F * trustedConfidence,
                                                               1.3F * trustedConfidence, shift.z());
            maps.slopes.at(x, y) = *slope;
            maps.diffuse.at(x, y) = resampleMap(scan, *scan.diffuse, ScanMap::Diffuse, place);
            maps.position.at(x, y) = meshFromScan.map(*position);
            if (specular) {
                maps.specular.at(x, y) =
                    luminance(resampleMap(scan, *specular, ScanMap::Specular, place));
            }
        }
    };
    std::map<Tile, TileMaps> tiles;
    for (const auto& entry : m_tiles) {
        const QSize size = entry.second.places.size();
        TileMaps& maps = tiles[entry.first] = {Raster<float>(size), ColourMap(size), SlopeMap(size),
                                               specular ? Raster<float>(size) : Raster<float>(),
                                               VectorMap(size)};
        parallelRows(size.height(), [&](int y) {
            progress.poll();
            for (int x = 0; x < size.width(); ++x) {
                read(entry.second, maps, x, y);
            }
        });
    }
    return tiles;
}

} // namespace furrow
