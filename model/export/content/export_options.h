// The export's settings, as its target allows them.
#pragma once

#include "model/character/stored/catalogue.h"
#include "model/character/stored/part.h"
#include "model/export/content/export_target.h"

namespace furrow {

struct ExportOptions {
    explicit ExportOptions(const Settings& settings);

    const ExportTarget* target;
    TextureFormat fileFormat;
    TextureFormat gpuFormat; ///< differs where the engine compresses the files itself
    GreenAxis green;
    SizeLimit mapSize;
    SizeLimit wrinkleSize;
    SizeLimit maskSize;
    std::size_t mostMasks;
    bool mergesLayers;
    bool writesTints;
    bool writesClips;

    bool isForEngine() const { return target->hasRuntime; }
    bool usesGlb() const { return target->model == ModelFormat::Glb; }

    /// `own`, shrunk to the limit, and in whole blocks if it is to be compressed.
    QSize fitted(QSize own, SizeLimit limit) const;
};

} // namespace furrow
