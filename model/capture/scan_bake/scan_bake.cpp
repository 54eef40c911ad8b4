#include "model/capture/scan_bake/scan_bake.h"

#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/capture/scan_bake/scan_shape.h"
#include "model/capture/scan_bake/scan_wrinkles.h"
#include "model/capture/scan_bake/skin_textures.h"
#include "model/capture/scans/scan_edits.h"
#include "model/character/edits/edits.h"

#include <numeric>

namespace furrow {
namespace {

bool hasZonesFor(const Character& character, const ExpressionScan& scan) {
    const std::optional<std::size_t> layer = indexOfId(character.layers, scan.layer);
    return std::ranges::any_of(character.zones, [&](const WrinkleZone& zone) {
        return zone.layer == layer && zone.weights.contains(scan.shape);
    });
}

/// Decides which layer each scan's wrinkles go on, and gathers them there.
class LayerPacker {
public:
    LayerPacker(const Character& character, const UvTransfer& transfer)
        : m_character(character), m_transfer(transfer),
          m_room(mostLayers - character.layers.size()) {}

    std::optional<std::size_t> add(const ExpressionScan& scan, ScanWrinkles wrinkles,
                                   QStringList& remarks) {
        const bool hasLayer = indexOfId(m_character.layers, scan.layer).has_value();
        const QString oldName = m_character.nameOf(scan.layer);
        std::optional<std::size_t> index = hasLayer ? indexOfName(m_layers, oldName) : std::nullopt;
        if (!index && (hasLayer || m_room > 0)) {
            m_room -= hasLayer ? 0 : 1;
            m_layers.push_back(
                {hasLayer ? oldName
                          : uniqueName(scan.name, namesOf(m_character.layers) + namesOf(m_layers)),
                 hasLayer ? scan.layer : LayerId(), std::move(wrinkles)});
            return m_layers.size() - 1;
        }
        if (m_layers.empty()) {
            remarks.append(phrase("All %1 layers are in use, so %2 has a shape but no wrinkles. "
                                  "Remove a layer and add it again.",
                                  mostLayers, scan.name));
            return std::nullopt;
        }
        if (!index) {
            index =
                std::ranges::min_element(m_layers, {},
                                         [&](const Packed& layer) {
                                             return std::inner_product(
                                                 wrinkles.activity.begin(), wrinkles.activity.end(),
                                                 layer.wrinkles.activity.begin(), 0.0F);
                                         }) -
                m_layers.begin();
            remarks.append(phrase("%1 shares the layer \"%2\", since a character has %3 at most.",
                                  scan.name, m_layers[*index].name, mostLayers));
        }
        mergeWrinkles(m_layers[*index].wrinkles, wrinkles, m_transfer);
        return index;
    }

    std::vector<ScanBake::Layer> layers() const {
        std::vector<ScanBake::Layer> made;
        made.reserve(m_layers.size());
        for (const Packed& layer : m_layers) {
            made.push_back({layer.name, layer.old, layer.wrinkles.slopes, layer.wrinkles.colours});
        }
        return made;
    }

private:
    struct Packed {
        QString name;
        LayerId old;
        ScanWrinkles wrinkles;
    };

