#include "model/character/edits/problems.h"

#include "model/base/core/phrase.h"
#include "model/base/mesh/proportions.h"
#include "model/character/rig/zone_drive.h"

namespace furrow {
namespace {

void findTextureProblems(const Character& character, std::vector<Problem>& problems) {
    for (const Patch& patch : character.surface->patches()) {
        const Part& part = character.parts[patch.part];
        for (const auto& kind : mapKinds) {
            const Texture& texture = part.texture(kind.value);
            Problem problem;
            if (texture.isMissing()) {
                problem = {phrase("The %1 texture of %2 is missing: %3", kind.key, part.name,
                                  texture.source),
                           Remedy::RelinkTextures};
            } else if (!texture.tiles.empty() && !texture.imageFor(patch.tile)) {
                problem = {phrase("%1 has UVs in tile %2, but %3 has no such tile.", part.name,
                                  QString::number(patch.tile), texture.fileName())};
            }
            if (!problem.text.isEmpty() && std::ranges::find(problems, problem) == problems.end()) {
                problems.push_back(problem);
            }
        }
    }
}

void findPartsWithoutUvs(const Character& character, std::vector<Problem>& problems) {
    std::vector<bool> hasUvs(character.parts.size());
    for (const Patch& patch : character.surface->patches()) {
        hasUvs[patch.part] = hasUvs[patch.part] || patch.hasUvs;
    }
    for (std::size_t index = 0; index < hasUvs.size(); ++index) {
        if (const Part& part = character.parts[index];
            !hasUvs[index] && part.role == PartRole::Skin) {
            problems.push_back(
                {phrase("%1 has no UVs in its first set, so it can take no masks or wrinkles.",
                        part.name)});
        }
    }
}

bool lacksDriver(const WrinkleZone& zone) {
    const bool isChosen =
        std::visit(Overloaded{[](const TableDriver&) { return false; },
                              [](const ShapeDriver& shape) { return bool(shape.control); },
                              [](const BonePoseDriver& bones) { return bones.reference != Pose(); },
                              [](const StrainDriver&) { return true; },
                              [](const auto& joint) { return bool(joint.bone); }},
                   zone.driver);
    return !isChosen && zone.curve(0) == 0 &&
           std::ranges::none_of(zone.weights, [](const auto& entry) { return entry.second > 0; });
}

} // namespace

QString zoneProblem(const Character& character, const WrinkleZone& zone) {
    const WrinkleLayer& layer = character.layers[zone.layer];
    const std::vector<WeightedMasks> shown = masksShowing(character, zone);
    if (shown.empty() && !actsByVertex(zone.driver)) {
        return kindOf(zone.driver) == DriverKind::Shape
                   ? "has no mask. Paint a face part in Driver, and give it some influence."
                   : "has no mask. Paint one on the head, or load one.";
    }
    if (layer.isBare() && zone.flush == 0) {
        return "has no wrinkle map. Draw creases on its layer, or load a map.";
    }
    const auto meetsMap = [&](const WeightedMasks& one) {
        return std::ranges::any_of(one.masks,
                                   [&](const auto& mask) { return layer.hasMapOn(mask.first); });
    };
    if (!layer.isBare() && layer.creases->empty() && !shown.empty() &&
        std::ranges::none_of(shown, meetsMap)) {
        return "is painted only on tiles that its layer has no wrinkle map for.";
    }
    if (lacksDriver(zone)) {
        return kindOf(zone.driver) == DriverKind::Table
                   ? "has nothing to drive it. Give it a positive weight in Zone Weights."
                   : "has nothing to drive it. Choose its shape, bone or pose in Driver.";
    }
    return {};
}

std::vector<Problem> findProblems(const Character& character) {
    std::vector<Problem> problems;
    if (!character.surface) {
        return problems;
    }
    if (const Bounds& bounds = character.surface->bounds();
        !isPlausibleSize(bounds) && !character.skinTiles().empty()) {
        const float height = bounds.size().y();
        problems.push_back(
            {phrase("%1 is %2 mm tall, which is implausible for a person. At life size it would be "
                    "about %3 mm.",
                    character.name,
                    height < 100 ? std::round(height * 10) / 10 : std::round(height),
                    std::lround(height * lifeSizeFactor(character.mesh().positions))),
             Remedy::ScaleToLifeSize});
    }
    findPartsWithoutUvs(character, problems);
    findTextureProblems(character, problems);
    for (const WrinkleZone& zone : character.zones) {
        if (const QString problem = zoneProblem(character, zone); !problem.isEmpty()) {
            problems.push_back({phrase("The zone \"%1\" %2", zone.name, problem)});
        }
    }
    return problems;
}

} // namespace furrow
