// Composites masks times weights, so that shading costs the same for 8 zones as for 64.
#pragma once

#include "model/authoring/relief/footprint.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/rig/zone_drive.h"

namespace furrow {

/// Four channels, each from 0 to 255.
using Coverage = Raster<std::array<std::uint8_t, 4>>;

/// Masks are smooth, so the composite can be small.
inline constexpr int coverageSide = 512;

/// The channels, counted through all pictures: the skin's redness and pallor, then how far each
/// layer shows, of those that have a zone on the tile.
inline constexpr std::size_t rednessChannel = 0;
inline constexpr std::size_t pallorChannel = 1;
inline constexpr std::size_t firstLayerChannel = 2;

/// Keeps each mask at the composite's size between calls, as runs without the zeros. A change of
/// pose then costs one multiply and add for each painted texel of each active zone.
class ZoneCompositor {
public:
    explicit ZoneCompositor(Tile tile) : m_tile(tile) {}

    /// Returns the indices of the pictures that have changed. `posed` is of the same character.
    std::vector<std::size_t> update(const Character& character, const PosedRig& posed);

    /// As many as the layers need. Where the zones of one layer overlap they add up to at most 1:
    /// a wrinkle is never deeper than its map.
    const std::vector<Coverage>& pictures() const { return m_pictures; }

    /// The layers that have a channel, in order.
    const std::vector<std::size_t>& layers() const { return m_layers; }
    /// Where each of layers() can show, in any pose.
    const std::vector<Footprint>& footprints() const { return m_footprints; }
    /// How far a layer shows, from 0 to 1.
    float sample(std::size_t layer, QVector2D st) const;

private:
    struct Run {
        std::size_t first = 0;
        std::vector<float> values;
    };
    using Runs = std::vector<Run>;
    struct ReducedMask {
        Shared<Mask> source; ///< keeps the key's address from being used again
        std::shared_ptr<const Runs> runs;
        Footprint footprint;
    };
    /// One of a zone's masks on this tile.
    struct ShownMask {
        Shared<Mask> mask;
        float weight = 1;
    };
    struct Term {
        std::shared_ptr<const Runs> runs;
        float weight = 0;
        std::vector<float> vertexWeights; ///< multiply the weight, unless empty

        bool operator==(const Term&) const = default;
    };
    /// The mesh's vertices that a texel lies between.
    struct Corners {
        Triangle vertices{};
        QVector3D weights;
    };

    static Runs runsOf(const Mask& mask);
    static Footprint footprintOf(const Runs& runs);
    std::vector<ShownMask> masksOf(const Character& character, const WrinkleZone& zone) const;
    void takeInMasks(const Character& character);
    std::vector<Term> termsOf(const Character& character, std::size_t zone, const PosedRig& posed);
    std::size_t channelOf(std::size_t layer) const;
    void mapCorners(const Character& character);
    void add(const Term& term);
    void composite(std::size_t channel, const std::vector<Term>& before);

    Tile m_tile;
    std::vector<std::size_t> m_layers;
    std::vector<Footprint> m_footprints;
    std::map<const Mask*, ReducedMask> m_masks;
    std::vector<std::vector<Term>> m_terms; ///< by channel
    std::vector<Coverage> m_pictures;
    std::vector<float> m_sums; ///< all zero between calls
    std::pair<Shared<Surface>, std::vector<Patch>> m_mapped;
    std::vector<Corners> m_corners; ///< by texel, for m_mapped
};

} // namespace furrow
