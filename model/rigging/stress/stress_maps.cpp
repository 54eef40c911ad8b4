#include "model/rigging/stress/stress_maps.h"

#include "model/anatomy/transfer/source_binding.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/core/parallel.h"
#include "model/character/edits/edits.h"
#include "model/character/stored/catalogue.h"
#include "model/character/surface/texel_map.h"
#include "model/rigging/stress/source_skin.h"
#include "model/rigging/stress/stress_frames.h"

namespace furrow {
namespace {

/// What the game's skin lacks at a texel.
struct Lack {
    QVector3D relief; ///< the slope in its tangent frame, and the height above it
    Colour colour;    ///< before the part's own colour multiplies it

    Lack operator-(const Lack& other) const {
        return {relief - other.relief, colour - other.colour};
    }
    void add(const Lack& other, float amount) {
        relief += other.relief * amount;
        colour += other.colour * amount;
    }
};

/// Tiles on which a map would show nothing get none.
void putMaps(WrinkleLayer& layer, Tile tile, const Raster<Lack>& lacks) {
    const auto any = [&](auto test) { return std::ranges::any_of(lacks.texels(), test); };
    if (any([](const Lack& lack) { return lack.relief.toVector2D().length() > 0.02F; })) {
        layer.slopes[tile] =
            Shared(lacks.map([](const Lack& lack) { return lack.relief.toVector2D(); }));
        layer.map(LayerMap::Height)[tile] = Shared(Mask(lacks.map(
            [](const Lack& lack) { return levelHeight + lack.relief.z() / heightRange; })));
    }
    if (any([](const Lack& lack) { return length(lack.colour) > 0.01F; })) {
        layer.colours[tile] = Shared(lacks.map([](const Lack& lack) { return lack.colour; }));
    }
}

class StressBaker {
public:
    StressBaker(const Character& game, const Performance& performance,
                std::function<Pose(std::size_t)> poseOf, Progress& progress)
        : m_game(game), m_poseOf(std::move(poseOf)),
          m_source(performance, performance.binding() != nullptr && !hasOwn(MapKind::Normal),
                   progress) {
        const int side = 1024 << int(game.settings[setting::stressSize]);
        const std::vector<PosedVertex> rest = PosedRig(game, {}).vertices();
        for (const Tile tile : game.skinTiles()) {
            BakedTile& baked =
                m_tiles.emplace_back(BakedTile{tile, TexelMap(game, tile, {side, side})});
            baked.places = Raster<SurfacePoint>({side, side});
            baked.atRest = Raster<Lack>({side, side});
            forEachTexel(baked, progress, [&](int x, int y, SurfacePoint point) {
                const PosedVertex own = posedVertexAt(*game.surface, point, rest);
                const SourceBinding* binding = performance.binding();
                baked.places.at(x, y) =
                    binding != nullptr ? binding->across(own.position, own.normal) : point;
                baked.atRest.at(x, y) = lackAt(point, own, baked.places.at(x, y));
            });
        }
    }

    /// With colour only where the source has a map of it and the game's skin has none.
    WrinkleLayer restLayer(const Character& actor) const {
        WrinkleLayer layer{"Stress: rest"};
        const bool takesColour = !hasOwn(MapKind::Albedo) && hasMap(actor, MapKind::Albedo);
        for (const BakedTile& baked : m_tiles) {
            Raster<Lack> lacks = baked.atRest;
            for (int y = 0; y < lacks.height(); ++y) {
                for (int x = 0; x < lacks.width(); ++x) {
                    Colour& colour = lacks.at(x, y).colour;
                    colour = takesColour && baked.texels.ownerOf(x, y) != nullptr
                                 ? colour - Colour(1, 1, 1)
                                 : Colour();
                }
            }
            putMaps(layer, baked.tile, lacks);
        }
        return layer;
    }

