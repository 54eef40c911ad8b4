#include "widgets/studio/wrinkle_jobs.h"

#include "model/core/names.h"
#include "model/drivers/zone_drive.h"
#include "model/generate/driven_layers.h"
#include "model/paint/mask_filters.h"
#include "model/wrinkles/zone_edits.h"

#include <QDir>

namespace furrow {
namespace {

/// Selects a zone and plays its expression.
void presentZone(Studio& studio, std::size_t zone) {
    if (zone < studio.character().zones.size()) {
        studio.selectZone(zone);
        studio.demonstrateZone();
    }
}

/// What drives the first few generated zones, which on a face raises both brows.
Pose showcasePose(const Character& character) {
    constexpr int zoneCount = 4;
    Pose pose;
    int shown = 0;
    for (const WrinkleZone& zone : character.zones) {
        if (!zone.origin.key.isEmpty() && shown++ < zoneCount) {
            Pose own = poseThatDrives(character, zone).value_or(Pose());
            pose.weights.merge(own.weights);
            pose.turns.merge(own.turns);
        }
    }
    return pose;
}

/// Slow work on a copy is void if the artist has meanwhile changed what it started from.
template <class Value>
void checkUnchanged(const Value& then, const Value& now) {
    if (then != now) {
        throw Outdated();
    }
}

} // namespace

void autoWrinkle(Studio& studio) {
    studio.editInBackground(
        "Auto-Wrinkle",
        [](const Character& now, Progress& progress) {
            return [layers = generateWrinkles(now, progress),
                    controls = now.controlNames()](Character& character) {
                checkUnchanged(controls, character.controlNames());
                applyWrinkles(character, layers);
            };
        },
        [&studio] {
            const Character& character = studio.character();
            std::size_t creases = 0;
            for (const WrinkleLayer& layer : character.layers) {
                creases += layer.origin ? layer.creases->size() : 0;
            }
            studio.messages().post(
                Severity::Note,
                phrase(
                    "Auto-wrinkle grew %1. Click a zone to see it; the Crease tool (W) edits them.",
                    counted(creases, "crease")));
            if (studio.zone() == nullptr && !character.zones.empty()) {
                studio.selectZone(0);
            }
            if (character.pose == Pose()) {
                studio.player().demonstrate(showcasePose(character));
            }
        });
}

void addDrivenLayers(Studio& studio, const QString& stepName, const LayerMaker& make) {
    studio.editInBackground(
        stepName,
        [make](const Character& now, Progress& progress) {
            return [layers = make(now, progress), names = now.poseNames()](Character& character) {
                checkUnchanged(names, character.poseNames());
                addLayers(character, layers);
            };
        },
        [&studio, first = studio.character().zones.size()] { presentZone(studio, first); });
}

void bakeLayer(Studio& studio, const QString& path, const BakeOptions& options) {
    studio.editInBackground(
        "Bake a Sculpt",
        [=](const Character& now, Progress& progress) {
            return [baked = bakeSculptFile(now, path, options, progress),
                    names = now.poseNames()](Character& character) {
                checkUnchanged(names, character.poseNames());
                addBakedSculpt(character, baked);
            };
        },
        [&studio] { presentZone(studio, studio.character().zones.size() - 1); });
}

void saveMapsOf(Studio& studio, std::size_t layer, SavedMap kind, const QString& path) {
    studio.work().startWriting(
        "Saving maps", [=, &studio, snapshot = studio.document().committed()](Progress& progress) {
            return [&studio,
                    saved = saveLayerMaps(snapshot, snapshot.layers[layer], kind, path, progress)] {
                studio.messages().post(
                    Severity::Note,
                    phrase("Saved %1.", QDir::toNativeSeparators(saved.files.join(", "))));
                if (!saved.warning.isEmpty()) {
                    studio.messages().post(Severity::Warning, saved.warning);
                }
            };
        });
}

void mirrorZone(Studio& studio, std::size_t zone) {
    const auto twin = std::make_shared<std::size_t>();
    studio.editInBackground(
        "Mirror Zone",
        [twin, source = studio.character().zones[zone], names = studio.character().poseNames(),
         layers = namesOf(studio.character().layers)](const Character& now, Progress& progress) {
            return [=, mirrored = mirroredZone(now, source, progress)](Character& character) {
                checkUnchanged(names + layers, character.poseNames() + namesOf(character.layers));
                *twin = putZone(character, mirrored);
            };
        },
        [&studio, twin] { presentZone(studio, *twin); });
}

void changeWholeMask(Studio& studio, MaskChange change) {
    constexpr float step = 2; // millimetres
    const std::optional<PaintTarget> chosen = studio.paintTargetOrWarn();
    if (!chosen) {
        return;
    }
    const PaintTarget target = *chosen;
    const QString verb = std::array{"Invert ", "Grow ", "Shrink "}[std::size_t(change)];
    studio.editInBackground(
        verb + nameOf(studio.character(), target),
        [=, zones = namesOf(studio.character().zones)](const Character& now, Progress& progress) {
            checkUnchanged(zones, namesOf(now.zones));
            const PaintedMasks painted{masksOf(now, target), unpaintedValue(target)};
            const SheetMap<Mask> masks =
                change == MaskChange::Invert
                    ? invertedMasks(now, painted, progress)
                    : grownMasks(now, painted, change == MaskChange::Grow ? step : -step, progress);
            return [=](Character& character) {
                checkUnchanged(zones, namesOf(character.zones));
                checkUnchanged(painted.masks, masksOf(character, target));
                masksOf(character, target) = masks;
            };
        });
}

} // namespace furrow
