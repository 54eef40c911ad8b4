// Vertex animations in files: PC2, MDD and numbered OBJs.
#pragma once

#include "model/base/core/progress.h"

#include <QStringList>
#include <QVector3D>

#include <functional>
#include <optional>
#include <vector>

namespace furrow {

struct VertexCache {
    QString name;
    std::size_t vertexCount = 0;
    std::size_t frameCount = 0;
    std::optional<float> samplesPerSecond; ///< where the file states it
    float samplesPerFrame = 1;
    QStringList frameFiles; ///< of a sequence

    /// In the file's unit. PC2 and MDD frames are read from the disk as they are asked for, from
    /// any thread, and a bad one is a FileError.
    std::function<std::vector<QVector3D>(std::size_t)> frame;
};

/// In lower case, without dots.
QStringList cacheExtensions();
/// A folder counts, as a sequence.
bool isCachePath(const QString& path);

/// A sequence is given by its folder, or by any of its files.
VertexCache openVertexCache(const QString& path, Progress& progress);

} // namespace furrow
