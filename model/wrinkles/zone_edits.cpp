#include "model/wrinkles/zone_edits.h"

#include "model/animation/channel_names.h"
#include "model/character/edits.h"
#include "model/core/error.h"
#include "model/core/names.h"
#include "model/paint/mask_filters.h"
#include "model/paint/skin_canvas.h"

namespace furrow {
namespace {

/// Swaps the sides of everything that drives a zone.
class DriverMirror {
public:
    explicit DriverMirror(const Character& character)
        : m_character(character), m_middle(middleOf(character)) {}

    QString control(const QString& name) const {
        const QString other = withSidesSwapped(name);
        return m_character.controlNames().contains(other) ? other : name;
    }

    void operator()(TableDriver& /*unsided*/) const {}
    void operator()(StrainDriver& /*unsided*/) const {}
    void operator()(ShapeDriver& driver) const {
        const auto [upperLeft, upperRight, lowerLeft, lowerRight] = driver.parts;
        driver = {control(driver.control), {upperRight, upperLeft, lowerRight, lowerLeft}};
    }
    void operator()(BonePoseDriver& driver) const {
        Pose reference;
        for (const auto& [name, turn] : driver.reference.turns) {
            reference.turns[bone(name)] = turn * QVector3D(1, -1, -1);
        }
        for (const auto& [name, move] : driver.reference.moves) {
            reference.moves[bone(name)] = move * QVector3D(-1, 1, 1);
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
    QString bone(const QString& name) const {
        const std::optional<std::size_t> index = indexOfName(m_character.bones, name);
        if (!index) {
            return name;
        }
        QVector3D opposite = m_character.bones[*index].position;
        opposite.setX(2 * m_middle - opposite.x());
        return std::ranges::min(m_character.bones, {},
                                [&](const Bone& other) {
                                    return length(other.position - opposite) -
                                           (other.name == name ? 1.0F : 0.0F);
                                })
            .name;
    }

    const Character& m_character;
    float m_middle;
};

} // namespace

void replaceCrease(WrinkleLayer& layer, std::size_t index, std::optional<Crease> crease) {
    Creases creases = *layer.creases;
    if (creases[index].isGenerated && layer.origin) {
        Creases retired = *layer.origin->retired;
        retired.push_back(creases[index]);
        layer.origin->retired = Shared(std::move(retired));
    }
    if (crease) {
        crease->isGenerated = false;
        creases[index] = *crease;
    } else {
        creases.erase(creases.begin() + std::ptrdiff_t(index));
    }
    layer.creases = Shared(std::move(creases));
}

std::size_t addCrease(WrinkleLayer& layer, const Crease& crease) {
    Creases creases = *layer.creases;
    creases.push_back(crease);
    layer.creases = Shared(std::move(creases));
    return layer.creases->size() - 1;
}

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
    zone.colour = character.zones[index].colour;
    character.zones[index] = std::move(zone);
    return index;
}

std::size_t putZone(Character& character, WrinkleZone zone) {
    const std::optional<std::size_t> same = indexOfName(character.zones, zone.name);
    if (!same || character.zones[*same].layer != zone.layer) {
        return insertZone(character, std::move(zone));
    }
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
    for (const auto& [sheet, mask] : source.masks) {
        const Shared<Mask> other = pictureOn(target.masks, sheet);
        const QSize size = other ? mask->size().expandedTo(other->size()) : mask->size();
        Raster<float> values = mask->values().resized(size);
        if (other) {
            std::ranges::transform(values.texels(), other->values().resized(size).texels(),
                                   values.texels().begin(), std::ranges::max);
        }
        target.masks[sheet] = Shared(Mask(values));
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
    for (const Sheet sheet : character.skinSheets()) {
        everywhere.masks[sheet] = full;
    }
    character.zones.push_back(everywhere);
}

} // namespace furrow
