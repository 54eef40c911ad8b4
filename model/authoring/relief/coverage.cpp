#include "model/authoring/relief/coverage.h"

#include "model/character/surface/texel_map.h"

#include <Eigen/Core>
#include <numeric>

namespace furrow {
namespace {

constexpr QSize coverageSize(coverageSide, coverageSide);

/// Anything fainter rounds to nothing, here and in exported masks. Soft masks have wide such rims.
bool isPainted(float value) {
    return value >= 0.5F / 255;
}

/// Masks that are a power of two larger, as painted ones are, skip their blank blocks.
Raster<float> atCoverageSize(const Mask& mask) {
    const int factor = mask.size().width() / coverageSide;
    if (mask.size() != coverageSize * factor || Mask::blockSide % factor != 0) {
        return mask.values().resized(coverageSize);
    }
    Raster<float> small(coverageSize);
    const float share = 1 / (Mask::full * float(factor * factor));
    for (int y = 0; y < mask.size().height(); ++y) {
        for (int left = 0; left < mask.size().width(); left += Mask::blockSide) {
            if (const Mask::Block* block = mask.blockAt(left, y)) {
                const Mask::Value* in =
                    &(*block)[std::size_t(y % Mask::blockSide) * Mask::blockSide];
                float* out = &small.at(left / factor, y / factor);
                for (int x = 0; x < Mask::blockSide; x += factor) {
                    *out++ += float(std::accumulate(in + x, in + x + factor, 0)) * share;
                }
            }
        }
    }
    return small;
}

} // namespace

ZoneCompositor::Runs ZoneCompositor::runsOf(const Mask& mask) {
    const Raster<float> small = atCoverageSize(mask);
    const std::span texels = small.texels();
    Runs runs;
    for (auto row = texels.begin(); row != texels.end(); row += coverageSide) {
        const auto end = row + coverageSide;
        for (auto first = std::find_if(row, end, isPainted); first != end;) {
            const auto last = std::find_if_not(first, end, isPainted);
            runs.push_back({std::size_t(first - texels.begin()), {first, last}});
            first = std::find_if(last, end, isPainted);
        }
    }
    return runs;
}

Footprint ZoneCompositor::footprintOf(const Runs& runs) {
    Footprint footprint;
    for (const Run& run : runs) {
        // Filtering spreads a texel as far as its neighbours' centres.
        const std::size_t row = run.first / coverageSide;
        const QVector2D low(float(run.first % coverageSide) - 0.5F, float(row) - 0.5F);
        const QVector2D high = low + QVector2D(float(run.values.size() + 1), 2);
        footprint.add(low / coverageSide, high / coverageSide);
    }
    return footprint;
}

std::vector<ZoneCompositor::ShownMask> ZoneCompositor::masksOf(const Character& character,
                                                               const WrinkleZone& zone) const {
    static const Shared<Mask> everywhere(Mask(coverageSize, 1));
    if (zone.masks.empty() && actsByVertex(zone.driver)) {
        return {{everywhere}};
    }
    std::vector<ShownMask> masks;
    for (const WeightedMasks& shown : masksShowing(character, zone)) {
        if (const Shared<Mask> mask = pictureOn(shown.masks, m_tile)) {
            masks.push_back({mask, shown.weight});
        }
    }
    return masks;
}

void ZoneCompositor::takeInMasks(const Character& character) {
    const std::map<const Mask*, ReducedMask> known = std::exchange(m_masks, {});
    std::map<std::size_t, Footprint> byLayer;
    for (const WrinkleZone& zone : character.zones) {
        for (const auto& [mask, weight] : masksOf(character, zone)) {
            ReducedMask& reduced = m_masks[mask.get()];
            if (const auto found = known.find(mask.get()); found != known.end()) {
                reduced = found->second;
            } else if (!reduced.runs) {
                const auto runs = std::make_shared<const Runs>(runsOf(*mask));
                reduced = {mask, runs, footprintOf(*runs)};
            }
            byLayer[zone.layer].add(reduced.footprint);
        }
    }
    m_layers.clear();
    m_footprints.clear();
    for (const auto& [layer, footprint] : byLayer) {
        m_layers.push_back(layer);
        m_footprints.push_back(footprint);
    }
}

void ZoneCompositor::mapCorners(const Character& character) {
    const std::vector<Patch> patches = character.skinPatches(m_tile);
    if (m_mapped.first.is(character.surface) && m_mapped.second == patches) {
        return;
    }
    m_mapped = {character.surface, patches};
    const TexelMap map(character, m_tile, coverageSize);
    m_corners.assign(std::size_t(coverageSide) * coverageSide, {});
    for (int index = 0; index < std::ssize(m_corners); ++index) {
        if (const auto point = map.pointAt(index % coverageSide, index / coverageSide)) {
            m_corners[index] = {sourcesOf(*character.surface, point->triangle),
                                point->inside().weights};
        }
    }
}

std::vector<ZoneCompositor::Term> ZoneCompositor::termsOf(const Character& character,
                                                          std::size_t zone, const PosedRig& posed) {
    std::vector<Term> terms;
    for (const auto& [mask, share] : masksOf(character, character.zones[zone])) {
        const std::shared_ptr<const Runs>& runs = m_masks.at(mask.get()).runs;
        if (posed.variesByVertex(zone)) {
            const std::vector<float> weights = posed.vertexWeights(zone);
            if (std::ranges::any_of(weights, [](float weight) { return weight > 0; })) {
                mapCorners(character);
                terms.push_back({runs, share, weights});
            }
        } else if (const float weight = posed.zoneWeight(zone); weight > 0) {
            terms.push_back({runs, weight * share});
        }
    }
    return terms;
}

std::size_t ZoneCompositor::channelOf(std::size_t layer) const {
    return firstLayerChannel + std::size_t(std::ranges::find(m_layers, layer) - m_layers.begin());
}

float ZoneCompositor::sample(std::size_t layer, QVector2D st) const {
    const std::size_t channel = channelOf(layer);
    if (channel == firstLayerChannel + m_layers.size()) {
        return 0;
    }
    const Coverage& picture = m_pictures[channel / 4];
    return sampleBilinear(coverageSize, st.x(), st.y(),
                          [&](int x, int y) { return float(picture.at(x, y)[channel % 4]) / 255; });
}

void ZoneCompositor::add(const Term& term) {
    const std::vector<float>& byVertex = term.vertexWeights;
    for (const Run& run : *term.runs) {
        float* sums = &m_sums[run.first];
        if (byVertex.empty()) {
            const Eigen::Index count = std::ssize(run.values);
            Eigen::ArrayXf::Map(sums, count) +=
                Eigen::ArrayXf::Map(run.values.data(), count) * term.weight;
            continue;
        }
        for (std::size_t i = 0; i < run.values.size(); ++i) {
            const auto& [at, weights] = m_corners[run.first + i];
            sums[i] += run.values[i] * term.weight *
                       dot({byVertex[at[0]], byVertex[at[1]], byVertex[at[2]]}, weights);
        }
    }
}

void ZoneCompositor::composite(std::size_t channel, const std::vector<Term>& before) {
    const std::span out = m_pictures[channel / 4].texels();
    for (const Term& term : m_terms[channel]) {
        add(term);
    }
    // Zones overlap, so the texels are written once for each row that any of them reaches, or did.
    std::array<std::pair<std::size_t, std::size_t>, coverageSide> rows;
    rows.fill({out.size(), 0});
    for (const std::vector<Term>* terms : {&before, &std::as_const(m_terms)[channel]}) {
        for (const Term& term : *terms) {
            for (const Run& run : *term.runs) {
                auto& [first, last] = rows[run.first / coverageSide];
                first = std::min(first, run.first);
                last = std::max(last, run.first + run.values.size());
            }
        }
    }
    for (const auto& [first, last] : rows) {
        for (std::size_t i = first; i < last; ++i) {
            out[i][channel % 4] =
                std::uint8_t(std::lrint(std::min(std::exchange(m_sums[i], 0), 1.0F) * 255));
        }
    }
}

std::vector<std::size_t> ZoneCompositor::update(const Character& character, const PosedRig& posed) {
    takeInMasks(character);
    const std::size_t pictureCount =
        std::max(m_pictures.size(), (firstLayerChannel + m_layers.size() + 3) / 4);
    std::vector<std::vector<Term>> terms(4 * pictureCount);
    for (std::size_t zone = 0; zone < character.zones.size(); ++zone) {
        for (Term& term : termsOf(character, zone, posed)) {
            terms[channelOf(character.zones[zone].layer)].push_back(term);
            if (character.zones[zone].flush != 0) {
                term.weight *= std::abs(character.zones[zone].flush);
                terms[character.zones[zone].flush > 0 ? rednessChannel : pallorChannel].push_back(
                    term);
            }
        }
    }
    m_terms.resize(terms.size());
    const std::vector<std::vector<Term>> before = std::exchange(m_terms, std::move(terms));

    m_sums.resize(std::size_t(coverageSide) * coverageSide);
    std::vector<std::size_t> changed;
    for (std::size_t picture = 0; picture < pictureCount; ++picture) {
        bool isNew = picture == m_pictures.size();
        if (isNew) {
            m_pictures.emplace_back(coverageSize);
        }
        for (std::size_t channel = 4 * picture; channel < 4 * picture + 4; ++channel) {
            if (m_terms[channel] != before[channel]) {
                composite(channel, before[channel]);
                isNew = true;
            }
        }
        if (isNew) {
            changed.push_back(picture);
        }
    }
    return changed;
}

} // namespace furrow
