#include "widgets/viewport/tile_pictures.h"

namespace furrow {
namespace {

constexpr int tilePictureSide = 1024;

QImage shadedRelief(const DetailMap& map) {
    const QImage& level = map.levels.front();
    QImage shaded(level.size(), QImage::Format_Grayscale8);
    const int gain = int(160 * map.scale);
    for (int y = 0; y < level.height(); ++y) {
        const uchar* in = level.constScanLine(y);
        uchar* out = shaded.scanLine(y);
        for (int x = 0; x < level.width(); ++x, in += 4) {
            out[x] = uchar(
                std::clamp((120 + (in[1] - in[0]) * gain / 127) * (255 + in[3]) / 510, 0, 255));
        }
    }
    return shaded;
}

} // namespace

QImage TilePictures::relief(const Studio& studio, JobQueue& jobs) {
    const WrinkleLayer* layer = studio.layer();
    if (layer == nullptr || !mayShowOn(studio.character(), *layer, m_tile)) {
        return {};
    }
    const auto make = [character = studio.character(), source = *layer,
                       tile = m_tile](Progress& progress) {
        return LayerDetail(source, tile, tilePictureSide,
                           Shared(TileChart(character, tile, tilePictureSide)), progress);
    };
    const auto take = [&] {
        return m_made.take(
            jobs, {studio.character().surface, pictureOn(layer->slopes, m_tile), m_attempt}, make);
    };
    if (const Shared<LayerDetail> made = take()) {
        m_detail = *made;
        m_followed = {};
    }
    if (m_detail && !m_made.isPending() && std::exchange(m_followed, *layer) != *layer) {
        if (m_detail->follow(*layer)) {
            m_relief = shadedRelief(m_detail->map());
        } else {
            ++m_attempt;
            m_detail.reset();
            QMetaObject::invokeMethod(&jobs, &JobQueue::finished,
                                      Qt::QueuedConnection); // to be asked again
        }
    }
    return m_relief;
}

QImage TilePictures::albedo(const Character& character) {
    const std::vector<Patch> patches = character.skinPatches(m_tile);
    const Shared<ImageFile> file =
        character.parts[patches.front().part].texture(MapKind::Albedo).imageFor(m_tile.udim);
    if (!std::exchange(m_albedoFile, file).is(file)) {
        m_albedo = file ? srgbPixels(*file)
                              .scaled(tilePictureSide, tilePictureSide, Qt::IgnoreAspectRatio,
                                      Qt::SmoothTransformation)
                              .convertToFormat(QImage::Format_RGB32)
                        : QImage();
    }
    return m_albedo;
}

QImage TilePictures::overlay(const Studio& studio) {
    const std::optional<PaintTarget> target = studio.editor().paintTarget();
    const Shared<Mask> mask =
        target ? pictureOn(masksOf(studio.character(), *target), m_tile) : Shared<Mask>();
    if (!mask) {
        return {};
    }
    if (!std::exchange(m_mask, mask).is(mask)) {
        m_overlay = QImage(mask->size(), QImage::Format_Indexed8);
        for (int y = 0; y < m_overlay.height(); ++y) {
            uchar* out = m_overlay.scanLine(y);
            for (int x = 0; x < m_overlay.width(); ++x) {
                out[x] = uchar(mask->at(x, y) >> 8U);
            }
        }
    }
    const QColor colour = toSrgb(overlayColourOf(studio.character(), *target));
    QList<QRgb> table(256);
    for (int value = 0; value < table.size(); ++value) {
        table[value] = qRgba(colour.red(), colour.green(), colour.blue(), value * 7 / 10);
    }
    m_overlay.setColorTable(table);
    return m_overlay;
}

} // namespace furrow
