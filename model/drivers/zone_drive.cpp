#include "model/drivers/zone_drive.h"

#include "model/core/names.h"
#include "model/drivers/strain.h"

#include <numeric>

namespace furrow {
namespace {

float largestOf(const std::vector<float>& values) {
    return values.empty() ? 0 : std::ranges::max(values);
}

/// Of all expressions and shapes, each alone and fully on. Among equals, an expression wins.
std::optional<Pose> strongestControl(Character character, WrinkleZone zone) {
    zone.isMuted = false;
    zone.curve = {};
    std::optional<Pose> best;
    float most = 0;
    for (const QString& control : character.controlNames()) {
        character.pose = {{{control, 1.0F}}};
        ZoneDrive drive(character);
        const std::vector<float> values =
            actsByVertex(zone.driver) ? drive.vertexWeights(zone) : std::vector{drive.sum(zone)};
        if (const float total = std::accumulate(values.begin(), values.end(), 0.0F); total > most) {
            most = total;
            best = character.pose;
        }
    }
    return best;
}

} // namespace

ZoneDrive::ZoneDrive(const Character& character)
    : m_character(character), m_pose(expandPose(character.pose, character.expressions)) {}

const Joints& ZoneDrive::joints() {
    return m_joints ? *m_joints : m_joints.emplace(m_character);
}

float ZoneDrive::tableSum(const WrinkleZone& zone) const {
    float total = 0;
    for (const auto& [control, amount] : zone.weights) {
        total += amount * valueOf(m_pose.weights, control);
    }
    return total;
}

Weights ZoneDrive::capturedScans(const WrinkleZone& zone) const {
    Weights amounts;
    if (m_character.pose.captured.capture && kindOf(zone.driver) == DriverKind::Table) {
        for (const ExpressionScan& scan : m_character.scans.expressions) {
            setValue(amounts, scan.name, valueOf(zone.weights, scan.shape));
        }
    }
    return amounts;
}

std::vector<float> ZoneDrive::capturedValues(const WrinkleZone& zone) const {
    std::vector<float> values(m_character.mesh().positions.size());
    for (const auto& [scan, amount] : capturedScans(zone)) {
        m_character.pose.captured.addScanWeights(scan, amount, values);
    }
    return values;
}

bool ZoneDrive::variesByVertex(const WrinkleZone& zone) const {
    return actsByVertex(zone.driver) || !capturedScans(zone).empty();
}

float ZoneDrive::referenceValue(const BonePoseDriver& driver) {
    float total = 0;
    float most = 0;
    int count = 0;
    for (std::size_t bone = 0; bone < m_character.bones.size(); ++bone) {
        const bool counts = driver.follows(m_character.bones[bone].name);
        if (const auto share =
                counts ? joints().towards(bone, driver.reference, m_pose) : std::nullopt) {
            total += *share;
            most = std::max(most, *share);
            ++count;
        }
    }
    return driver.mask == BoneMask::SkinWeights ? most : total / float(std::max(count, 1));
}

float ZoneDrive::driverValue(const Driver& driver) {
    return std::visit(
        Overloaded{[](const TableDriver&) { return 0.0F; },
                   [&](const ShapeDriver& shape) { return valueOf(m_pose.weights, shape.control); },
                   [&](const BonePoseDriver& bones) { return referenceValue(bones); },
                   [&](const HingeDriver& hinge) {
                       const auto bone = indexOfName(m_character.bones, hinge.bone);
                       const float bend =
                           bone ? joints().hingeBend(*bone, hinge.tightest, m_pose) : 0;
                       return bone && hinge.side == JointSide::Outer ? 1 - bend : bend;
                   },
                   [&](const BallDriver& ball) {
                       const auto bone = indexOfName(m_character.bones, ball.bone);
                       return bone ? joints().ballBend(*bone, ball, m_pose) : 0.0F;
                   },
                   [&](const StrainDriver& strain) { return largestOf(strainValues(strain)); }},
        driver);
}

float ZoneDrive::sum(const WrinkleZone& zone) {
    return tableSum(zone) + (capturedScans(zone).empty() ? driverValue(zone.driver)
                                                         : largestOf(capturedValues(zone)));
}

float ZoneDrive::weight(const WrinkleZone& zone) {
    return zone.isMuted ? 0 : zone.curve(sum(zone));
}

std::vector<float> ZoneDrive::strainValues(const StrainDriver& driver) {
    std::vector<float>& strain = m_strain[driver.measure];
    if (strain.empty()) {
        strain = vertexStrain(m_character, m_character.pose, driver.measure);
    }
    const float scale = driver.scale();
    std::vector<float> values(strain.size());
    std::ranges::transform(strain, values.begin(),
                           [scale](float value) { return std::max(value * scale, 0.0F); });
    return values;
}

std::vector<float> ZoneDrive::boneValues(const BonePoseDriver& driver, const ResponseCurve& curve) {
    std::vector<float> byBone(m_character.bones.size());
    for (std::size_t bone = 0; bone < byBone.size(); ++bone) {
        const std::optional<float> share = joints().towards(bone, driver.reference, m_pose);
        byBone[bone] = share ? curve(*share) : 0;
    }
    // Hughes, equation 4.2: a bone counts in full wherever it has any weight.
    std::vector<float> values(m_character.mesh().positions.size());
    for (const Influence& influence : m_character.mesh().influences) {
        values[influence.vertex] += influence.weight > 0 ? byBone[influence.bone] : 0;
    }
    return values;
}

std::vector<float> ZoneDrive::vertexWeights(const WrinkleZone& zone) {
    const auto* bones = std::get_if<BonePoseDriver>(&zone.driver);
    std::vector<float> values;
    if (const auto* strain = std::get_if<StrainDriver>(&zone.driver)) {
        values = strainValues(*strain);
    } else {
        values = bones != nullptr ? boneValues(*bones, zone.curve) : capturedValues(zone);
    }
    const ResponseCurve curve = bones != nullptr ? ResponseCurve() : zone.curve;
    const float table = tableSum(zone);
    for (float& value : values) {
        value = zone.isMuted ? 0 : curve(value + table);
    }
    return values;
}

std::vector<WeightedMasks> masksShowing(const Character& character, const WrinkleZone& zone) {
    std::vector<WeightedMasks> shown;
    if (const auto* shape = std::get_if<ShapeDriver>(&zone.driver)) {
        for (std::size_t part = 0; part < facePartCount; ++part) {
            shown.push_back({character.skinMap(facePart(part)), shape->parts[part]});
        }
    } else {
        shown.push_back({zone.masks});
    }
    std::erase_if(shown,
                  [](const WeightedMasks& one) { return one.masks.empty() || one.weight == 0; });
    return shown;
}

std::optional<Pose> poseThatDrives(const Character& character, const WrinkleZone& zone) {
    if (const auto* bones = std::get_if<BonePoseDriver>(&zone.driver);
        bones != nullptr && bones->reference != Pose()) {
        return bones->reference;
    }
    if (const auto* hinge = std::get_if<HingeDriver>(&zone.driver)) {
        if (const auto bone = indexOfName(character.bones, hinge->bone)) {
            const float between = hinge->side == JointSide::Inner ? hinge->tightest : 180;
            return Pose{{}, {{hinge->bone, Joints(character).hingeTurn(*bone, between)}}};
        }
    }
    if (const auto* ball = std::get_if<BallDriver>(&zone.driver)) {
        if (const auto bone = indexOfName(character.bones, ball->bone)) {
            return Pose{{}, {{ball->bone, Joints(character).ballTurn(*bone, *ball)}}};
        }
    }
    return strongestControl(character, zone);
}

} // namespace furrow
