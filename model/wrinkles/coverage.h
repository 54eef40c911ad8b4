// Composites masks times weights, so that shading costs the same for 8 zones as for 64.
#pragma once

#include "model/character/character.h"

namespace furrow {

/// Four channels, each from 0 to 255.
using Coverage = Raster<std::array<std::uint8_t, 4>>;

/// Masks are smooth, so the composite can be small.
inline constexpr int coverageSide = 512;

/// The channels, counted through all pictures: the skin's redness and pallor, then how far each
/// layer shows.
inline constexpr std::size_t rednessChannel = 0;
inline constexpr std::size_t pallorChannel = 1;
inline constexpr std::size_t firstLayerChannel = 2;

/// Keeps each mask at the composite's size between calls, as runs without the zeros. A change of
/// pose then costs one multiply and add for each painted texel of each active zone.
class ZoneCompositor {
public:
    explicit ZoneCompositor(Sheet sheet) : m_sheet(sheet) {}

    /// As many pictures as the layers need. Where the zones of one layer overlap they add up to at
    /// most 1: a wrinkle is never deeper than its map. Empty if the result would equal that of the
    /// previous call.
    std::vector<Coverage> update(const Character& character);

    /// Whether a channel has anything in it, as of the last update.
    bool isInUse(std::size_t channel) const;

private:
    struct Run {
        std::size_t first = 0;
        std::vector<float> values;
    };
    struct ReducedMask {
        Shared<Mask> source;
        std::vector<Run> runs;
    };
    struct Term {
        std::size_t zone = 0;
        std::size_t channel = 0;
        float weight = 0;
        bool operator==(const Term&) const = default;
    };

    static std::vector<Run> runsOf(const Mask& mask);
    bool takeChanges(const Character& character);
    void composite(std::size_t channel, Coverage& coverage);

    Sheet m_sheet;
    std::size_t m_channelCount = 0;
    std::vector<ReducedMask> m_masks; ///< by zone
    std::vector<Term> m_terms;
    std::vector<float> m_sums; ///< all zero between calls
};

} // namespace furrow
