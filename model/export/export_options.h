// The export's settings, as its target allows them.
#pragma once

#include "model/character/part.h"
#include "model/settings/catalogue.h"

namespace furrow {

/// Such as "unity", and "Unity HDRP".
const ChoiceOption& optionOf(ExportTarget target);

struct ExportOptions {
    explicit ExportOptions(const Settings& settings);

    ExportTarget target;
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

    /// As against a bare model, with the description for a runtime of the artist's own.
    bool isForEngine() const { return target != ExportTarget::Gltf && target != ExportTarget::Fbx; }
    bool usesGlb() const {
        return target == ExportTarget::Gltf || target == ExportTarget::Three ||
               target == ExportTarget::Godot;
    }
    /// The runtime stacks a sheet's pictures of one kind in an array, so they must be alike.
    bool stacksPictures() const { return isForEngine() && target != ExportTarget::Unreal; }

    /// `own`, shrunk to the limit, and in whole blocks if it is to be compressed.
    QSize fitted(QSize own, SizeLimit limit) const;
};

} // namespace furrow