    /// The skin weights blend the bones' frames. A frame shows only as much of the layer as its
    /// stress calls for, so the layer is the least-squares answer to "shown × layer = lack".
    WrinkleLayer stressedLayer(const QString& name, const StressFrames& frames,
                               Progress& progress) {
        // Keeps skin that is hardly under stress in any frame from getting huge values.
        constexpr float doubt = 0.04F;
        std::vector<Raster<std::pair<Lack, float>>> sums;
        sums.reserve(m_tiles.size());
        for (const BakedTile& baked : m_tiles) {
            sums.emplace_back(baked.texels.size());
        }
        double done = 0;
        for (const auto& entry : frames.shares) {
            Progress ofFrame(progress, done++ / double(frames.shares.size()), 0);
            m_game.pose = m_poseOf(entry.first);
            m_source.showFrame(entry.first, ofFrame);
            const PosedRig inFrame(Rig(m_game).withZones({{.driver = frames.driver}}), m_game.pose);
            const std::vector<PosedVertex>& posed = inFrame.vertices();
            const std::vector<float> shown = inFrame.vertexWeights(0);
            for (std::size_t tile = 0; tile < m_tiles.size(); ++tile) {
                const BakedTile& baked = m_tiles[tile];
                forEachTexel(
                    baked, ofFrame,
                    [&](int x, int y, SurfacePoint point) {
                        const float amount = valueAt(*m_game.surface, point, shown);
                        const float weight = valueAt(*m_game.surface, point, entry.second) * amount;
                        if (weight > 0) {
                            auto& [sum, squares] = sums[tile].at(x, y);
                            sum.add(lackAt(point, posedVertexAt(*m_game.surface, point, posed),
                                           baked.places.at(x, y)) -
                                        baked.atRest.at(x, y),
                                    weight);
                            squares += weight * amount;
                        }
                    },
                    entry.second);
            }
        }
        WrinkleLayer layer{name};
        for (std::size_t tile = 0; tile < m_tiles.size(); ++tile) {
            putMaps(layer, m_tiles[tile].tile,
                    sums[tile].map([](const std::pair<Lack, float>& sum) {
                        Lack mean;
                        mean.add(sum.first, (1 + doubt) / (sum.second + doubt));
                        return mean;
                    }));
        }
        return layer;
    }

private:
    struct BakedTile {
        Tile tile;
        TexelMap texels;
        Raster<SurfacePoint>
            places;          ///< on the source, to which each texel stays tied in every frame
        Raster<Lack> atRest; ///< its colour is the source's whole colour
    };

    static bool hasMap(const Character& character, MapKind kind) {
        return std::ranges::any_of(character.parts, [&](const Part& part) {
            return part.role == PartRole::Skin && !part.texture(kind).tiles.empty();
        });
    }
    bool hasOwn(MapKind kind) const { return hasMap(m_game, kind); }

    /// With `shares`, only in the triangles at whose vertices any is above zero.
    template <class Visit>
    void forEachTexel(const BakedTile& baked, Progress& progress, const Visit& visit,
                      std::span<const float> shares = {}) const {
        std::vector<bool> isWanted(m_game.surface->triangles().size(), true);
        for (Index triangle = 0; triangle < isWanted.size() && !shares.empty(); ++triangle) {
            isWanted[triangle] = valueAt(*m_game.surface, {triangle, {1, 1, 1}}, shares) > 0;
        }
        parallelRows(baked.texels.size().height(), [&](int y) {
            progress.poll();
            for (int x = 0; x < baked.texels.size().width(); ++x) {
                if (const TriangleTexels* owner = baked.texels.ownerOf(x, y);
                    owner != nullptr && isWanted[owner->triangle]) {
                    visit(x, y,
                          SurfacePoint{owner->triangle, owner->layout.weightsAt(x, y)}.inside());
                }
            }
        });
    }

    Lack lackAt(SurfacePoint point, const PosedVertex& own, SurfacePoint place) const {
        // Steeper than about 63 degrees, the two meshes are not the same skin.
        constexpr float steepest = 2;
        const SkinSample source = m_source.at(place);
        const QVector3D tangent = own.tangent.toVector3D();
        const QVector2D lean(dot(source.normal, tangent),
                             dot(source.normal, cross(own.normal, tangent)) * own.tangent.w());
        const float rise =
            std::max({dot(source.normal, own.normal), lean.length() / steepest, 0.1F});
        Colour colour = source.colour;
        const Colour tint = m_game.parts[patchOf(*m_game.surface, point.triangle).part].colour;
        for (int channel = 0; channel < 3; ++channel) {
            colour[channel] /= std::max(tint[channel], 0.05F);
        }
        return {{lean / rise, dot(source.position - own.position, own.normal)}, colour};
    }

