#include "model/authoring/wrinkles/map_saving.h"

#include "model/authoring/relief/layer_relief.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/base/files/staging_folder.h"
#include "model/base/images/exr.h"

#include <QFileInfo>

namespace furrow {
namespace {

/// From -1 to 1 where a PNG can hold them.
Raster<QVector3D> signedValues(const Raster<ReliefTexel>& relief,
                               const std::optional<SlopeMap>& base, SavedMap kind, bool isFloat) {
    Raster<QVector3D> values(relief.size());
    for (int y = 0; y < values.height(); ++y) {
        for (int x = 0; x < values.width(); ++x) {
            const ReliefTexel& texel = relief.at(x, y);
            const QVector2D under =
                base ? base->sample(texelCentre(x, values.width()), texelCentre(y, values.height()))
                     : QVector2D();
            QVector3D& value = values.at(x, y);
            switch (kind) {
            case SavedMap::Normals:
                value = unit({texel.slope, 1});
                break;
            case SavedMap::Slopes:
                value = {texel.slope, 0};
                break;
            case SavedMap::Difference:
                value = unit({under + texel.slope, 1}) - unit({under, 1});
                break;
            case SavedMap::Height:
                value = QVector3D(1, 1, 1) * texel.height / (isFloat ? 1 : heightRange / 2);
                break;
            }
        }
    }
    return values;
}

QByteArray encodeSigned(const Raster<QVector3D>& values, bool isFloat) {
    QImage image(values.size(), QImage::Format_RGBA32FPx4);
    std::ranges::transform(
        values.texels(), reinterpret_cast<QVector4D*>(image.bits()), [&](QVector3D value) {
            const auto biased = [](float one) { return saturate(0.5F + one / 2); };
            return isFloat ? QVector4D(value, 1)
                           : QVector4D(biased(value.x()), biased(value.y()), biased(value.z()), 1);
        });
    return isFloat ? encodeExr(image)
                   : encodePng(image.convertToFormat(QImage::Format_RGBX64)).bytes;
}

} // namespace

SavedMaps saveLayerMaps(const Character& character, const WrinkleLayer& layer, SavedMap kind,
                        const QString& path, Progress& progress) {
    const bool isFloat = extensionOf(path) == "exr";
    if (!isFloat && extensionOf(path) != "png") {
        throw FileError(path, "Maps are saved as .png or .exr files.");
    }
    std::map<Tile, QByteArray> pictures;
    SavedMaps saved;
    for (const Tile tile : character.skinTiles()) {
        progress.report(0);
        if (const std::optional<Raster<ReliefTexel>> relief = reliefOf(character, layer, tile)) {
            const Raster<QVector3D> values =
                signedValues(*relief, baseSlopes(character, tile), kind, isFloat);
            const auto clipped = std::ranges::count_if(values.texels(), [](QVector3D v) {
                return std::max(std::abs(v.x()), std::abs(v.y())) > 1;
            });
            if (!isFloat && clipped > 0) {
                saved.warning = phrase("%1 too steep for a PNG, and clipped. An EXR holds them.",
                                       counted(clipped, "texel") + (clipped == 1 ? " is" : " are"));
            }
            pictures[tile] = encodeSigned(values, isFloat);
        }
    }
    if (pictures.empty() || (kind == SavedMap::Height && !layer.hasHeight())) {
        throw Error(phrase("The layer \"%1\" has no %2 to save.", layer.name,
                           kind == SavedMap::Height ? "height" : "relief"));
    }
    const QFileInfo file(path);
    StagingFolder staging(file.absolutePath());
    for (const auto& [tile, bytes] : pictures) {
        const bool isPlain = pictures.size() == 1 && tile.udim == firstUdimTile;
        staging.write(isPlain ? file.fileName()
                              : phrase("%1%2.%3.%4", file.completeBaseName(), setSuffix(tile),
                                       QString::number(tile.udim), file.suffix()),
                      bytes);
    }
    progress.report(1);
    saved.files = staging.commit();
    return saved;
}

} // namespace furrow
