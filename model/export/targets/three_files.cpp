#include "model/authoring/look/environment.h"
#include "model/export/content/description.h"
#include "model/export/targets/engine_files.h"
#include "resources/resources.h"

#include <QUrl>

namespace furrow {
namespace {

/// 64 by 32 RGBA floats with a mean luminance of one, turned as in the viewport. In three.js the
/// bottom row is the first, and +X is in the middle.
QByteArray surroundingsForThree(const ExportParts& parts) {
    const Character& character = parts.content.character;
    const Settings& settings = character.settings;
    const Shared<ImageFile> probe = character.probe.imageFor(Texture::everyTile);
    const Panorama panorama =
        (probe ? panoramaFrom(*probe) : builtInPanorama(settings[setting::environmentKind]))
            .resized({64, 32});
    const float rotation =
        (settings[setting::lightingRotation] + settings[setting::environmentRotation]) / 360;
    Raster<QVector4D> texels(panorama.size());
    float light = 0;
    float area = 0;
    for (int y = 0; y < texels.height(); ++y) {
        const float t = 1 - texelCentre(y, texels.height());
        for (int x = 0; x < texels.width(); ++x) {
            const float s = texelCentre(x, texels.width()) + rotation - 0.25F;
            const Colour colour = panorama.sample(s - std::floor(s), t);
            texels.at(x, y) = {colour, 1};
            light += luminance(colour) * std::sin(pi * t);
            area += std::sin(pi * t);
        }
    }
    texels = texels.map([&](QVector4D texel) { return texel * area / std::max(light, 1e-9F); });
    return {reinterpret_cast<const char*>(texels.texels().data()),
            qsizetype(texels.texels().size_bytes())};
}

std::vector<PlannedFile> threeFiles(ExportContent& content) {
    std::vector<PlannedFile> files =
        runtimeFiles("three", {{"DESCRIPTION_URL", QString::fromLatin1(QUrl::toPercentEncoding(
                                                       content.name + descriptionSuffix))}});
    files.push_back({"surroundings.bin", "The page's light probe", surroundingsForThree});
    const QStringList library = builtInFiles("three");
    for (const QString& name : library) {
        files.push_back(builtIn("three/" + name, "three/" + name, "three.js"));
    }
    if (library.isEmpty()) {
        content.warnings.append("This Furrow was built without three.js. For the page to work, "
                                "copy that package's files into the folder \"three\".");
    }
    return files;
}

const Registered<ExportTarget>
    threeTarget({.key = "three",
                 .hasRuntime = true,
                 .stacksPictures = true,
                 .playsCapture = true,
                 .vertexZones = 8, // in two vertex attributes
                 .mostInfluences = 4,
                 .green = GreenAxis::Up,
                 .refusedFormats = {TextureFormat::Png16, TextureFormat::Tga, TextureFormat::Exr,
                                    TextureFormat::Dds},
                 .files = threeFiles});

} // namespace

} // namespace furrow
