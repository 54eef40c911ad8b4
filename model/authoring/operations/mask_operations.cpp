#include "model/authoring/operations/mask_operations.h"

#include "model/authoring/operations/layer_operations.h"
#include "model/authoring/paint/mask_filters.h"
#include "model/authoring/paint/mask_stroke.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/error.h"
#include "model/import/textures/texture_reader.h"

#include <QFileInfo>

namespace furrow {
namespace {

constexpr std::array<Term<MaskBrush>, 3> maskBrushes{{{MaskBrush::Paint, "paint", "Paint"},
                                                      {MaskBrush::Erase, "erase", "Erase"},
                                                      {MaskBrush::Smooth, "smooth", "Smooth"}}};

Param<float> valueParameter() {
    return {"value",
            "The gloss or scattering strength that is painted. A mask is always painted towards 1.",
            Range{0, 1}, Default{1.0F}};
}

float goalFor(PaintTarget target, bool erases, float value) {
    return erases ? unpaintedValue(target) : (isMask(target) ? 1 : value);
}

Stroke towards(Stroke style, float goal) {
    style.brush.goal = goal;
    return style;
}

MaskStroke strokeOn(SkinCanvas& canvas, const Character& character, PaintTarget target) {
    return {canvas, masksOf(character, target), unpaintedValue(target)};
}

/// Void if the masks have been changed since `now`.
Edit replacingMasks(const Character& now, MaskChoice mask, const TileMap<Mask>& masks) {
    return [mask, masks, before = masksOf(now, mask.in(now))](Character& character) {
        checkUnchanged(before, std::exchange(masksOf(character, mask.in(character)), masks));
    };
}

class LiveMaskStroke : public LiveStroke {
public:
    LiveMaskStroke(SkinCanvas& canvas, const Character& character, MaskChoice mask, MaskBrush mode,
                   float value, const Stroke& style)
        : LiveStroke(canvas,
                     towards(style, goalFor(mask.in(character), mode == MaskBrush::Erase, value)),
                     0.12F),
          m_mask(mask), m_mode(mode), m_value(value),
          m_stroke(strokeOn(canvas, character, mask.in(character))) {}

private:
    void lay(const std::vector<Dab>& dabs) override {
        m_mode == MaskBrush::Smooth ? m_stroke.smooth(dabs, dabs.front().brush.diameter / 7)
                                    : m_stroke.paint(dabs);
    }
    Edit result() const override {
        return [mask = m_mask, masks = m_stroke.masks()](Character& character) {
            masksOf(character, mask.in(character)) = masks;
        };
    }
    Call callFor(const Stroke& stroke) const override {
        return op::paintMask(m_mask, m_mode, m_value, stroke);
    }

