#include "widgets/authoring/wrinkles/wrinkle_jobs.h"

#include "model/authoring/generate/driven_layers.h"
#include "model/authoring/operations/generate_operations.h"
#include "model/authoring/operations/zone_operations.h"
#include "model/authoring/paint/mask_filters.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/names.h"
#include "model/base/core/phrase.h"
#include "model/character/rig/zone_drive.h"
#include "model/character/scripting/typed_operation.h"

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
            pose.rotations.merge(own.rotations);
        }
    }
    return pose;
}

} // namespace

void autoWrinkle(Studio& studio) {
    studio.start(
        op::autoWrinkle(), {.afterwards = [&studio](OperationContext&) {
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
        }});
}

void addAndPresentZones(Studio& studio, const Call& call) {
    const auto first = std::make_shared<std::size_t>();
    studio.start(
        call, {.before = [&studio,
                          first](OperationContext&) { *first = studio.character().zones.size(); },
               .afterwards = [&studio, first](OperationContext&) { presentZone(studio, *first); }});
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

void mirrorZone(Studio& studio, ZoneId zone) {
    studio.start(op::mirrorZone(zone), {.afterwards = [&studio](OperationContext& context) {
                     presentZone(studio,
                                 indexIn(studio.character().zones, context.attachment<ZoneId>()));
                 }});
}

} // namespace furrow
