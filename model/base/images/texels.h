// Pictures as linear floats.
#pragma once

#include "model/base/core/raster.h"
#include "model/base/images/image_file.h"

namespace furrow {

/// From 0 to 1. Colour is linear.
using Texels = Raster<QVector4D>;

/// A picture that holds colour, made linear.
Texels linearTexels(const ImageFile& image);

/// A transfer curve as a table, for whole pictures.
class TransferTable {
public:
    explicit TransferTable(float (*curve)(float)) : m_values(steps + 2) {
        for (int index = 0; index < std::ssize(m_values); ++index) {
            m_values[index] = curve(float(index) / steps);
        }
    }

    /// Alpha stays as it is.
    QVector4D operator()(QVector4D texel) const {
        for (int channel = 0; channel < 3; ++channel) {
            const float place = saturate(texel[channel]) * steps;
            texel[channel] =
                mix(m_values[int(place)], m_values[int(place) + 1], place - float(int(place)));
        }
        return texel;
    }

private:
    static constexpr int steps = 8192;
    std::vector<float> m_values;
};

/// From sRGB. Alpha stays as it is.
Texels madeLinear(Texels texels);

} // namespace furrow
