#include "model/handover/hand_over.h"

#include "model/character/edits.h"
#include "model/core/error.h"
#include "model/core/names.h"
#include "model/handover/scan_shape.h"
#include "model/handover/scan_wrinkles.h"
#include "model/handover/skin_textures.h"
#include "model/scans/scan_edits.h"
#include "model/wrinkles/zone_edits.h"

#include <numeric>

namespace furrow {
namespace {

bool hasZonesFor(const Character& character, const ExpressionScan& scan) {
    const std::optional<std::size_t> layer = indexOfName(character.layers, scan.layer);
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
        const bool hasLayer = indexOfName(m_character.layers, scan.layer).has_value();
        std::optional<std::size_t> index =
            hasLayer ? indexOfName(m_layers, scan.layer) : std::nullopt;
        if (!index && (hasLayer || m_room > 0)) {
            m_room -= hasLayer ? 0 : 1;
            m_layers.push_back(
                {hasLayer ? scan.layer
                          : uniqueName(scan.name, namesOf(m_character.layers) + namesOf(m_layers)),
                 !hasLayer, std::move(wrinkles)});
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

    std::vector<HandOver::Layer> layers() const {
        std::vector<HandOver::Layer> made;
        made.reserve(m_layers.size());
        for (const Packed& layer : m_layers) {
            made.push_back(
                {layer.name, layer.isNew, layer.wrinkles.slopes, layer.wrinkles.colours});
        }
        return made;
    }

private:
    struct Packed {
        QString name;
        bool isNew = false;
        ScanWrinkles wrinkles;
    };

    const Character& m_character;
    const UvTransfer& m_transfer;
    std::size_t m_room;
    std::vector<Packed> m_layers;
};

/// Each with the name of its shape. Those that have a layer already come first, so that the others
/// can share it.
std::vector<ExpressionScan> scansToHandOver(const Character& character, QStringList& remarks) {
    std::vector<ExpressionScan> scans;
    QStringList taken = character.controlNames();
    for (ExpressionScan scan : character.scans.expressions) {
        if (!scan.match) {
            remarks.append(phrase("%1 is not matched yet, and was left out.", scan.name));
            continue;
        }
        if (!indexOfName(character.shapes, scan.shape)) {
            taken.append(scan.shape = uniqueName(scan.name, taken));
            if (scan.shape != scan.name) {
                remarks.append(
                    phrase("The character has a \"%1\" already, so the scan's shape is \"%2\".",
                           scan.name, scan.shape));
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
        return indexOfName(character.layers, scan.layer).has_value();
    });
    return scans;
}

/// Offsets below what a scan can measure would only make the shape dense.
Shape shapeOf(const QString& name, std::span<const QVector3D> rest,
              std::span<const QVector3D> moved) {
    ShapeOffsets offsets = offsetsBetween(rest, moved);
    std::erase_if(offsets, [](const VertexOffset& entry) { return length(entry.offset) < 0.005F; });
    return {name, Shared(std::move(offsets))};
}

} // namespace

HandOver prepareHandOver(const Character& character, ScanShelf& shelf,
                         const HandOverOptions& options, Progress& progress) {
    HandOver handOver;
    const std::vector<ExpressionScan> scans = scansToHandOver(character, handOver.remarks);
    const auto steps = double(scans.size() + 1);
    Progress first(progress, 0, 1 / steps);
    const MeshBinding binding =
        bindCharacter(character, shelf.get(character.scans.neutral->path, first), first);
    const UvTransfer transfer(binding, options.side, first);
    const std::map<Sheet, SheetMaps> neutralMaps = transfer.neutralMaps(first);
    if (options.texturesSkin) {
        handOver.skinTextures =
            skinTexturesFrom(transfer, neutralMaps, character.scans.neutral->name, first);
    }

    LayerPacker packer(character, transfer);
    std::size_t freeZones = mostZones - character.zones.size();
    auto wantingZones = std::size_t(std::ranges::count_if(
        scans, [&](const auto& scan) { return !hasZonesFor(character, scan); }));
    for (const ExpressionScan& scan : scans) {
        Progress part(progress, double(handOver.results.size() + 1) / steps, 1 / steps);
        const MatchedScan matched = blamingFile(scan.path, [&] {
            return MatchedScan(binding, shelf.get(scan.path, part), scan.match->flow);
        });
        const std::vector<QVector3D> moved = expressionPositions(binding, matched);
        HandOver::Result& result = handOver.results.emplace_back();
        result.scan = scan.name;
        result.shape = shapeOf(scan.shape, character.mesh().positions, moved);

        ScanWrinkles wrinkles =
            wrinklesBetween(transfer, neutralMaps, transfer.expressionMaps(matched, moved, part));
        const bool wantsZones = !hasZonesFor(character, scan);
        const std::size_t share =
            wantsZones ? std::max<std::size_t>(freeZones / wantingZones--, 1) : 0;
        if (wrinkles.slopes.empty() || (wantsZones && freeZones == 0)) {
            handOver.remarks.append(
                wrinkles.slopes.empty()
                    ? phrase("%1 has no wrinkles that the neutral scan lacks.", scan.name)
                    : phrase("All %1 zones are in use, so %2 has a shape but no wrinkles.",
                             mostZones, scan.name));
            continue;
        }
        const std::vector<float> activity = wrinkles.activity;
        result.layer = packer.add(scan, std::move(wrinkles), handOver.remarks);
        if (result.layer && wantsZones) {
            result.zones = zonesFor(character, scan.shape, activity, share);
            freeZones -= result.zones.size();
        }
    }
    handOver.layers = packer.layers();
    return handOver;
}

void applyHandOver(Character& character, const HandOver& handOver) {
    std::vector<std::size_t> layers;
    for (const HandOver::Layer& layer : handOver.layers) {
        const std::optional<std::size_t> old =
            layer.isNew ? std::nullopt : indexOfName(character.layers, layer.name);
        layers.push_back(old ? *old : addLayer(character, layer.name));
        character.layers[layers.back()].slopes = layer.slopes;
        character.layers[layers.back()].colours = layer.colours;
    }
    for (const HandOver::Result& result : handOver.results) {
        addShapes(character, {result.shape});
        ExpressionScan& scan = expressionScanNamed(character.scans, result.scan);
        scan.shape = result.shape.name;
        if (result.layer) {
            scan.layer = character.layers[layers[*result.layer]].name;
            for (WrinkleZone zone : result.zones) {
                zone.layer = layers[*result.layer];
                insertZone(character, zone);
            }
        }
    }
    for (const auto& [kind, texture] : handOver.skinTextures) {
        setSkinTexture(character, kind, texture);
        for (Part& part : character.parts) {
            if (kind == MapKind::Normal && part.texture(kind) == texture) {
                part.greenAxis = GreenAxis::Up;
            }
        }
    }
}

} // namespace furrow