    Character m_game;
    std::function<Pose(std::size_t)> m_poseOf;
    SourceSkin m_source;
    std::vector<BakedTile> m_tiles;
};

/// The strain driver does not act at rest, so this zone's response is one whatever it is given.
WrinkleZone alwaysOn(const Character& character, const QString& name) {
    WrinkleZone zone{.name = name, .curve = {CurveKind::Edited, {{0, 1}, {1, 1}}}};
    for (const Tile tile : character.skinTiles()) {
        zone.masks[tile] = Shared(Mask({64, 64}, 1));
    }
    return zone;
}

StressMaps bakeSets(const Character& character, const Performance& performance,
                    const std::function<Pose(std::size_t)>& poseOf, Progress& progress) {
    if (character.skinTiles().empty()) {
        throw Error("No part of the character is skin, so it can take no maps.");
    }
    Progress ofFrames(progress, 0, 0.15);
    const auto sets = findStressFrames(character, character.settings[setting::stressMeasure],
                                       performance.frameCount(), poseOf, ofFrames);
    StressBaker baker(character, performance, poseOf, progress);
    const WrinkleLayer rest = baker.restLayer(performance.actor());
    StressMaps maps{{{rest, alwaysOn(character, rest.name)}}};
    for (std::size_t set = 0; set < sets.size(); ++set) {
        Progress ofSet(progress, 0.3 + 0.35 * double(set), 0.35);
        const QString name = set == 0 ? "Stress: compressed" : "Stress: stretched";
        maps.layers.push_back({baker.stressedLayer(name, sets[set], ofSet),
                               {.name = name, .driver = sets[set].driver}});
        for (const auto& entry : sets[set].shares) {
            maps.frames.insert(entry.first);
        }
    }
    // Most of the rest set is the shape of the face, and no crease that would hold shade.
    maps.layers.front().layer.strengths.occlusion = 0;
    if (std::ranges::all_of(maps.layers,
                            [](const StressLayer& one) { return one.layer.isBare(); })) {
        throw Error(
            "The source shows nothing that the fitted mesh lacks, so there is nothing to bake.");
    }
    return maps;
}

} // namespace

StressMaps bakeStressMaps(const Character& character, const Performance& performance,
                          Progress& progress) {
    const std::optional<std::size_t> clip = indexOfId(character.clips, character.rig.clip);
    if (!clip) {
        throw Error(
            "Stress maps make up for what a fitted rig lacks. Fit the bones to this source first.");
    }
    return bakeSets(
        character, performance,
        [&](std::size_t frame) {
            return poseAt(character.clips[*clip], performance.timeOf(frame));
        },
        progress);
}

StressMaps bakeStressMapsFromScans(const Character& character, Progress& progress) {
    Clip scans{.framesPerSecond = 1, .eases = false};
    float time = 0;
    for (const ExpressionScan& scan : character.scans.expressions) {
        if (indexOfId(character.shapes, scan.shape)) {
            scans.weights[scan.shape] = Track<float>({{time, 0}, {time + 1, 1}, {time + 2, 0}});
            scans.seconds = ++time;
        }
    }
    if (scans.weights.empty()) {
        throw Error(
            "No scan has become a shape yet. Match them in Scans, and press Add to Character.");
    }
    if (character.mesh().influences.empty()) {
        throw Error("Stress maps are blended by the bones' weights. Fit the bones first.");
    }
    const Performance performance(character, Shared(SourceFiles{.take = scans}));
    return bakeSets(
        character, performance, [&](std::size_t frame) { return poseAt(scans, float(frame)); },
        progress);
}

void applyStressMaps(Character& character, const StressMaps& maps) {
    for (const StressLayer& made : maps.layers) {
        std::optional<std::size_t> index = indexOfName(character.layers, made.layer.name);
        if (!index && made.layer.isBare()) {
            continue;
        }
        if (!index) {
            index = addLayer(character, made.layer.name);
            character.layers.back().strengths = made.layer.strengths;
        }
        WrinkleLayer& layer = character.layers[*index];
        layer.slopes = made.layer.slopes;
        layer.colours = made.layer.colours;
        layer.map(LayerMap::Height) = made.layer.map(LayerMap::Height);
        bool hasZone = false;
        for (WrinkleZone& zone : character.zones) {
            if (zone.layer == *index && kindOf(zone.driver) == kindOf(made.zone.driver)) {
                zone.driver = made.zone.driver;
                hasZone = true;
            }
        }
        if (!hasZone) {
            WrinkleZone zone = made.zone;
            zone.layer = *index;
            insertZone(character, zone);
        }
    }
}

} // namespace furrow
