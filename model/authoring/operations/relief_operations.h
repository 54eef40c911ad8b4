// Operations that carve a layer's relief, and draw and change its creases.
#pragma once

#include "model/authoring/paint/relief_stroke.h"
#include "model/authoring/paint/stroke.h"

namespace furrow {

/// What is left out stays as it is, or for a new crease takes its default.
struct CreaseSettings {
    std::optional<float> width, depth, taper, wear;

    static CreaseSettings of(const Crease& crease) {
        return {crease.width, crease.depth, crease.taper, crease.irregularity};
    }
    void applyTo(Crease& crease) const;

    static std::vector<Parameter> parameters();
    void packInto(Arguments& arguments) const { pack(arguments, width, depth, taper, wear); }
    static CreaseSettings unpack(Unpacker& next);
};

/// A crease's curve. Without normals, its points are brought onto the skin.
struct CreasePath {
    std::vector<QVector3D> points, normals;

    static CreasePath of(std::span<const CreasePoint> path);

    static std::vector<Parameter> parameters();
    void packInto(Arguments& arguments) const { pack(arguments, points, normals); }
    static CreasePath unpack(Unpacker& next);
};

/// A crease's point at a place on the skin; nothing for a place that is not skin. Where UVs
/// overlap, only one of the halves decides what the shared texels show, and the point goes there.
std::optional<CreasePoint> creasePointAt(SkinCanvas& canvas, std::optional<SurfacePoint> place);

/// The stroke of op::sculptRelief, piece by piece.
std::unique_ptr<LiveStroke> startReliefStroke(SkinCanvas& canvas, const Character& character,
                                              LayerId layer, ReliefBrush mode, const Stroke& style);

namespace op {

extern const Op<LayerId, ReliefBrush, Stroke> sculptRelief;
extern const Op<LayerId, CreasePath, CreaseSettings, bool> addCrease;
extern const Op<LayerId, int, CreasePath, CreaseSettings> editCrease;
extern const Op<LayerId, int> removeCrease;

} // namespace op

} // namespace furrow
