// The performer's skin in one frame, with all that its maps and wrinkles add to its mesh.
#pragma once

#include "model/authoring/relief/coverage.h"
#include "model/authoring/relief/layer_relief.h"
#include "model/character/rig/deform.h"
#include "model/rigging/fit/performance.h"

namespace furrow {

struct SkinSample {
    QVector3D position;
    QVector3D normal;
    Colour colour; ///< linear
};

class SourceSkin {
public:
    /// It starts at rest, and refers to the performance. The skin's own normal map counts only
    /// `withNormalMap`.
    SourceSkin(const Performance& performance, bool withNormalMap, Progress& progress);

    void showFrame(std::size_t frame, Progress& progress);
    /// Safe from several threads at once.
    SkinSample at(SurfacePoint point) const;

private:
    struct TileDetail {
        ZoneCompositor zones;
        std::optional<SlopeMap> base;
        std::map<std::size_t, Raster<ReliefTexel>> reliefs; ///< by layer
    };

    void show(const Pose& pose, std::span<const QVector3D> positions);
    void readAlbedos(const Character& textured);

    const Performance& m_performance;
    Character m_actor;
    std::vector<PosedVertex> m_posed;
    std::map<Tile, TileDetail> m_tiles;
    std::vector<Shared<ColourMap>> m_albedos; ///< by patch; null if it has none
    std::vector<std::pair<Shared<ImageFile>, Shared<ColourMap>>> m_decoded;
};

} // namespace furrow
