// One stroke of a brush on a layer's relief.
#pragma once

#include "model/authoring/paint/mask_stroke.h"

namespace furrow {

enum class ReliefBrush { Deepen, Raise, Smooth, Erase };

/// Deepening and raising carve the layer's sculpted height. Smoothing and erasing act on that, on
/// its loaded maps, and on the stretch of each crease under the brush, which stays a curve.
class ReliefStroke {
public:
    /// The most that one stroke carves, at full opacity, as a share of the brush's diameter.
    static constexpr float depthPerDiameter = 0.15F;

    ReliefStroke(SkinCanvas& canvas, const WrinkleLayer& layer, ReliefBrush kind);

    const WrinkleLayer& layer() const { return m_layer; }
    void apply(std::vector<Dab> dabs);

private:
    /// Where one of a crease's touches lies on the posed skin.
    struct TouchPlace {
        QVector3D position;
        QVector3D normal;
        float cover = 0; ///< how much of the stroke it has had
    };

    void retouchCreases(std::span<const Dab> dabs);
    void retouchLoadedMaps(std::vector<Dab> dabs);

    WrinkleLayer m_layer;
    Shared<Creases> m_creasesBefore;
    ReliefBrush m_kind;
    MaskStroke m_sculpt, m_loaded;
    std::vector<std::vector<TouchPlace>> m_places; ///< by crease
};

} // namespace furrow
