// Operations that give clips their texture frames, and compress them.
#pragma once

#include "model/capture/pca/character_colour.h"
#include "model/character/scripting/typed_operation.h"

#include <QDateTime>

namespace furrow {

/// Compressing keeps one attached to its context, as a Shared<ColourAnalysis>, so that other sizes
/// can be tried without reading the frames again.
struct ColourAnalysis {
    ColourSources sources;
    QDateTime newestFrame;
    ColourCompressor compressor;
};

namespace op {

extern const Op<QString, ClipId> loadFrames;
extern const Op<ClipId> removeFrames;
extern const Op<ClipId, QString> projectVideo;
extern const Op<> compressFrames;
extern const Op<QVector2D, QVector2D, std::optional<int>> addRegion;
extern const Op<int, int> setRegion;
extern const Op<int> removeRegion;

} // namespace op

} // namespace furrow
