// Brings scans' maps into the artist's UVs.
#pragma once

#include "model/handover/mesh_binding.h"
#include "model/paint/texel_map.h"

namespace furrow {

/// A scan's maps on one sheet. Where `weights` is zero, the scan has nothing for the texel.
struct SheetMaps {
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
    const TexelMap& texelsOf(Sheet sheet) const { return m_sheets.at(sheet).texels; }

    /// For each sheet of the skin.
    std::map<Sheet, SheetMaps> neutralMaps(Progress& progress) const;

    /// `moved` is the mesh in the expression. Each texel is read once, from the scan's own maps.
    std::map<Sheet, SheetMaps> expressionMaps(const MatchedScan& expression,
                                              std::span<const QVector3D> moved,
                                              Progress& progress) const;

private:
    struct BoundSheet {
        TexelMap texels;
        Raster<QVector3D> places; ///< on the neutral scan, and then a weight
    };

    QVector3D placeAndWeight(SurfacePoint point) const;
    std::map<Sheet, SheetMaps> transfer(const Scan& scan, const QMatrix4x4& meshFromScan,
                                        const Flow* flow, std::span<const QVector3D> moved,
                                        Progress& progress) const;

    const MeshBinding& m_binding;
    std::vector<float> m_vertexWeights;
    std::map<Sheet, BoundSheet> m_sheets;
};

} // namespace furrow
