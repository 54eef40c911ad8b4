// One stroke's work on a set of masks.
#pragma once

#include "model/authoring/paint/skin_canvas.h"

namespace furrow {

/// A tile without a mask counts as `unpainted` all over, and one that becomes so is dropped.
class MaskStroke {
public:
    /// `masks` are as the stroke finds them. Smaller ones grow to `side`.
    MaskStroke(SkinCanvas& canvas, TileMap<Mask> masks, float unpainted,
               int side = SkinCanvas::maskSide);

    const TileMap<Mask>& masks() const { return m_masks; }

    /// Takes texels towards the brush's goal. Flow builds up from dab to dab, as far as the
    /// opacity.
    void paint(std::span<const Dab> dabs);
    /// As paint(), but the goal is `change` away from what each texel was.
    void shift(std::span<const Dab> dabs, float change);
    /// Blurs over about `radius` millimetres of skin, across seams and tiles too.
    void smooth(std::span<const Dab> dabs, float radius);

    /// These start again from the masks as they were.
    /// Paints the UV island that holds `point`.
    void fill(SurfacePoint point, const Brush& brush);
    /// Paints all skin: fully on the near side of `from`, and fading to nothing at `to`.
    void gradient(QVector3D from, QVector3D to, const Brush& brush);

private:
    struct TileWork {
        Mask before;
        Mask cover; ///< how much of the stroke each texel has had
        Mask now;
    };

    TileWork& workOn(Tile tile);
    void publish(Tile tile);
    void lay(std::span<const Dab> dabs, const std::function<float(float)>& goalFor);
    void flood(const Brush& brush, const std::function<float(SurfacePoint)>& amountAt);

    SkinCanvas& m_canvas;
    TileMap<Mask> m_masks;
    float m_unpainted;
    int m_side;
    std::map<Tile, TileWork> m_work;
};

} // namespace furrow
