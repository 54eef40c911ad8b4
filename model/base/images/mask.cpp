#include "model/base/images/mask.h"

namespace furrow {
namespace {

Mask::Value toValue(float value) {
    return Mask::Value(std::lrint(saturate(value) * Mask::full));
}

int blocksFor(int texels) {
    return (texels + Mask::blockSide - 1) / Mask::blockSide;
}

const Mask::Block& valuesOf(const std::shared_ptr<Mask::Block>& block) {
    static const Mask::Block zeros{};
    return block ? *block : zeros;
}

} // namespace

Mask::Mask(QSize size, float fill)
    : m_size(size), m_blocksAcross(blocksFor(size.width())),
      m_blocks(std::size_t(m_blocksAcross) * blocksFor(size.height())) {
    if (fill > 0) {
        const auto block = std::make_shared<Block>();
        block->fill(toValue(fill));
        std::ranges::fill(m_blocks, block);
    }
}

Mask::Mask(const Raster<float>& values) : Mask(values.map(toValue)) {}

Mask::Mask(const Raster<Value>& dense) : Mask(dense.size()) {
    for (int y = 0; y < dense.height(); ++y) {
        for (int x = 0; x < dense.width(); ++x) {
            if (dense.at(x, y) > 0) {
                set(x, y, dense.at(x, y));
            }
        }
    }
}

Raster<float> Mask::values() const {
    return dense().map([](Value value) { return float(value) / full; });
}

Raster<Mask::Value> Mask::dense() const {
    Raster<Value> texels(m_size);
    for (int y = 0; y < texels.height(); ++y) {
        for (int x = 0; x < texels.width(); ++x) {
            texels.at(x, y) = at(x, y);
        }
    }
    return texels;
}

void Mask::set(int x, int y, Value value) {
    std::shared_ptr<Block>& block = m_blocks[blockIndex(x, y)];
    if (valuesOf(block)[indexInBlock(x, y)] == value) {
        return;
    }
    if (block.use_count() != 1) {
        block = std::make_shared<Block>(valuesOf(block));
    }
    (*block)[indexInBlock(x, y)] = value;
}

bool Mask::equalsIn(const Mask& other, QRect area) const {
    if (m_size != other.m_size) {
        return false;
    }
    for (int top = area.top() / blockSide * blockSide; top <= area.bottom(); top += blockSide) {
        for (int left = area.left() / blockSide * blockSide; left <= area.right();
             left += blockSide) {
            const Block& mine = valuesOf(m_blocks[blockIndex(left, top)]);
            const Block& theirs = valuesOf(other.m_blocks[blockIndex(left, top)]);
            const QRect part = QRect(left, top, blockSide, blockSide) & area;
            for (int y = part.top(); &mine != &theirs && y <= part.bottom(); ++y) {
                const std::size_t row = indexInBlock(part.left(), y);
                if (!std::equal(&mine[row], &mine[row] + part.width(), &theirs[row])) {
                    return false;
                }
            }
        }
    }
    return true;
}

} // namespace furrow
