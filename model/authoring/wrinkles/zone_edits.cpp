#include "model/authoring/wrinkles/zone_edits.h"

#include "model/authoring/paint/mask_filters.h"
#include "model/authoring/paint/skin_canvas.h"
#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/character/edits/edits.h"
#include "model/import/takes/channel_names.h"

namespace furrow {
namespace {

/// Swaps the sides of everything that drives a zone.
class DriverMirror {
public:
    explicit DriverMirror(const Character& character)
        : m_character(character), m_middle(middleOf(character)) {}

    ControlId control(ControlId own) const {
        const ControlId other = m_character.controlNamed(withSidesSwapped(m_character.nameOf(own)));
        return other ? other : own;
    }

    void operator()(TableDriver& /*unsided*/) const {}
    void operator()(StrainDriver& /*unsided*/) const {}
    void operator()(ShapeDriver& driver) const {
        const auto [upperLeft, upperRight, lowerLeft, lowerRight] = driver.parts;
        driver = {control(driver.control), {upperRight, upperLeft, lowerRight, lowerLeft}};
    }
    void operator()(BonePoseDriver& driver) const {
        Pose reference;
        for (const auto& [id, rotation] : driver.reference.rotations) {
            reference.rotations[bone(id)] = rotation * QVector3D(1, -1, -1);
        }
        for (const auto& [id, move] : driver.reference.translations) {
            reference.translations[bone(id)] = move * QVector3D(-1, 1, 1);
        }
        driver = {reference, driver.mask, bone(driver.bone)};
    }
    void operator()(HingeDriver& driver) const { driver.bone = bone(driver.bone); }
    void operator()(BallDriver& driver) const {
        constexpr std::array opposites{Quadrant::Front, Quadrant::Back, Quadrant::Right,
                                       Quadrant::Left};
        driver = {bone(driver.bone), driver.fullBend, opposites[std::size_t(driver.quadrant)]};
    }

private:
    /// By place, since skeletons mark their sides in too many ways.
    BoneId bone(BoneId own) const {
        const std::optional<std::size_t> index = indexOfId(m_character.bones, own);
        if (!index) {
            return own;
        }
        QVector3D opposite = m_character.bones[*index].position;
        opposite.setX(2 * m_middle - opposite.x());
        return std::ranges::min(m_character.bones, {},
                                [&](const Bone& other) {
                                    return length(other.position - opposite) -
                                           (other.id == own ? 1.0F : 0.0F);
                                })
            .id;
    }

    const Character& m_character;
    float m_middle;
};

} // namespace

WrinkleZone mirroredZone(const Character& character, const WrinkleZone& zone, Progress& progress) {
    const DriverMirror mirror(character);
    WrinkleZone other = zone;
    const QString swapped = withSidesSwapped(zone.name);
    other.name = swapped != zone.name ? swapped : zone.name + " mirrored";
    other.origin = {};
    other.masks = mirroredMasks(character, {zone.masks}, progress);
    other.weights.clear();
    for (const auto& [control, weight] : zone.weights) {
        other.weights[mirror.control(control)] = weight;
    }
    std::visit(mirror, other.driver);
    return other;
}

std::size_t insertZone(Character& character, WrinkleZone zone) {
    const std::size_t index = addZone(character, zone.layer, zone.name);
    zone.name = character.zones[index].name;
    zone.id = character.zones[index].id;
    zone.colour = character.zones[index].colour;
    character.zones[index] = std::move(zone);
    return index;
}

std::size_t putZone(Character& character, WrinkleZone zone) {
    const std::optional<std::size_t> same = indexOfName(character.zones, zone.name);
    if (!same || character.zones[*same].layer != zone.layer) {
        return insertZone(character, std::move(zone));
    }
    zone.id = character.zones[*same].id;
    zone.colour = character.zones[*same].colour;
    zone.origin = character.zones[*same].origin;
    character.zones[*same] = std::move(zone);
    return *same;
}

void mergeZones(Character& character, std::size_t zone, std::size_t into) {
    const WrinkleZone& source = character.zones[zone];
    WrinkleZone& target = character.zones[into];
    if (source.layer != target.layer) {
        throw Error(phrase("\"%1\" and \"%2\" are on different layers, so they cannot be merged.",
                           source.name, target.name));
    }
    if (source.driver != target.driver) {
        throw Error(
            phrase("\"%1\" and \"%2\" have different drivers, and one zone can follow only one.",
                   source.name, target.name));
    }
    const bool isEverywhere =
        actsByVertex(source.driver) && (source.masks.empty() || target.masks.empty());
    for (const auto& [tile, mask] : source.masks) {
        const Shared<Mask> other = pictureOn(target.masks, tile);
        const QSize size = other ? mask->size().expandedTo(other->size()) : mask->size();
        Raster<float> values = mask->values().resized(size);
        if (other) {
            std::ranges::transform(values.texels(), other->values().resized(size).texels(),
                                   values.texels().begin(), std::ranges::max);
        }
        target.masks[tile] = Shared(Mask(values));
    }
    if (isEverywhere) {
        target.masks.clear();
    }
    for (const auto& [control, weight] : source.weights) {
        if (std::abs(weight) > std::abs(valueOf(target.weights, control))) {
            target.weights[control] = weight;
        }
    }
    removeZone(character, zone);
}

void soloZone(Character& character, std::size_t zone) {
    for (std::size_t index = 0; index < character.zones.size(); ++index) {
        character.zones[index].isMuted |= index != zone;
    }
}

void revealLayer(Character& character, std::size_t layer) {
    static const Shared<Mask> full(Mask({1, 1}, 1));
    WrinkleZone everywhere{.layer = layer, .curve = {CurveKind::Edited, {{0, 1}}}};
    for (const Tile tile : character.skinTiles()) {
        everywhere.masks[tile] = full;
    }
    character.zones.push_back(everywhere);
}

} // namespace furrow
