#include "render/passes/bloom_pass.h"

namespace furrow {
namespace {

constexpr int finestSide = 128; ///< the pyramid's base, along the picture's shorter side
constexpr int coarserLevels = 4;

struct BloomBlock {
    QVector2D texel;
    float spread, otherShare;
};

} // namespace

BloomPass::Step::Step(Device& device)
    : texture(newPicture(device, QRhiTexture::RGBA16F)), target(device, {texture.get()}),
      program(device, "bloom.frag") {}

QRhiTexture* BloomPass::record(QRhiCommandBuffer& commands, QRhiTexture& picture) {
    std::size_t used = 0;
    const auto step = [&](QRhiTexture* source, QSize size, float spread, QRhiTexture* other) {
        Step& next = used < m_steps.size() ? m_steps[used] : m_steps.emplace_back(m_device);
        ++used;
        resize(*next.texture, size);
        const BloomBlock block{{1 / float(size.width()), 1 / float(size.height())},
                               spread,
                               other != nullptr ? 0.35F : 0};
        next.program.prepare(
            {}, block,
            {{source, Sampling::Linear}, other != nullptr ? Input{other} : m_device.plain(0)});
        next.program.run(commands, next.target);
        return next.texture.get();
    };
    const QSize full = picture.pixelSize();
    int side = std::min(full.width(), full.height());
    const auto sizeWith = [&, fullSide = side](int shorter) {
        return (full * shorter / fullSide).expandedTo({1, 1});
    };

    QRhiTexture* level = &picture;
    do { // four filtered samples take in up to six pixels each way
        side = std::max(side / 6, std::min(side, finestSide));
        level = step(level, sizeWith(side), 0.25F, nullptr);
    } while (side > finestSide);

    std::vector<QRhiTexture*> finer;
    for (int count = 0; count < coarserLevels; ++count) {
        finer.push_back(level);
        side /= 2;
        level = step(level, sizeWith(side), 0.5F, nullptr);
    }
    for (; !finer.empty(); finer.pop_back()) {
        level = step(level, finer.back()->pixelSize(), 1, finer.back());
    }
    return level;
}

} // namespace furrow
