#include "model/authoring/operations/relief_operations.h"

#include "model/authoring/operations/layer_operations.h"
#include "model/authoring/relief/crease_edits.h"
#include "model/base/core/error.h"

namespace furrow {
namespace {

constexpr std::array<Term<ReliefBrush>, 4> reliefBrushes{{
    {ReliefBrush::Deepen, "deepen", "Deepen"},
    {ReliefBrush::Raise, "raise", "Raise"},
    {ReliefBrush::Smooth, "smooth", "Smooth"},
    {ReliefBrush::Erase, "erase", "Erase"},
}};

WrinkleLayer layerToCarve(Character character, LayerId layer) {
    const std::size_t index = layerOrLast(character, layer);
    return character.layers[index];
}

/// Dabs lie closer than on a mask, since light shows the least ripple in a height.
class LiveReliefStroke : public LiveStroke {
public:
    LiveReliefStroke(SkinCanvas& canvas, const Character& character, LayerId layer,
                     ReliefBrush mode, const Stroke& style)
        : LiveStroke(canvas, style, 0.06F), m_layer(layer), m_mode(mode),
          m_stroke(canvas, layerToCarve(character, layer), mode) {}

private:
    void lay(const std::vector<Dab>& dabs) override { m_stroke.apply(dabs); }
    Edit result() const override {
        return [layer = m_layer, carved = m_stroke.layer()](Character& character) {
            const std::size_t index = layerOrLast(character, layer);
            character.layers[index] = carved;
        };
    }
    Call callFor(const Stroke& stroke) const override {
        return op::sculptRelief(m_layer, m_mode, stroke);
    }

