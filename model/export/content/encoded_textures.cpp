#include "model/export/content/encoded_textures.h"

#include "model/base/core/parallel.h"
#include "model/export/textures/seam_padding.h"
#include "model/export/textures/texture_file.h"

namespace furrow {
namespace {

Texels withGreenDown(const Texels& texels) {
    // About 128, so that flat stays flat.
    return texels.map(
        [](QVector4D v) { return QVector4D(v.x(), 256.0F / 255 - v.y(), v.z(), v.w()); });
}

EncodedTexture encoded(const ExportContent& content, const ExportTexture& texture,
                       Progress& progress) {
    if (!texture.hasFile && texture.original) {
        return {{}, *texture.original};
    }
    const ExportOptions& options = content.options;
    DrawnTexture drawn = finishedTexture(content, texture);
    EncodedTexture result{{}, {{}, "png"}, drawn.scale};
    // The specification fixes what a glTF material's own maps hold.
    if (texture.original && texture.isInGlb) {
        result.inGlb = *texture.original;
    } else if (texture.isInGlb && texture.kind == TextureKind::Specular) {
        result.inGlb.bytes =
            encodeTexture(drawn.texels.map([](QVector4D v) { return QVector4D(1, 1, 1, v.x()); }),
                          {texture.layout.size}, TextureFormat::Png, progress);
    } else if (texture.isInGlb && !texture.isOfWrinkles()) {
        result.inGlb.bytes =
            encodeTexture(drawn.texels, texture.layout, TextureFormat::Png, progress);
    }
    if (options.green == GreenAxis::Down &&
        (texture.kind == TextureKind::Normal || texture.kind == TextureKind::Micro ||
         texture.kind == TextureKind::Slopes)) {
        drawn.texels = withGreenDown(drawn.texels);
    }
    if (texture.hasFile) {
        result.file = encodeTexture(drawn.texels, texture.layout, options.fileFormat, progress);
    }
    if (texture.isInGlb && texture.isOfWrinkles()) {
        result.inGlb.bytes =
            options.fileFormat == TextureFormat::Png
                ? result.file
                : encodeTexture(drawn.texels, texture.layout, TextureFormat::Png, progress);
    }
    return result;
}

} // namespace

DrawnTexture finishedTexture(const ExportContent& content, const ExportTexture& texture) {
    DrawnTexture drawn = texture.draw();
    drawn.texels = paddedAndResized(std::move(drawn.texels), *content.character.surface,
                                    texture.patches, texture.layout.size);
    return drawn;
}

EncodedTextures encodeTextures(const ExportContent& content, Progress& progress) {
    EncodedTextures textures(content.textures.size());
    std::atomic<int> done = 0;
    parallelFor(textures.size(), [&](std::size_t index) {
        progress.poll();
        textures[index] = encoded(content, content.textures[index], progress);
        progress.report(double(++done) / double(textures.size()));
    });
    return textures;
}

} // namespace furrow