    const Character& m_character;
    const UvTransfer& m_transfer;
    std::size_t m_room;
    std::vector<Packed> m_layers;
};

/// A scan, with the name and the identity that its shape has or will have.
struct ScanToBake : ExpressionScan {
    QString shapeName;
};

/// Those that have a layer already come first, so that the others can share it.
std::vector<ScanToBake> scansToBake(const Character& character, QStringList& remarks) {
    std::vector<ScanToBake> scans;
    QStringList taken = character.controlNames();
    std::vector<ControlId> takenIds = character.controlIds();
    for (const ExpressionScan& stored : character.scans.expressions) {
        ScanToBake scan{stored, nameOfId(character.shapes, stored.shape)};
        if (!scan.match) {
            remarks.append(phrase("%1 is not matched yet, and was left out.", scan.name));
            continue;
        }
        if (scan.shapeName.isEmpty()) {
            taken.append(scan.shapeName = uniqueName(scan.name, taken));
            takenIds.push_back(scan.shape = freeId(scan.shapeName, takenIds));
            if (scan.shapeName != scan.name) {
                remarks.append(
                    phrase("The character has a \"%1\" already, so the scan's shape is \"%2\".",
                           scan.name, scan.shapeName));
            }
        }
        if (!scan.isUpToDate()) {
            remarks.append(phrase("%1 was not updated after its pairs or masks changed, so its "
                                  "earlier match was used.",
                                  scan.name));
        }
        scans.push_back(scan);
    }
    if (scans.empty()) {
        throw Error(
            "No scan is matched yet. Select one, mark three pairs or more, and press Update.");
    }
    std::ranges::stable_partition(scans, [&](const ExpressionScan& scan) {
        return indexOfId(character.layers, scan.layer).has_value();
    });
    return scans;
}

/// Offsets below what a scan can measure would only make the shape dense.
Shape shapeOf(const ScanToBake& scan, std::span<const QVector3D> rest,
              std::span<const QVector3D> moved) {
    ShapeOffsets offsets = offsetsBetween(rest, moved);
    std::erase_if(offsets, [](const VertexOffset& entry) { return length(entry.offset) < 0.005F; });
    return {scan.shapeName, Shared(std::move(offsets)), scan.shape};
}

} // namespace

ScanBake prepareScanBake(const Character& character, ScanCache& cache,
                         const ScanBakeOptions& options, Progress& progress) {
    ScanBake bake;
    const std::vector<ScanToBake> scans = scansToBake(character, bake.remarks);
    const auto steps = double(scans.size() + 1);
    Progress first(progress, 0, 1 / steps);
    const MeshBinding binding =
        bindCharacter(character, cache.get(character.scans.neutral->path, first), first);
    const UvTransfer transfer(binding, options.side, first);
    const std::map<Tile, TileMaps> neutralMaps = transfer.neutralMaps(first);
    if (options.texturesSkin) {
        bake.skinTextures =
            skinTexturesFrom(transfer, neutralMaps, character.scans.neutral->name, first);
    }

    LayerPacker packer(character, transfer);
    std::size_t freeZones = mostZones - character.zones.size();
    auto wantingZones = std::size_t(std::ranges::count_if(
        scans, [&](const auto& scan) { return !hasZonesFor(character, scan); }));
    for (const ScanToBake& scan : scans) {
        Progress part(progress, double(bake.results.size() + 1) / steps, 1 / steps);
        const MatchedScan matched = blamingFile(scan.path, [&] {
            return MatchedScan(binding, cache.get(scan.path, part), scan.match->flow);
        });
        const std::vector<QVector3D> moved = expressionPositions(binding, matched);
        ScanBake::Result& result = bake.results.emplace_back();
        result.scan = scan.name;
        result.shape = shapeOf(scan, character.mesh().positions, moved);

        ScanWrinkles wrinkles =
            wrinklesBetween(transfer, neutralMaps, transfer.expressionMaps(matched, moved, part));
        const bool wantsZones = !hasZonesFor(character, scan);
        const std::size_t share =
            wantsZones ? std::max<std::size_t>(freeZones / wantingZones--, 1) : 0;
        if (wrinkles.slopes.empty() || (wantsZones && freeZones == 0)) {
            bake.remarks.append(
                wrinkles.slopes.empty()
                    ? phrase("%1 has no wrinkles that the neutral scan lacks.", scan.name)
                    : phrase("All %1 zones are in use, so %2 has a shape but no wrinkles.",
                             mostZones, scan.name));
            continue;
        }
        const std::vector<float> activity = wrinkles.activity;
        result.layer = packer.add(scan, std::move(wrinkles), bake.remarks);
        if (result.layer && wantsZones) {
            result.zones = zonesFor(character, result.shape, activity, share);
            freeZones -= result.zones.size();
        }
    }
    bake.layers = packer.layers();
    return bake;
}

void applyScanBake(Character& character, const ScanBake& bake) {
    std::vector<std::size_t> layers;
    for (const ScanBake::Layer& layer : bake.layers) {
        const std::optional<std::size_t> old = indexOfId(character.layers, layer.old);
        layers.push_back(old ? *old : addLayer(character, layer.name));
        character.layers[layers.back()].slopes = layer.slopes;
        character.layers[layers.back()].colours = layer.colours;
    }
    for (const ScanBake::Result& result : bake.results) {
        if (const std::optional<std::size_t> old = indexOfId(character.shapes, result.shape.id)) {
            character.shapes[*old].offsets = result.shape.offsets;
        } else {
            character.shapes.push_back(result.shape);
        }
        ExpressionScan& scan = expressionScanNamed(character.scans, result.scan);
        scan.shape = result.shape.id;
        if (result.layer) {
            scan.layer = character.layers[layers[*result.layer]].id;
            for (WrinkleZone zone : result.zones) {
                zone.layer = layers[*result.layer];
                insertZone(character, zone);
            }
        }
    }
    for (const auto& [kind, texture] : bake.skinTextures) {
        setSkinTexture(character, kind, texture);
        for (Part& part : character.parts) {
            if (kind == MapKind::Normal && part.texture(kind) == texture) {
                part.greenAxis = GreenAxis::Up;
            }
        }
    }
}

} // namespace furrow
