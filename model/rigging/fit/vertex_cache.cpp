#include "model/rigging/fit/vertex_cache.h"

#include "model/base/core/error.h"
#include "model/base/core/limits.h"
#include "model/base/core/parallel.h"
#include "model/base/files/file_access.h"
#include "model/base/files/numbered_files.h"
#include "model/import/meshes/mesh_file.h"

#include <QRegularExpression>
#include <QtEndian>

#include <map>

namespace furrow {
namespace {

QByteArray bytesAt(const QString& path, qint64 offset, qint64 count) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) {
        throw FileError(path, phrase("Cannot be read: %1.", file.errorString()));
    }
    QByteArray bytes = file.seek(offset) ? file.read(count) : QByteArray();
    if (bytes.size() != count) {
        throw FileError(path, "It is cut short.");
    }
    return bytes;
}

void checkPoints(const QString& path, std::size_t frame, std::span<const QVector3D> points) {
    constexpr float furthest = 1e9;
    for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
        if (!(length(points[vertex]) < furthest)) {
            throw FileError(path,
                            phrase("Vertex %1 of frame %2, both counted from 0, is not a usable "
                                   "number. Bake the animation again.",
                                   vertex, frame));
        }
    }
}

/// Frames of three floats for each vertex, from `start` on.
VertexCache packedFrames(const QString& path, qint64 start, qint32 vertices, qint32 frames,
                         std::endian order) {
    if (vertices <= 0 || frames <= 0) {
        throw FileError(path, phrase("It has %1 vertices in %2 frames, so it is empty or damaged.",
                                     vertices, frames));
    }
    const qint64 frameBytes = qint64(vertices) * 12;
    if (const qint64 whole = (QFileInfo(path).size() - start) / frameBytes; whole < frames) {
        throw FileError(path, phrase("It is cut short or damaged: it has %1 of its %2 frames.",
                                     std::max<qint64>(whole, 0), frames));
    }
    blamingFile(path, [&] {
        vertexLimit.check(vertices);
        frameLimit.check(frames);
    });
    VertexCache cache{QFileInfo(path).completeBaseName(), std::size_t(vertices),
                      std::size_t(frames)};
    cache.frame = [=](std::size_t frame) {
        const QByteArray bytes = bytesAt(path, start + qint64(frame) * frameBytes, frameBytes);
        std::vector<QVector3D> points(vertices);
        if (order == std::endian::big) {
            qFromBigEndian<quint32>(bytes.constData(), frameBytes / 4, points.data());
        } else {
            qFromLittleEndian<quint32>(bytes.constData(), frameBytes / 4, points.data());
        }
        checkPoints(path, frame, points);
        return points;
    };
    return cache;
}

/// A signature, then the version, the vertices, the first frame, the frames a sample and the
/// samples.
VertexCache openPc2(const QString& path) {
    const QByteArray header = bytesAt(path, 0, 32);
    if (!header.startsWith("POINTCACHE2")) {
        throw FileError(path, "It is not a PC2 file: it does not start with POINTCACHE2.");
    }
    const char* fields = header.constData();
    VertexCache cache = packedFrames(path, header.size(), qFromLittleEndian<qint32>(fields + 16),
                                     qFromLittleEndian<qint32>(fields + 28), std::endian::little);
    if (const auto step = qFromLittleEndian<float>(fields + 24); step > 1e-3F && step < 1e3F) {
        cache.samplesPerFrame = 1 / step;
    }
    return cache;
}

/// The frames, the vertices, and each frame's time in seconds.
VertexCache openMdd(const QString& path) {
    const QByteArray header = bytesAt(path, 0, 8);
    const auto frames = qFromBigEndian<qint32>(header.constData());
    VertexCache cache =
        packedFrames(path, 8 + qint64(frames) * 4, qFromBigEndian<qint32>(header.constData() + 4),
                     frames, std::endian::big);
    const auto timeOf = [&](qint64 frame) {
        return qFromBigEndian<float>(bytesAt(path, 8 + frame * 4, 4).constData());
    };
    if (const float rate = float(frames - 1) / (timeOf(frames - 1) - timeOf(0));
        rate > 0 && rate < 1e4F) {
        cache.samplesPerSecond = std::round(rate * 1000) / 1000;
    }
    return cache;
}

VertexCache openSequence(const QString& path, Progress& progress) {
    const NumberedFiles found = numberedFilesAt(path, {"obj"});
    if (found.paths.isEmpty()) {
        throw FileError(path, QFileInfo::exists(path)
                                  ? "An OBJ sequence needs numbered files, such as take_001.obj."
                                  : "There is no such file.");
    }
    VertexCache cache{.name = found.name, .frameFiles = found.paths};
    const QStringList& files = cache.frameFiles;
    std::vector<std::vector<QVector3D>> frames(files.size());
    parallelFor(frames.size(), [&](std::size_t frame) {
        progress.report(double(frame) / double(frames.size()));
        frames[frame] = readMeshFile(files[qsizetype(frame)]).mesh.positions;
    });
    cache.frameCount = frames.size();
    cache.vertexCount = frames.front().size();
    for (qsizetype frame = 0; frame < files.size(); ++frame) {
        if (frames[frame].size() != cache.vertexCount) {
            throw FileError(files[frame], phrase("It has %1 vertices, and the first frame has %2.",
                                                 frames[frame].size(), cache.vertexCount));
        }
        checkPoints(files[frame], frame, frames[frame]);
    }
    cache.frame = [kept = Shared(std::move(frames))](std::size_t frame) { return (*kept)[frame]; };
    return cache;
}

} // namespace

QStringList cacheExtensions() {
    return {"pc2", "mdd", "obj"};
}

bool isCachePath(const QString& path) {
    return QFileInfo(path).isDir() || cacheExtensions().contains(extensionOf(path));
}

VertexCache openVertexCache(const QString& path, Progress& progress) {
    if (extensionOf(path) == "pc2") {
        return openPc2(path);
    }
    return extensionOf(path) == "mdd" ? openMdd(path) : openSequence(path, progress);
}

} // namespace furrow
