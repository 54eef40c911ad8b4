#include "model/export/export_options.h"

namespace furrow {

const ChoiceOption& optionOf(ExportTarget target) {
    return allSettings()[setting::exportTarget.index].options[std::size_t(target)];
}

ExportOptions::ExportOptions(const Settings& settings)
    : target(settings[setting::exportTarget]), fileFormat(settings[setting::exportFormat]),
      gpuFormat(fileFormat),
      green(settings[setting::exportNormals] == NormalConvention::GreenUp ? GreenAxis::Up
                                                                          : GreenAxis::Down),
      mapSize(settings[setting::exportMapSize]), wrinkleSize(settings[setting::exportWrinkleSize]),
      maskSize(settings[setting::exportMaskSize]),
      mostMasks(std::lround(settings[setting::exportMostMasks])),
      mergesLayers(settings[setting::exportOneLayer]), writesTints(settings[setting::exportTints]),
      writesClips(settings[setting::exportClips]) {
    if (isForEngine()) {
        green = target == ExportTarget::Unreal ? GreenAxis::Down : GreenAxis::Up;
    }
    // Unreal would take an albedo of 16 bits to be linear.
    if (target == ExportTarget::Three ||
        (target == ExportTarget::Unreal && fileFormat == TextureFormat::Png16)) {
        fileFormat = gpuFormat = TextureFormat::Png;
    } else if (isForEngine() && !usesGlb() && fileFormat == TextureFormat::Dds) {
        // Unreal refuses compressed DDS files, and Unity reads them upside down.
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
