#include "model/export/content/export_options.h"

namespace furrow {

ExportOptions::ExportOptions(const Settings& settings)
    : target(&exportTargetOf(settings)), fileFormat(settings[setting::exportFormat]),
      gpuFormat(fileFormat),
      green(settings[setting::exportNormals] == NormalConvention::GreenUp ? GreenAxis::Up
                                                                          : GreenAxis::Down),
      mapSize(settings[setting::exportMapSize]), wrinkleSize(settings[setting::exportWrinkleSize]),
      maskSize(settings[setting::exportMaskSize]),
      mostMasks(std::lround(settings[setting::exportMostMasks])),
      mergesLayers(settings[setting::exportOneLayer]), writesTints(settings[setting::exportTints]),
      writesClips(settings[setting::exportClips]) {
    green = target->green.value_or(green);
    if (std::ranges::count(target->refusedFormats, fileFormat) > 0) {
        fileFormat = gpuFormat = TextureFormat::Png;
    } else if (target->compressesOnImport && fileFormat == TextureFormat::Dds) {
        fileFormat = TextureFormat::Png;
    }
}

QSize ExportOptions::fitted(QSize own, SizeLimit limit) const {
    const int longest = 8192 >> int(limit);
    if (limit != SizeLimit::None && std::max(own.width(), own.height()) > longest) {
        own = own.scaled(longest, longest, Qt::KeepAspectRatio).expandedTo({1, 1});
    }
    const auto whole = [this](int side) {
        return gpuFormat == TextureFormat::Dds ? (side + 3) / 4 * 4 : side;
    };
    return {whole(own.width()), whole(own.height())};
}

} // namespace furrow
