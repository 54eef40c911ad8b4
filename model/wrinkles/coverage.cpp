#include "model/wrinkles/coverage.h"

#include <numeric>

namespace furrow {
namespace {

constexpr QSize coverageSize(coverageSide, coverageSide);

/// Masks that are a power of two larger, as painted ones are, skip their blank blocks.
Raster<float> atCoverageSize(const Mask& mask) {
    const int factor = mask.size().width() / coverageSide;
    if (mask.size() != coverageSize * factor || Mask::blockSide % factor != 0) {
        return mask.values().resized(coverageSize);
    }
    Raster<float> reduced(coverageSize);
    const float share = 1 / (Mask::full * float(factor * factor));
    for (int y = 0; y < mask.size().height(); ++y) {
        for (int left = 0; left < mask.size().width(); left += Mask::blockSide) {
            if (const Mask::Block* block = mask.blockAt(left, y)) {
                const Mask::Value* in =
                    &(*block)[std::size_t(y % Mask::blockSide) * Mask::blockSide];
                float* out = &reduced.at(left / factor, y / factor);
                for (int x = 0; x < Mask::blockSide; x += factor) {
                    *out++ += float(std::accumulate(in + x, in + x + factor, 0)) * share;
                }
            }
        }
    }
    return reduced;
}

} // namespace

std::vector<ZoneCompositor::Run> ZoneCompositor::runsOf(const Mask& mask) {
    const Raster<float> reduced = atCoverageSize(mask);
    const std::span texels = reduced.texels();
    std::vector<Run> runs;
    for (auto last = texels.begin(); last != texels.end();) {
        const auto first = std::find_if(last, texels.end(), [](float value) { return value > 0; });
        last = std::find(first, texels.end(), 0.0F);
        runs.push_back({std::size_t(first - texels.begin()), {first, last}});
    }
    return runs;
}

bool ZoneCompositor::takeChanges(const Character& character) {
    const Pose pose = expandPose(character.pose, character.expressions);
    const std::size_t channelCount = firstLayerChannel + character.layers.size();
    bool changed = std::exchange(m_channelCount, channelCount) != channelCount;
    std::vector<Term> terms;
    m_masks.resize(character.zones.size());
    for (std::size_t index = 0; index < character.zones.size(); ++index) {
        const WrinkleZone& zone = character.zones[index];
        const Shared<Mask> mask = pictureOn(zone.masks, m_sheet);
        const float weight = zoneWeight(zone, pose);
        if (!mask || weight == 0) {
            continue;
        }
        if (!m_masks[index].source.is(mask)) {
            m_masks[index] = {mask, runsOf(*mask)};
            changed = true;
        }
        terms.push_back({index, firstLayerChannel + zone.layer, weight});
        if (zone.flush != 0) {
            terms.push_back({index, zone.flush > 0 ? rednessChannel : pallorChannel,
                             weight * std::abs(zone.flush)});
        }
    }
    return std::exchange(m_terms, terms) != terms || changed;
}

bool ZoneCompositor::isInUse(std::size_t channel) const {
    return std::ranges::count(m_terms, channel, &Term::channel) > 0;
}

void ZoneCompositor::composite(std::size_t channel, Coverage& coverage) {
    std::vector<const Run*> touched;
    for (const Term& term : m_terms) {
        if (term.channel != channel) {
            continue;
        }
        for (const Run& run : m_masks[term.zone].runs) {
            for (std::size_t i = 0; i < run.values.size(); ++i) {
                m_sums[run.first + i] += run.values[i] * term.weight;
            }
            touched.push_back(&run);
        }
    }
    const std::span out = coverage.texels();
    for (const Run* run : touched) {
        for (std::size_t i = run->first; i < run->first + run->values.size(); ++i) {
            // Taking the sum leaves a zero for overlapping runs and for the next channel.
            out[i][channel % 4] |=
                std::uint8_t(std::lrint(saturate(std::exchange(m_sums[i], 0)) * 255));
        }
    }
}

std::vector<Coverage> ZoneCompositor::update(const Character& character) {
    if (!takeChanges(character)) {
        return {};
    }
    m_sums.resize(std::size_t(coverageSide) * coverageSide);
    std::vector<Coverage> coverage;
    for (std::size_t channel = 0; channel < m_channelCount; ++channel) {
        composite(channel,
                  channel % 4 == 0 ? coverage.emplace_back(coverageSize) : coverage.back());
    }
    return coverage;
}

} // namespace furrow