    MaskChoice m_mask;
    MaskBrush m_mode;
    float m_value;
    MaskStroke m_stroke;
};

} // namespace

MaskChoice MaskChoice::of(const Character& character, PaintTarget target) {
    const auto* index = std::get_if<std::size_t>(&target);
    return index != nullptr ? MaskChoice{character.zones[*index].id, {}}
                            : MaskChoice{{}, std::get<SkinMap>(target)};
}

PaintTarget MaskChoice::in(const Character& character) const {
    return map ? PaintTarget(*map) : PaintTarget(indexIn(character.zones, zone));
}

std::vector<Parameter> MaskChoice::parameters() {
    return parametersOf(
        Param<ZoneId>{"zone", "The zone whose mask it is.", Optional()},
        Param<std::optional<SkinMap>>{"map", "One of the skin's maps, in the place of a zone.",
                                      skinMapKinds});
}

MaskChoice MaskChoice::unpack(Unpacker& next) {
    MaskChoice choice;
    next.fill(choice.zone, choice.map);
    if (bool(choice.zone) == choice.map.has_value()) {
        throw Error("Give either a zone or a map.");
    }
    return choice;
}

std::unique_ptr<LiveStroke> startMaskStroke(SkinCanvas& canvas, const Character& character,
                                            MaskChoice mask, MaskBrush mode, float value,
                                            const Stroke& style) {
    return std::make_unique<LiveMaskStroke>(canvas, character, mask, mode, value, style);
}

namespace op {

const Op<MaskChoice, MaskBrush, float, Stroke> paintMask{
    {.name = "paint-mask",
     .label = "Paint a Stroke",
     .help =
         "Lays a brush stroke on a zone's mask or a skin map, with the skin in its present pose.",
     .step = "{mode} {zone}{map}",
     .isQuick = true},
    {},
    {"mode", "What the brush does.", maskBrushes, Default{MaskBrush::Paint}},
    valueParameter(),
    {},
    [](const Character& now, OperationContext& context, MaskChoice mask, MaskBrush mode,
       float value, const Stroke& stroke) {
        return LiveMaskStroke(canvasFor(now, context), now, mask, mode, value, stroke)
            .replay(stroke, context.progress());
    }};

const Op<MaskChoice, QVector3D, bool, float, float> fillMask{
    {.name = "fill-mask",
     .label = "Fill an Island",
     .help = "Paints a whole UV island of a zone's mask or a skin map.",
     .step = "Fill {zone}{map}",
     .isQuick = true},
    {},
    {"point", "A point on the island, at rest.", Range{.unit = "mm"}},
    {"erase", "Takes paint away instead.", Default{false}},
    valueParameter(),
    {"opacity", "How much is laid on.", Range{0, 1}, Default{1.0F}},
    [](const Character& now, OperationContext& context, MaskChoice mask, QVector3D point,
       bool erases, float value, float opacity) {
        SkinCanvas& canvas = canvasFor(now, context);
        MaskStroke stroke = strokeOn(canvas, now, mask.in(now));
        stroke.fill(skinNear(canvas, point),
                    {.goal = goalFor(mask.in(now), erases, value), .opacity = opacity});
        return replacingMasks(now, mask, stroke.masks());
    }};

const Op<MaskChoice, QVector3D, QVector3D, bool, float, float> paintGradient{
    {.name = "paint-gradient",
     .label = "Paint a Gradient",
     .help = "Paints all the skin on one side of a point, and fades towards another.",
     .step = "Gradient on {zone}{map}",
     .isQuick = true},
    {},
    {"from", "Where the paint is full, on the posed skin.", Range{.unit = "mm"}},
    {"to", "Where it ends.", Range{.unit = "mm"}},
    {"erase", "Takes paint away instead.", Default{false}},
    valueParameter(),
    {"opacity", "How much is laid on.", Range{0, 1}, Default{1.0F}},
    [](const Character& now, OperationContext& context, MaskChoice mask, QVector3D from,
       QVector3D to, bool erases, float value, float opacity) {
        MaskStroke stroke = strokeOn(canvasFor(now, context), now, mask.in(now));
        stroke.gradient(from, to,
                        {.goal = goalFor(mask.in(now), erases, value), .opacity = opacity});
        return replacingMasks(now, mask, stroke.masks());
    }};

const Op<MaskChoice> invertMask{
    {"invert-mask", "Invert the Mask", "Swaps what is painted and what is not.",
     "Invert {zone}{map}"},
    {},
    [](const Character& now, OperationContext& context, MaskChoice mask) {
        const PaintTarget target = mask.in(now);
        return replacingMasks(
            now, mask,
            invertedMasks(now, {masksOf(now, target), unpaintedValue(target)}, context.progress()));
    }};

const Op<MaskChoice, float> growMask{
    {.name = "grow-mask",
     .label = "Grow or Shrink the Mask",
     .help = "Moves the paint's edges over the skin, across seams and tiles too.",
     .nameStep =
         [](const Call& call, const Character& character) {
             return (valueAs<float>(call.argument("by")) < 0 ? "Shrink " : "Grow ") +
                    call.display("zone", character) + call.display("map", character);
         }},
    {},
    {"by", "A negative distance shrinks it.", Range{-20, 20, "mm"}, Default{2.0F}},
    [](const Character& now, OperationContext& context, MaskChoice mask, float by) {
        const PaintTarget target = mask.in(now);
        return replacingMasks(now, mask,
                              grownMasks(now, {masksOf(now, target), unpaintedValue(target)}, by,
                                         context.progress()));
    }};

const Op<MaskChoice> clearMask{
    {"clear-mask", "Clear the Mask", "Takes all the paint away.", "Clear {zone}{map}"},
    {},
    [](Character& character, MaskChoice mask) { masksOf(character, mask.in(character)).clear(); }};

const Op<MaskChoice, QString, MaskChannel, int> loadMask{
    {"load-mask", "Load Mask", "Takes a zone's mask or a skin map from a picture."},
    {},
    {"file", "The picture.", ParameterKind::File},
    {"channel", "Which part of it.", maskChannels, Default{MaskChannel::Grey}},
    textureSetParameter(),
    [](const Character& now, OperationContext&, MaskChoice mask, const QString& file,
       MaskChannel channel, int textureSet) -> Edit {
        return [=, masks = maskFrom(readTexture(file, now.tiles()), now, channel, textureSet,
                                    unpaintedValue(mask.in(now)))](Character& character) {
            replaceSet(masksOf(character, mask.in(character)), masks, textureSet);
        };
    }};

const Op<QString, LayerId, int> loadMasksAsZones{
    {"load-masks-as-zones", "Load Masks as Zones",
     "Adds a zone for a grey picture, or for each channel that a packed one uses."},
    {"file", "The picture.", ParameterKind::File},
    optionalLayerParameter(),
    textureSetParameter(),
    [](const Character& now, OperationContext&, const QString& file, LayerId layer,
       int textureSet) -> Edit {
        const Texture texture = readTexture(file, now.tiles());
        std::vector<WrinkleZone> zones;
        for (const MaskChannel channel : maskChannelsOf(texture)) {
            const QString suffix =
                channel == MaskChannel::Grey ? QString() : QString(' ') + "RGBA"[int(channel)];
            zones.push_back({.name = QFileInfo(file).baseName() + suffix,
                             .masks = maskFrom(texture, now, channel, textureSet)});
        }
        return [zones, layer](Character& character) {
            const std::size_t index = layerOrLast(character, layer);
            for (WrinkleZone zone : zones) {
                zone.layer = index;
                insertZone(character, zone);
            }
        };
    }};

} // namespace op

} // namespace furrow
