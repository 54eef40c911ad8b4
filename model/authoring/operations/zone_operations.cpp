#include "model/authoring/operations/zone_operations.h"

#include "model/authoring/operations/layer_operations.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/error.h"
#include "model/character/edits/edits.h"

namespace furrow {

namespace op {

const Op<QString, LayerId> addZone{
    {"add-zone", "Add Zone", "Adds a zone, with a blank mask, to a layer."},
    {"name", "A number is added if it is taken.", Default{"Zone"}},
    optionalLayerParameter(),
    [](Character& character, const QString& name, LayerId layer) {
        furrow::addZone(character, layerOrLast(character, layer), checkedName(name, {}, {}));
    }};

const Op<ZoneId, QString> renameZone{{"rename-zone", "Rename Zone", "Gives a zone another name."},
                                     {"zone", "The zone."},
                                     {"name", "Its new name."},
                                     [](Character& character, ZoneId zone, const QString& name) {
                                         furrow::renameZone(character,
                                                            indexIn(character.zones, zone), name);
                                     }};

const Op<ZoneId> removeZone{{"remove-zone", "Remove Zone", "Removes a zone."},
                            {"zone", "The zone."},
                            [](Character& character, ZoneId zone) {
                                furrow::removeZone(character, indexIn(character.zones, zone));
                            }};

const Op<ZoneId, bool> muteZone{{.name = "mute-zone",
                                 .label = "Mute or Unmute a Zone",
                                 .help = "A muted zone shows nothing, and is left out of exports.",
                                 .nameStep = [](const Call& call, const Character&) -> QString {
                                     return valueAs<bool>(call.argument("muted")) ? "Mute Zone"
                                                                                  : "Unmute Zone";
                                 }},
                                {"zone", "The zone."},
                                {"muted", "Whether it is muted.", Default{true}},
                                [](Character& character, ZoneId zone, bool muted) {
                                    itemIn(character.zones, zone).isMuted = muted;
                                }};

const Op<ZoneId, LayerId> moveZone{{"move-zone", "Move Zone", "Puts a zone on another layer."},
                                   {"zone", "The zone."},
                                   {"layer", "Where it goes."},
                                   [](Character& character, ZoneId zone, LayerId layer) {
                                       itemIn(character.zones, zone).layer =
                                           indexIn(character.layers, layer);
                                   }};

const Op<ZoneId, ZoneId> mergeZones{
    {"merge-zones", "Merge Zones",
     "Joins two zones that have the same layer and driver. The larger mask and weights win."},
    {"zone", "The zone that goes."},
    {"into", "The zone that stays."},
    [](Character& character, ZoneId zone, ZoneId into) {
        if (zone == into) {
            throw Error("A zone cannot be merged into itself.");
        }
        furrow::mergeZones(character, indexIn(character.zones, zone),
                           indexIn(character.zones, into));
    }};

const Op<ZoneId> mirrorZone{
    {"mirror-zone", "Mirror Zone",
     "Makes or renews a zone's twin on the other side, with its mask, name and drivers mirrored."},
    {"zone", "The zone."},
    [](const Character& now, OperationContext& context, ZoneId zone) -> Edit {
        return
            [now, &context, twin = mirroredZone(now, itemIn(now.zones, zone), context.progress())](
                Character& character) {
                checkTakesPoses(now, character);
                WrinkleZone placed = twin;
                placed.layer = indexIn(character.layers, now.layers[twin.layer].id);
                const std::size_t index = putZone(character, placed);
                context.attachment<ZoneId>() = character.zones[index].id;
            };
    }};

const Op<ZoneId, ControlId, float> setZoneWeight{
    {"set-zone-weight", "Zone Weight",
     "Says how much an expression or a shape adds to a zone's weight."},
    {"zone", "The zone."},
    {"control", "The expression or shape."},
    {"weight", "A negative weight cancels what others add.",
     Range{-largestZoneWeight, largestZoneWeight}, Default{1.0F}},
    [](Character& character, ZoneId zone, ControlId control, float weight) {
        setValue(itemIn(character.zones, zone).weights, control, weight);
    }};

const Op<ZoneId, float> setZoneRedness{
    {"set-zone-redness", "Zone Redness", "Says how a zone colours the skin at full weight."},
    {"zone", "The zone."},
    {"redness", "Above 0 it reddens, and below 0 it pales.", Range{-1, 1}},
    [](Character& character, ZoneId zone, float redness) {
        itemIn(character.zones, zone).flush = redness;
    }};

const Op<ZoneId, CurveKind, std::vector<QVector2D>> setResponse{
    {"set-response", "Response Curve", "Says how a zone's weight follows its driver."},
    {"zone", "The zone."},
    {"kind", "The curve.", curveKinds},
    {"points", "An edited curve joins these. Without them it starts as the present curve.",
     Range{0, 1}, Optional()},
    [](Character& character, ZoneId zone, CurveKind kind, const std::vector<QVector2D>& points) {
        ResponseCurve& curve = itemIn(character.zones, zone).curve;
        if (!points.empty() &&
            (kind != CurveKind::Edited || !std::ranges::is_sorted(points, {}, &QVector2D::x))) {
            throw Error("Points are for an edited curve, and must go from left to right.");
        }
        curve = kind == CurveKind::Edited && points.empty() ? curve.editable()
                                                            : ResponseCurve{kind, points};
    }};

} // namespace op

} // namespace furrow
