// Operations on a zone's mask, or on one of the skin's painted maps.
#pragma once

#include "model/authoring/paint/paint_target.h"
#include "model/authoring/paint/stroke.h"
#include "model/authoring/wrinkles/map_loading.h"

namespace furrow {

/// A PaintTarget that stays true while zones come and go.
struct MaskChoice {
    ZoneId zone;
    std::optional<SkinMap> map;

    static MaskChoice of(const Character& character, PaintTarget target);
    PaintTarget in(const Character& character) const;

    static std::vector<Parameter> parameters();
    void packInto(Arguments& arguments) const { pack(arguments, zone, map); }
    static MaskChoice unpack(Unpacker& next);
};

enum class MaskBrush { Paint, Erase, Smooth };

inline constexpr std::array<Term<MaskChannel>, 5> maskChannels{{
    {MaskChannel::Grey, "grey", "Grey"},
    {MaskChannel::Red, "red", "Red"},
    {MaskChannel::Green, "green", "Green"},
    {MaskChannel::Blue, "blue", "Blue"},
    {MaskChannel::Alpha, "alpha", "Alpha"},
}};

/// The stroke of op::paintMask, piece by piece.
std::unique_ptr<LiveStroke> startMaskStroke(SkinCanvas& canvas, const Character& character,
                                            MaskChoice mask, MaskBrush mode, float value,
                                            const Stroke& style);

namespace op {

extern const Op<MaskChoice, MaskBrush, float, Stroke> paintMask;
extern const Op<MaskChoice, QVector3D, bool, float, float> fillMask;
extern const Op<MaskChoice, QVector3D, QVector3D, bool, float, float> paintGradient;
extern const Op<MaskChoice> invertMask;
extern const Op<MaskChoice, float> growMask;
extern const Op<MaskChoice> clearMask;
extern const Op<MaskChoice, QString, MaskChannel, int> loadMask;
extern const Op<QString, LayerId, int> loadMasksAsZones;

} // namespace op

} // namespace furrow
