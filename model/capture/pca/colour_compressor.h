// Turns principal components into a basis of eight-bit planes and a stream of weights for each
// clip.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/pca/plane_allocation.h"
#include "model/capture/pca/principal_components.h"

namespace furrow {

struct CompressedColour {
    TextureBasis basis;
    std::vector<ChannelStream> weights;
};

struct CompressionForecast {
    qint64 fileBytes = 0; ///< of the planes and the weights, at most
    qint64 atlasBytes = 0;
    float psnr = 0;
};

/// It reads the frames once and for all, and can then be tried with any spending.
class ColourCompressor {
public:
    /// `clipLengths` sum to the frames' count. `importance` is from 0 to 1, at any size, or empty.
    ColourCompressor(const FrameSource& frames, std::vector<int> clipLengths, int rank,
                     const Raster<float>& importance, Progress& progress);

    int rank() const { return m_found.rank; }
    const std::vector<float>& spectrum() const { return m_spectrum; }
    /// Throws if the budget is too small.
    Raster<std::uint8_t> planeCounts(const Spending& spending) const {
        return allocatePlanes(m_ledger, spending);
    }
    /// Quick, and within about half a decibel.
    CompressionForecast forecast(const Raster<std::uint8_t>& planeCounts) const;
    CompressedColour compress(const Raster<std::uint8_t>& planeCounts) const;

private:
    /// A component is (byte − zero) × step.
    struct Scale {
        float step = 1;
        std::uint8_t zero = 0;
    };
    struct BlockFacts {
        double energy = 0;
        std::vector<double> gains; ///< how much of it each component takes away
        std::vector<float> low, high;
    };

    void measureBlock(QPoint block, const Raster<float>& importance);
    std::vector<Scale> scalesFor(const Raster<std::uint8_t>& planeCounts) const;
    /// Of the components from `first` on, one for each scale.
    std::vector<ChannelStream> streamsOf(int first, std::span<const Scale> scales) const;

    PrincipalComponents m_found;
    std::vector<int> m_clipLengths;
    Raster<BlockFacts> m_blocks;
    PlaneLedger m_ledger;
    std::vector<float> m_spectrum;
    std::vector<float> m_weightSteps;
};

/// Of a mean squared error in levels. It stops at 99 dB.
float psnrOf(double meanSquare);
/// The mean squared difference of two pictures' colours, in levels.
double meanSquareBetween(const QImage& a, const QImage& b);

} // namespace furrow
