// A grey picture that is cheap to copy and to change a little.
#pragma once

#include "model/base/core/raster.h"

#include <array>
#include <cstdint>
#include <memory>

namespace furrow {

/// Sixteen-bit values in square blocks. Copies share the blocks until one is written, and blocks
/// of zeros take no memory, so the undo step of a stroke holds only what the stroke touched.
class Mask {
public:
    using Value = std::uint16_t;
    static constexpr float full = 65535;
    static constexpr int blockSide = 64;
    using Block = std::array<Value, std::size_t(blockSide) * blockSide>;

    explicit Mask(QSize size, float fill = 0);
    /// Values are clamped to 0 and 1.
    explicit Mask(const Raster<float>& values);

    explicit Mask(const Raster<Value>& dense);

    QSize size() const { return m_size; }
    bool isAll(float value) const { return *this == Mask(m_size, value); }
    Raster<float> values() const;
    Raster<Value> dense() const;

    Value at(int x, int y) const {
        const auto& block = m_blocks[blockIndex(x, y)];
        return block ? (*block)[indexInBlock(x, y)] : Value(0);
    }
    /// From 0 to 1, filtered; see sampleBilinear().
    float sample(float s, float t) const {
        return sampleBilinear(m_size, s, t, [this](int x, int y) { return float(at(x, y)); }) /
               full;
    }
    void set(int x, int y, Value value);

    /// The block that holds a texel, row by row; null if it is all zero.
    const Block* blockAt(int x, int y) const { return m_blocks[blockIndex(x, y)].get(); }

    /// False if the sizes differ. Shared blocks are not read.
    bool equalsIn(const Mask& other, QRect area) const;
    bool operator==(const Mask& other) const { return equalsIn(other, {{}, m_size}); }

private:
    std::size_t blockIndex(int x, int y) const {
        return std::size_t(y / blockSide) * m_blocksAcross + x / blockSide;
    }
    static std::size_t indexInBlock(int x, int y) {
        return std::size_t(y % blockSide) * blockSide + x % blockSide;
    }

    QSize m_size;
    int m_blocksAcross;
    std::vector<std::shared_ptr<Block>> m_blocks;
};

} // namespace furrow
