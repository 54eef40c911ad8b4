#include "model/export/content/mask_sharing.h"

#include "model/character/rig/posed_rig.h"
#include "model/character/rig/zone_drive.h"

#include <numeric>

namespace furrow {
namespace {

struct ZoneGroup {
    SharedMask zones;
    float area = 0;
    std::vector<float> responses; ///< its weight in each trial pose
};

std::vector<Pose> trialPoses(const Character& character) {
    std::vector<Pose> poses;
    for (const ControlId control : character.controlIds()) {
        poses.push_back({{{control, 1.0F}}});
    }
    for (const WrinkleZone& zone : character.zones) {
        if (kindOf(zone.driver) > DriverKind::Shape && !actsByVertex(zone.driver)) {
            poses.push_back(poseThatDrives(character, zone).value_or(Pose()));
        }
    }
    return poses;
}

void measureGroups(const Character& character, Tile tile, std::vector<ZoneGroup>& groups) {
    const std::vector<WrinkleZone>& zones = character.zones;
    for (ZoneGroup& group : groups) {
        const Raster<Mask::Value> mask = zones[group.zones.begin()->first].masks.at(tile)->dense();
        group.area = float(std::accumulate(mask.texels().begin(), mask.texels().end(), 1.0) /
                           double(mask.texels().size()));
    }
    const Rig rig = Rig(character).withZones(zones);
    for (const Pose& pose : trialPoses(character)) {
        const PosedRig posed(rig, pose);
        for (ZoneGroup& group : groups) {
            const std::size_t zone = group.zones.begin()->first;
            group.responses.push_back(actsByVertex(zones[zone].driver) ? 0
                                                                       : posed.zoneWeight(zone));
        }
    }
}

/// The squared error, over the skin and the poses, that sharing adds.
float costOfJoining(const ZoneGroup& a, const ZoneGroup& b) {
    return a.area * b.area / (a.area + b.area) *
           std::transform_reduce(a.responses.begin(), a.responses.end(), b.responses.begin(), 0.0F,
                                 std::plus(), [](float x, float y) { return square(x - y); });
}

void joinGroups(ZoneGroup& kept, const ZoneGroup& other) {
    const float share = other.area / (kept.area + other.area);
    for (auto& entry : kept.zones) {
        entry.second *= 1 - share;
    }
    for (const auto& [zone, gain] : other.zones) {
        kept.zones[zone] = gain * share;
    }
    kept.area += other.area;
    std::ranges::transform(kept.responses, other.responses, kept.responses.begin(),
                           [share](float a, float b) { return mix(a, b, share); });
}

/// False if no two can be joined.
bool joinCheapest(const Character& character, std::vector<ZoneGroup>& groups) {
    std::optional<std::tuple<float, std::size_t, std::size_t>> best;
    for (std::size_t first = 0; first < groups.size(); ++first) {
        for (std::size_t second = first + 1; second < groups.size(); ++second) {
            const WrinkleZone& a = character.zones[groups[first].zones.begin()->first];
            const WrinkleZone& b = character.zones[groups[second].zones.begin()->first];
            if (a.layer == b.layer && !actsByVertex(a.driver) && !actsByVertex(b.driver)) {
                const std::tuple pair(costOfJoining(groups[first], groups[second]), first, second);
                best = std::min(best.value_or(pair), pair);
            }
        }
    }
    if (best) {
        const auto [cost, first, second] = *best;
        joinGroups(groups[first], groups[second]);
        groups.erase(groups.begin() + std::ptrdiff_t(second));
    }
    return best.has_value();
}

} // namespace

std::vector<SharedMask> shareMasks(const Character& character, Tile tile, std::size_t most) {
    std::vector<ZoneGroup> groups;
    for (std::size_t zone = 0; zone < character.zones.size(); ++zone) {
        if (character.zones[zone].masks.contains(tile)) {
            groups.push_back({{{zone, 1.0F}}});
        }
    }
    if (groups.size() > most) {
        measureGroups(character, tile, groups);
    }
    while (groups.size() > most && joinCheapest(character, groups)) {
    }
    std::vector<SharedMask> masks(groups.size());
    std::ranges::transform(groups, masks.begin(), &ZoneGroup::zones);
    return masks;
}

} // namespace furrow
