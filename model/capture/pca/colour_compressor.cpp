#include "model/capture/pca/colour_compressor.h"

#include "model/base/core/parallel.h"
#include "model/capture/pca/frame_analysis.h"
#include "model/capture/pca/plane_atlas.h"

namespace furrow {
namespace {

/// What a step of one weight adds to the block that it moves most, in RMS levels.
constexpr double levelsInWeightStep = 0.12;
/// The variance of rounding to a step of one.
constexpr double roundingNoise = 1.0 / 12;

/// Skin of no importance may be 18 dB worse than the best.
Raster<float> errorScales(const Raster<float>& importance, QSize size) {
    return importance.texels().empty() ? importance : importance.resized(size).map([](float value) {
        return mix(1.0F / 64, 1.0F, saturate(value));
    });
}

} // namespace

ColourCompressor::ColourCompressor(const FrameSource& frames, std::vector<int> clipLengths,
                                   int rank, const Raster<float>& importance, Progress& progress)
    : m_clipLengths(std::move(clipLengths)), m_blocks(blocksOf(frames.size)),
      m_ledger{frames.size, Raster<BlockWorth>(m_blocks.size()), {}, !importance.texels().empty()} {
    const Raster<float> scales = errorScales(importance, frames.size);
    m_found = analyseFrames(frames, rank, scales, progress);
    parallelRows(m_blocks.height(), [&](int y) {
        for (int x = 0; x < m_blocks.width(); ++x) {
            measureBlock({x, y}, scales);
        }
    });
    const double values = double(m_found.sampleCount) * double(m_found.mean.texels().size());
    for (int k = 0; k < m_found.rank; ++k) {
        double total = 0;
        double most = 1e-6;
        for (const BlockFacts& block : m_blocks.texels()) {
            total += block.gains[k];
            most = std::max(most, block.gains[k]);
        }
        m_spectrum.push_back(float(std::sqrt(total / values)));
        m_weightSteps.push_back(float(levelsInWeightStep * planeBlockSide / std::sqrt(most)));
    }
    m_ledger.weightBytes.resize(m_found.rank);
    parallelFor(m_found.rank, [&](std::size_t k) {
        for (const ChannelStream& stream : streamsOf(int(k), std::array{Scale()})) {
            m_ledger.weightBytes[k] += stream.bytes().size();
        }
    });
}

void ColourCompressor::measureBlock(QPoint block, const Raster<float>& importance) {
    const std::size_t count = m_found.rank;
    BlockFacts facts{0, std::vector<double>(count), std::vector<float>(count),
                     std::vector<float>(count)};
    BlockWorth worth{true, facts.gains};
    const QRect own = texelsOfBlock(m_ledger.size, block.x(), block.y());
    const QRect page = own.adjusted(0, 0, 1, 1) & QRect({}, m_ledger.size);
    for (int y = page.top(); y <= page.bottom(); ++y) {
        for (int x = page.left(); x <= page.right(); ++x) {
            const auto share = float(own.contains(x, y));
            const float scale = importance.texels().empty() ? 1 : importance.at(x, y);
            worth.isBlack = worth.isBlack && m_found.mean.at(x, y) == 0;
            facts.energy += share * m_found.energy.at(x, y);
            for (int k = 0; k < m_found.rank; ++k) {
                const float value = m_found.component(x, y, k);
                facts.gains[k] += share * square(value);
                worth.gains[k] += share * scale * square(value);
                facts.low[k] = std::min(facts.low[k], value);
                facts.high[k] = std::max(facts.high[k], value);
            }
        }
    }
    m_blocks.at(block.x(), block.y()) = std::move(facts);
    m_ledger.blocks.at(block.x(), block.y()) = std::move(worth);
}

/// Each component fills its eight bits over the blocks that have it, and zero stays exact.
std::vector<ColourCompressor::Scale>
ColourCompressor::scalesFor(const Raster<std::uint8_t>& planeCounts) const {
    std::vector<Scale> scales(std::max(std::ranges::max(planeCounts.texels()) - 1, 0));
    for (std::size_t k = 0; k < scales.size(); ++k) {
        float low = 0;
        float high = 0;
        for (std::size_t block = 0; block < m_blocks.texels().size(); ++block) {
            if (planeCounts.texels()[block] > k + 1) {
                low = std::min(low, m_blocks.texels()[block].low[k]);
                high = std::max(high, m_blocks.texels()[block].high[k]);
            }
        }
        const float step = std::max(high - low, 1e-6F) / 255;
        scales[k] = {step, std::uint8_t(std::lround(-low / step))};
    }
    return scales;
}

std::vector<ChannelStream> ColourCompressor::streamsOf(int first,
                                                       std::span<const Scale> scales) const {
    std::vector<float> steps;
    for (int index = 0; index < std::ssize(scales); ++index) {
        steps.insert(steps.end(), 3, m_weightSteps[first + index] * scales[index].step);
    }
    std::vector<ChannelStream> streams;
    int start = 0;
    for (const int length : m_clipLengths) {
        std::vector<float> values(length * steps.size());
        for (std::size_t at = 0; at < values.size(); ++at) {
            const int frame = start + int(at / steps.size());
            const int channel = int(at % steps.size());
            values[at] = m_found.weight(3 * frame + channel % 3, first + channel / 3) *
                         scales[channel / 3].step;
        }
        streams.emplace_back(length, values, steps);
        start += length;
    }
    return streams;
}

CompressionForecast ColourCompressor::forecast(const Raster<std::uint8_t>& planeCounts) const {
    const std::vector<Scale> scales = scalesFor(planeCounts);
    const double samples = m_found.sampleCount;
    double error = 0;
    for (int y = 0; y < m_blocks.height(); ++y) {
        for (int x = 0; x < m_blocks.width(); ++x) {
            const BlockFacts& block = m_blocks.at(x, y);
            const QRect area = texelsOfBlock(m_ledger.size, x, y);
            const double texels = area.width() * area.height();
            double left = block.energy;
            // Both the mean and the decoded frame are rounded to whole levels.
            double rounded = block.energy > 0 ? 2 * samples * texels : 0;
            for (int k = 0; k + 1 < planeCounts.at(x, y); ++k) {
                left -= block.gains[k];
                rounded += (block.gains[k] > 0 ? texels * square(scales[k].step) : 0) +
                           samples * block.gains[k] * square(m_weightSteps[k]);
            }
            error += std::max(left, 0.0) + rounded * roundingNoise;
        }
    }
    return {storedBytes(m_ledger, planeCounts), atlasBytes(planeCounts),
            psnrOf(error / samples / double(m_found.mean.texels().size()))};
}

CompressedColour ColourCompressor::compress(const Raster<std::uint8_t>& planeCounts) const {
    const std::vector<Scale> scales = scalesFor(planeCounts);
    const QSize size = m_ledger.size;
    TextureBasis basis{size, {0}, planeCounts, {}, m_spectrum};
    for (const Scale& scale : scales) {
        basis.zeros.push_back(scale.zero);
    }
    const auto addPage = [&](QPoint corner, int plane) {
        for (int at = 0; at < pageTexels; ++at) {
            const int x = std::min(corner.x() + at % pageSide, size.width() - 1);
            const int y = std::min(corner.y() + at / pageSide, size.height() - 1);
            const float value = plane == 0
                                    ? m_found.mean.at(x, y)
                                    : m_found.component(x, y, plane - 1) / scales[plane - 1].step;
            basis.pages.push_back(
                std::uint8_t(std::clamp(qRound(value) + basis.zeros[plane], 0, 255)));
        }
    };
    for (int y = 0; y < planeCounts.height(); ++y) {
        for (int x = 0; x < planeCounts.width(); ++x) {
            for (int plane = 0; plane < planeCounts.at(x, y); ++plane) {
                addPage(QPoint(x, y) * planeBlockSide, plane);
            }
        }
    }
    return {std::move(basis), streamsOf(0, scales)};
}

float psnrOf(double meanSquare) {
    return float(std::min(10 * std::log10(255.0 * 255 / std::max(meanSquare, 1e-9)), 99.0));
}

double meanSquareBetween(const QImage& a, const QImage& b) {
    const QImage first = a.convertToFormat(QImage::Format_RGBA8888);
    const QImage second = b.convertToFormat(QImage::Format_RGBA8888);
    const uchar* p = first.constBits();
    const uchar* q = second.constBits();
    const qsizetype count = first.sizeInBytes();
    std::int64_t sum = 0;
    for (qsizetype at = 0; at < count; ++at) {
        const std::int64_t difference = at % 4 < 3 ? p[at] - q[at] : 0;
        sum += difference * difference;
    }
    return double(sum) / (0.75 * double(count));
}

} // namespace furrow
