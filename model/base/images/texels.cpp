#include "model/base/images/texels.h"

namespace furrow {

Texels linearTexels(const ImageFile& image) {
    return image.isFloat() ? imageValues(image.pixels) : madeLinear(imageValues(image.pixels));
}

Texels madeLinear(Texels texels) {
    static const TransferTable decoded(linearFromSrgb);
    std::ranges::transform(texels.texels(), texels.texels().begin(), std::cref(decoded));
    return texels;
}

} // namespace furrow
