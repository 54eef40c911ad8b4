#include "model/character/rig/driver_values.h"

namespace furrow {
namespace {

float largestOf(const std::vector<float>& values) {
    return values.empty() ? 0 : std::ranges::max(values);
}

float tableSum(const PosedRig& posed, const CompiledZone& zone) {
    float total = 0;
    for (const auto& [control, weight] : zone.table) {
        total += weight * posed.inputs().weights[control];
    }
    return total;
}

std::vector<float> capturedValues(const PosedRig& posed, const CompiledZone& zone,
                                  const CapturedMoment& captured) {
    std::vector<float> values(posed.rig().surface().mesh().positions.size());
    for (const auto& [scan, amount] : zone.scans) {
        captured.addScanWeights(scan, amount, values);
    }
    return values;
}

std::vector<float> strainValues(const PosedRig& posed, const StrainDriver& driver) {
    std::vector<float> values = posed.strain(driver.measure);
    for (float& value : values) {
        value = std::max(value * driver.scale(), 0.0F);
    }
    return values;
}

/// How far each bone that the reference pose moves has gone towards it.
std::map<std::size_t, float> referenceShares(const PosedRig& posed, const CompiledZone& zone) {
    std::map<std::size_t, float> shares;
    for (const auto& [bone, reference] : zone.reference) {
        if (const auto share =
                posed.rig().joints().towards(bone, reference, posed.inputs().bones[bone])) {
            shares[bone] = *share;
        }
    }
    return shares;
}

float referenceValue(const PosedRig& posed, const CompiledZone& zone, BoneMask mask) {
    const std::map<std::size_t, float> shares = referenceShares(posed, zone);
    float total = 0;
    float most = 0;
    for (const auto& entry : shares) {
        total += entry.second;
        most = std::max(most, entry.second);
    }
    return mask == BoneMask::SkinWeights ? most
                                         : total / float(std::max<std::size_t>(shares.size(), 1));
}

std::vector<float> boneValues(const PosedRig& posed, const CompiledZone& zone) {
    std::vector<float> byBone(posed.rig().bones().size());
    for (const auto& [bone, share] : referenceShares(posed, zone)) {
        byBone[bone] = zone.curve(share);
    }
    // Hughes, equation 4.2: a bone counts in full wherever it has any weight.
    const Mesh& mesh = posed.rig().surface().mesh();
    std::vector<float> values(mesh.positions.size());
    for (const Influence& influence : mesh.influences) {
        values[influence.vertex] += influence.weight > 0 ? byBone[influence.bone] : 0;
    }
    return values;
}

float driverValue(const PosedRig& posed, const CompiledZone& zone) {
    const RigInputs& inputs = posed.inputs();
    const std::optional<std::size_t> source = zone.source;
    return std::visit(
        Overloaded{
            [](const TableDriver&) { return 0.0F; },
            [&](const ShapeDriver&) { return source ? inputs.weights[*source] : 0.0F; },
            [&](const BonePoseDriver& bones) { return referenceValue(posed, zone, bones.mask); },
            [&](const HingeDriver& hinge) {
                if (!source) {
                    return 0.0F;
                }
                const float bend =
                    posed.rig().joints().hingeBend(*source, hinge.tightest, inputs.bones[*source]);
                return hinge.side == JointSide::Outer ? 1 - bend : bend;
            },
            [&](const BallDriver& ball) {
                return source ? posed.rig().joints().ballBend(*source, ball, inputs.bones[*source])
                              : 0.0F;
            },
            [&](const StrainDriver& strain) { return largestOf(strainValues(posed, strain)); }},
        zone.driver);
}

} // namespace

float drivenSum(const PosedRig& posed, const CompiledZone& zone, const CapturedMoment& captured) {
    return tableSum(posed, zone) + (blendsScans(zone, captured)
                                        ? largestOf(capturedValues(posed, zone, captured))
                                        : driverValue(posed, zone));
}

std::vector<float> drivenVertexWeights(const PosedRig& posed, const CompiledZone& zone,
                                       const CapturedMoment& captured) {
    const bool followsBones = kindOf(zone.driver) == DriverKind::BonePose;
    std::vector<float> values;
    if (const auto* strain = std::get_if<StrainDriver>(&zone.driver)) {
        values = strainValues(posed, *strain);
    } else {
        values = followsBones ? boneValues(posed, zone) : capturedValues(posed, zone, captured);
    }
    const ResponseCurve curve = followsBones ? ResponseCurve() : zone.curve;
    const float table = tableSum(posed, zone);
    for (float& value : values) {
        value = zone.isMuted ? 0 : curve(value + table);
    }
    return values;
}

} // namespace furrow
