#include "model/authoring/generate/auto_wrinkle.h"

#include "model/authoring/generate/crease_growth.h"
#include "model/authoring/generate/found_zone.h"
#include "model/base/core/error.h"
#include "model/base/core/parallel.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/joints.h"
#include "model/character/surface/texel_map.h"

namespace furrow {
namespace {

/// Zones that share their creases.
struct ZoneGroup {
    std::vector<const FoundZone*> zones;
    std::optional<float> spacing;
};

/// The share of a zone's squeezed skin on which the other's creases would cross its own.
float crossing(const SkinSurvey& survey, const FoundZone& zone, const FoundZone& other) {
    float crossed = 0;
    float whole = 1e-6F;
    for (std::size_t vertex = 0; vertex < zone.mask.size(); ++vertex) {
        const float area = survey.areas()[vertex] * zone.mask[vertex];
        whole += area;
        if (area > 0 && other.mask[vertex] > 0) {
            const QVector3D normal = survey.surface().restNormals()[vertex];
            const float cosine = dot(squeezeOf(zone.strain[vertex], normal).direction,
                                     squeezeOf(other.strain[vertex], normal).direction);
            crossed += area * other.mask[vertex] * smoothstep(0.9F, 0.6F, std::abs(cosine));
        }
    }
    return crossed / whole;
}

/// Zones stay together as an earlier run had them, where the artist's edited creases are. Those
/// that are so grouped are taken out of `zones`.
std::vector<ZoneGroup> earlierGroups(const Character& character,
                                     std::vector<const FoundZone*>& zones) {
    std::vector<ZoneGroup> groups;
    for (const WrinkleLayer& layer : character.layers) {
        const auto own = std::ranges::stable_partition(zones, [&](const FoundZone* found) {
            return !layer.origin || !layer.origin->zones.contains(found->zone.origin.key);
        });
        if (!own.empty()) {
            groups.push_back({{own.begin(), own.end()}});
            zones.erase(own.begin(), own.end());
        }
    }
    return groups;
}

std::vector<const FoundZone*> pointersTo(const std::vector<FoundZone>& zones) {
    std::vector<const FoundZone*> pointers(zones.size());
    std::ranges::transform(zones, pointers.begin(), [](const FoundZone& zone) { return &zone; });
    return pointers;
}

/// A zone and its twin join the first group whose creases they do not cross, or else the one that
/// they cross least.
std::vector<ZoneGroup> groupZones(const SkinSurvey& survey, std::vector<const FoundZone*> zones,
                                  std::size_t room) {
    constexpr float tolerated = 0.15F;
    std::vector<ZoneGroup> groups = earlierGroups(survey.character(), zones);
    for (auto first = zones.begin(); first != zones.end();) {
        const auto last = std::find_if(first, zones.end(), [&](const FoundZone* zone) {
            return zone->pair != (*first)->pair;
        });
        std::vector<float> costs;
        for (const ZoneGroup& group : groups) {
            float cost = 0;
            for (const FoundZone* zone : std::span(first, last)) {
                for (const FoundZone* other : group.zones) {
                    cost +=
                        std::max(crossing(survey, *zone, *other), crossing(survey, *other, *zone));
                }
            }
            costs.push_back(std::max(cost, tolerated));
        }
        if (groups.size() < room) {
            costs.push_back(tolerated);
        }
        const auto best = std::size_t(std::ranges::min_element(costs) - costs.begin());
        groups.resize(std::max(groups.size(), best + 1));
        for (; first != last; ++first) {
            groups[best].zones.push_back(*first);
        }
    }
    return groups;
}

/// Where zones overlap, their mean; so creases run on from one into the next.
StrainField sharedStrain(const SkinSurvey& survey, const ZoneGroup& group) {
    StrainField strain(survey.areas().size());
    for (std::size_t vertex = 0; vertex < strain.size(); ++vertex) {
        float total = 0;
        for (const FoundZone* zone : group.zones) {
            strain[vertex] = strain[vertex] + zone->strain[vertex] * zone->mask[vertex];
            total += zone->mask[vertex];
        }
        strain[vertex] = strain[vertex] * (1 / std::max(total, 0.5F));
    }
    return survey.smoothed(strain);
}

} // namespace

std::vector<GeneratedLayer> generateWrinkles(const Character& character, Progress& progress) {
    checkSkinHasUvs(character);
    const std::size_t layerRoom =
        mostLayers - std::ranges::count_if(character.layers,
                                           [](const WrinkleLayer& layer) { return !layer.origin; });
    const std::size_t zoneRoom =
        mostZones - std::ranges::count_if(character.zones, [](const WrinkleZone& zone) {
            return zone.origin.key.isEmpty();
        });
    if (layerRoom == 0 || zoneRoom == 0) {
        throw Error(phrase(
            "There is no room for generated wrinkles: a character can have %1 layers and %2 zones.",
            mostLayers, mostZones));
    }
    const SkinSurvey survey(character, progress);
    std::vector<FoundZone> face = findFaceZones(survey, progress);
    std::vector<FoundZone> joints;
    for (const std::size_t bone : Joints(character).hinges()) {
        joints.push_back(findJointZone(survey, bone, HingeDriver{character.bones[bone].id, 70}));
    }
    if (face.empty() && joints.empty()) {
        throw Error(character.shapes.empty()
                        ? "Auto-wrinkle needs blendshapes, or a skeleton with elbows or knees. Add "
                          "the shapes first."
                        : "None of the shapes squeezes the skin enough to wrinkle it. Check the "
                          "character's size and its parts' roles.");
    }
    joints.resize(std::min(joints.size(), zoneRoom));
    face.resize(std::min(face.size(), zoneRoom - joints.size()));

    // Some layers are left to the artist, and the joints, far from the face, need one at most.
    constexpr std::size_t mostFaceLayers = 5;
    std::vector<ZoneGroup> groups = groupZones(
        survey, pointersTo(face),
        std::min(mostFaceLayers, layerRoom - (!joints.empty() && layerRoom > 1 ? 1 : 0)));
    if (!joints.empty() && groups.size() < layerRoom) {
        groups.push_back({pointersTo(joints), jointFoldSpacing});
    }
    const VertexMasks masksOf(character, generatedMaskSide);
    std::vector<GeneratedLayer> layers(groups.size());
    std::atomic<int> done = 0;
    parallelFor(groups.size(), [&](std::size_t index) {
        const ZoneGroup& group = groups[index];
        GrowthOptions options = GrowthOptions::of(character.settings);
        options.seed += 1009 * std::uint32_t(index);
        layers[index] = {
            group.spacing ? QString("Joint folds") : phrase("Creases %1", index + 1),
            growCreases(survey, sharedStrain(survey, group), options, group.spacing, progress)};
        for (const FoundZone* found : group.zones) {
            layers[index].zones.push_back(found->zone);
            layers[index].zones.back().masks = masksOf(found->mask);
        }
        progress.report(0.4 + 0.6 * ++done / double(groups.size()));
    });
    std::erase_if(layers, [](const GeneratedLayer& layer) { return layer.creases.empty(); });
    return layers;
}

} // namespace furrow