    LayerId m_layer;
    ReliefBrush m_mode;
    ReliefStroke m_stroke;
};

std::vector<CreasePoint> pointsOnSkin(const CreasePath& path, bool isMirrored, SkinCanvas& canvas) {
    if (path.points.size() < 2) {
        throw Error("A crease needs two points or more.");
    }
    std::vector<CreasePoint> points;
    for (std::size_t index = 0; index < path.points.size(); ++index) {
        if (!path.normals.empty() && !isMirrored) {
            points.push_back({path.points[index], path.normals[index]});
            continue;
        }
        const SurfacePoint place = skinNear(canvas, path.points[index]);
        const std::optional<CreasePoint> point =
            creasePointAt(canvas, isMirrored ? canvas.mirrored(place) : place);
        if (!point) {
            throw Error("The other side of the character has no skin for this crease.");
        }
        points.push_back(*point);
    }
    return points;
}

Param<int> creaseParameter() {
    return {"crease", "Its number in the layer, counted from 0.", Range{0}};
}

} // namespace

void CreaseSettings::applyTo(Crease& crease) const {
    crease.width = width.value_or(crease.width);
    crease.depth = depth.value_or(crease.depth);
    crease.taper = taper.value_or(crease.taper);
    crease.irregularity = wear.value_or(crease.irregularity);
}

std::vector<Parameter> CreaseSettings::parameters() {
    using Number = Param<std::optional<float>>;
    return parametersOf(
        Number{"width", "The width of the valley.", Range{0.3F, 15, "mm"}},
        Number{"depth", "The depth of the valley.", Range{0, 5, "mm"}},
        Number{"taper", "The share of the length over which the ends fade.", Range{0, 1}},
        Number{"wear", "It goes from a clean groove to weathered skin.", Range{0, 1}});
}

CreaseSettings CreaseSettings::unpack(Unpacker& next) {
    CreaseSettings settings;
    next.fill(settings.width, settings.depth, settings.taper, settings.wear);
    return settings;
}

CreasePath CreasePath::of(std::span<const CreasePoint> path) {
    CreasePath split;
    for (const auto& [position, normal] : path) {
        split.points.push_back(position);
        split.normals.push_back(normal);
    }
    return split;
}

std::vector<Parameter> CreasePath::parameters() {
    using Vectors = Param<std::vector<QVector3D>>;
    return parametersOf(
        Vectors{"points", "The curve passes through these, on or near the skin at rest.",
                Range{.unit = "mm"}, Optional()},
        Vectors{"normals",
                "With the skin's normal at each point, the points are taken as they are.",
                Range{-2, 2}, Optional()});
}

CreasePath CreasePath::unpack(Unpacker& next) {
    CreasePath path;
    next.fill(path.points, path.normals);
    if (!path.normals.empty() && path.normals.size() != path.points.size()) {
        throw Error("normals must have an entry for each point.");
    }
    return path;
}

std::optional<CreasePoint> creasePointAt(SkinCanvas& canvas, std::optional<SurfacePoint> place) {
    if (!place || !canvas.isSkin(*place)) {
        return std::nullopt;
    }
    const Character& character = canvas.character();
    const Surface& surface = *character.surface;
    const SurfacePoint shown = canvas
                                   .pick(character.tileOf(patchOf(surface, place->triangle)),
                                         valueAt(surface, *place, &SurfaceVertex::st))
                                   .value_or(*place);
    const SurfacePoint chosen =
        length(restPositionAt(surface, shown) - restPositionAt(surface, *place)) > 3 ? shown
                                                                                     : *place;
    return CreasePoint{restPositionAt(surface, chosen), restNormalAt(surface, chosen.inside())};
}

std::unique_ptr<LiveStroke> startReliefStroke(SkinCanvas& canvas, const Character& character,
                                              LayerId layer, ReliefBrush mode,
                                              const Stroke& style) {
    return std::make_unique<LiveReliefStroke>(canvas, character, layer, mode, style);
}

namespace op {

const Op<LayerId, ReliefBrush, Stroke> sculptRelief{
    {.name = "sculpt-relief",
     .label = "Sculpt a Stroke",
     .help = "Lays a brush stroke on a layer's height, creases and loaded maps.",
     .step = "{mode} {layer}",
     .isQuick = true},
    optionalLayerParameter(),
    {"mode", "What the brush does.", reliefBrushes, Default{ReliefBrush::Deepen}},
    {},
    [](const Character& now, OperationContext& context, LayerId layer, ReliefBrush mode,
       const Stroke& stroke) {
        return LiveReliefStroke(canvasFor(now, context), now, layer, mode, stroke)
            .replay(stroke, context.progress());
    }};

const Op<LayerId, CreasePath, CreaseSettings, bool> addCrease{
    {.name = "add-crease",
     .label = "Draw a Crease",
     .help = "Adds a wrinkle that is a curve on the skin, and stays editable.",
     .isQuick = true},
    optionalLayerParameter(),
    {},
    {},
    {"mirror", "Adds its twin on the other side too.", Default{false}},
    [](const Character& now, OperationContext& context, LayerId layer, const CreasePath& path,
       CreaseSettings settings, bool mirrors) -> Edit {
        SkinCanvas& canvas = canvasFor(now, context);
        Creases creases{{pointsOnSkin(path, false, canvas)}};
        if (mirrors) {
            creases.push_back({pointsOnSkin(path, true, canvas)});
        }
        return [=](Character& character) {
            const std::size_t index = layerOrLast(character, layer);
            for (Crease crease : creases) {
                settings.applyTo(crease);
                crease.seed = std::uint32_t(character.layers[index].creases->size());
                furrow::addCrease(character.layers[index], crease);
            }
        };
    }};

const Op<LayerId, int, CreasePath, CreaseSettings> editCrease{
    {.name = "edit-crease",
     .label = "Edit a Crease",
     .help = "Reshapes a crease or changes its settings. Auto-wrinkle then leaves it alone.",
     .isQuick = true},
    {"layer", "Its layer."},
    creaseParameter(),
    {},
    {},
    [](const Character& now, OperationContext& context, LayerId layer, int number,
       const CreasePath& path, CreaseSettings settings) -> Edit {
        const Creases& creases = *itemIn(now.layers, layer).creases;
        const std::size_t index = checkedIndex(number, creases.size(), "crease");
        Crease crease = creases[index];
        settings.applyTo(crease);
        if (!path.points.empty()) {
            crease.points = pointsOnSkin(path, false, canvasFor(now, context));
        }
        return [=, isChanged = crease != creases[index]](Character& character) {
            if (isChanged) {
                replaceCrease(itemIn(character.layers, layer), index, crease);
            }
        };
    }};

const Op<LayerId, int> removeCrease{
    {"remove-crease", "Remove a Crease", "Removes a crease. Auto-wrinkle will not put it back."},
    {"layer", "Its layer."},
    creaseParameter(),
    [](Character& character, LayerId layer, int number) {
        WrinkleLayer& home = itemIn(character.layers, layer);
        replaceCrease(home, checkedIndex(number, home.creases->size(), "crease"), {});
    }};

} // namespace op

} // namespace furrow
