// Brings scans' maps into the artist's UVs.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/scan_bake/mesh_binding.h"
#include "model/capture/scans/scan.h"
#include "model/character/surface/texel_map.h"

namespace furrow {

/// A scan's maps on one tile. Where `weights` is zero, the scan has nothing for the texel.
struct TileMaps {
    Raster<float> weights;
    ColourMap diffuse;
    SlopeMap slopes;        ///< in the tangent frames of the mesh in that scan's expression
    Raster<float> specular; ///< empty if the scan has none
    VectorMap position;     ///< in the mesh's space
};

/// Works out once where each texel of the skin lies on the neutral scan. It refers to the binding.
class UvTransfer {
public:
    UvTransfer(const MeshBinding& binding, int side, Progress& progress);

    const MeshBinding& binding() const { return m_binding; }
    const TexelMap& texelsOf(Tile tile) const { return m_tiles.at(tile).texels; }

    /// For each tile of the skin.
    std::map<Tile, TileMaps> neutralMaps(Progress& progress) const;

    /// `moved` is the mesh in the expression. Each texel is read once, from the scan's own maps.
    std::map<Tile, TileMaps> expressionMaps(const MatchedScan& expression,
                                            std::span<const QVector3D> moved,
                                            Progress& progress) const;

private:
    struct BoundTile {
        TexelMap texels;
        Raster<QVector3D> places; ///< on the neutral scan, and then a weight
    };

    QVector3D placeAndWeight(SurfacePoint point) const;
    std::map<Tile, TileMaps> transfer(const Scan& scan, const QMatrix4x4& meshFromScan,
                                      const Flow* flow, std::span<const QVector3D> moved,
                                      Progress& progress) const;

    const MeshBinding& m_binding;
    std::vector<float> m_vertexWeights;
    std::map<Tile, BoundTile> m_tiles;
};

} // namespace furrow
