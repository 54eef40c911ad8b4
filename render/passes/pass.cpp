#include "render/passes/pass.h"

namespace furrow {

Pictures::Pictures(Device& device)
    : depthBuffer(device.newTexture(QRhiTexture::D32F, {1, 1}, QRhiTexture::RenderTarget)),
      depth(newPicture(device, QRhiTexture::R32F)) {
    for (Gpu<QRhiTexture>* picture : {&albedo, &smooth, &baked}) {
        *picture = newPicture(device, QRhiTexture::RGBA8);
    }
    for (Gpu<QRhiTexture>* picture : {&normal, &motion, &diffuse, &specular, &spare, &colour,
                                      &resolved.front(), &resolved.back()}) {
        *picture = newPicture(device, QRhiTexture::RGBA16F);
    }
}

void Pictures::resize(QSize size) {
    for (const Gpu<QRhiTexture>* picture :
         {&depthBuffer, &albedo, &normal, &smooth, &baked, &motion, &depth, &diffuse, &specular,
          &spare, &colour, &resolved.front(), &resolved.back()}) {
        furrow::resize(**picture, size);
    }
}

bool Frame::showsEnvironment() const {
    return isFinal() && settings[setting::environmentEnabled] &&
           settings[setting::environmentVisible];
}

bool Frame::isOutOfFocus() const {
    return isFinal() && quality == Quality::Full && settings[setting::focusEnabled];
}

bool Frame::texturesAroundScattering() const {
    return isFinal() && settings[setting::scatteringTexturing] == Texturing::AroundScattering;
}

QColor Frame::backdrop() const {
    const Colour linear = isFinal() ? settings[setting::environmentBackdrop] : Colour();
    return QColor::fromRgbF(linear.x(), linear.y(), linear.z());
}

} // namespace furrow
