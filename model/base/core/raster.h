// A dense picture of any texel type. Row 0 is the top, where V is 1.
#pragma once

#include "model/base/core/vectors.h"

#include <QRect>

#include <vector>

namespace furrow {

/// Bilinear filtering with clamped edges, as a GPU does it. `s` and `t` run from 0 to 1, from the
/// top left corner.
template <class Texel>
auto sampleBilinear(QSize size, float s, float t, const Texel& texel) {
    const float x = std::clamp(s * float(size.width()) - 0.5F, 0.0F, float(size.width() - 1));
    const float y = std::clamp(t * float(size.height()) - 0.5F, 0.0F, float(size.height() - 1));
    const int x0 = int(x);
    const int y0 = int(y);
    const int x1 = std::min(x0 + 1, size.width() - 1);
    const int y1 = std::min(y0 + 1, size.height() - 1);
    return mix(mix(texel(x0, y0), texel(x1, y0), x - float(x0)),
               mix(texel(x0, y1), texel(x1, y1), x - float(x0)), y - float(y0));
}

/// Where the centre of texel `index` of `count` lies, from 0 to 1.
inline float texelCentre(int index, int count) {
    return (float(index) + 0.5F) / float(count);
}

template <class T>
class Raster {
public:
    Raster() = default;
    explicit Raster(QSize size, T fill = {})
        : m_size(size), m_texels(std::size_t(size.width()) * size.height(), fill) {}

    QSize size() const { return m_size; }
    int width() const { return m_size.width(); }
    int height() const { return m_size.height(); }
    std::span<T> texels() { return m_texels; }
    std::span<const T> texels() const { return m_texels; }
    T& at(int x, int y) { return m_texels[std::size_t(y) * width() + x]; }
    const T& at(int x, int y) const { return m_texels[std::size_t(y) * width() + x]; }

    T sample(float s, float t) const {
        return sampleBilinear(m_size, s, t, [this](int x, int y) { return at(x, y); });
    }

    template <class Function>
    auto map(const Function& function) const {
        Raster<std::invoke_result_t<Function, T>> mapped(m_size);
        std::ranges::transform(m_texels, mapped.texels().begin(), function);
        return mapped;
    }

    /// `part` must fit.
    void paste(const Raster& part, QPoint topLeft) {
        for (int y = 0; y < part.height(); ++y) {
            std::copy_n(&part.at(0, y), part.width(), &at(topLeft.x(), topLeft.y() + y));
        }
    }

    /// Shrinks by repeated halving, so that no texel is skipped.
    Raster resized(QSize target) const {
        Raster result = target == m_size ? *this : halvedTowards(target);
        while (result.size() != target) {
            result = result.halvedTowards(target);
        }
        return result;
    }

    bool operator==(const Raster&) const = default;

private:
    Raster halvedTowards(QSize target) const {
        Raster step(target.expandedTo(m_size / 2));
        for (int y = 0; y < step.height(); ++y) {
            for (int x = 0; x < step.width(); ++x) {
                step.at(x, y) = sample(texelCentre(x, step.width()), texelCentre(y, step.height()));
            }
        }
        return step;
    }
    QSize m_size{0, 0};
    std::vector<T> m_texels;
};

} // namespace furrow
