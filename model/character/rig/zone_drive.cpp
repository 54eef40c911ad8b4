#include "model/character/rig/zone_drive.h"

#include "model/base/core/names.h"
#include "model/character/rig/joints.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/rig/strain.h"

#include <numeric>

namespace furrow {
namespace {

/// Of all expressions and shapes, each alone and fully on. Among equals, an expression wins.
std::optional<Pose> strongestControl(const Character& character, WrinkleZone zone) {
    zone.isMuted = false;
    zone.curve = {};
    std::optional<Pose> best;
    float most = 0;
    const Rig rig = Rig(character).withZones({zone});
    for (const ControlId control : character.controlIds()) {
        const Pose pose{{{control, 1.0F}}};
        const PosedRig posed(rig, pose);
        const std::vector<float> values =
            actsByVertex(zone.driver) ? posed.vertexWeights(0) : std::vector{posed.zoneSum(0)};
        if (const float total = std::accumulate(values.begin(), values.end(), 0.0F); total > most) {
            most = total;
            best = pose;
        }
    }
    return best;
}

} // namespace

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
        if (const auto bone = indexOfId(character.bones, hinge->bone)) {
            const float between = hinge->side == JointSide::Inner ? hinge->tightest : 180;
            return Pose{{}, {{hinge->bone, Joints(character).hingeRotation(*bone, between)}}};
        }
    }
    if (const auto* ball = std::get_if<BallDriver>(&zone.driver)) {
        if (const auto bone = indexOfId(character.bones, ball->bone)) {
            return Pose{{}, {{ball->bone, Joints(character).ballRotation(*bone, *ball)}}};
        }
    }
    return strongestControl(character, zone);
}

} // namespace furrow
