#include "model/capture/pca/texture_frames.h"

#include "model/base/core/error.h"
#include "model/base/core/parallel.h"
#include "model/base/files/numbered_files.h"
#include "model/base/images/image_file.h"

#include <numeric>

namespace furrow {
namespace {

QStringList framePathsAt(const QString& path) {
    QStringList paths = numberedFilesAt(path, imageExtensions()).paths;
    if (paths.isEmpty()) {
        throw FileError(path, QFileInfo::exists(path)
                                  ? "There are no numbered pictures here, such as frame0001.png."
                                  : "The texture frames are missing.");
    }
    return paths;
}

QImage readTextureFrame(const QString& path, QSize size, const QString& first) {
    QImage pixels = srgbPixels(readFrameImage(path));
    if (pixels.size() != size) {
        throw FileError(
            path,
            phrase("It is %1 by %2 pixels, but %3 is %4 by %5. All frames must have one size.",
                   pixels.width(), pixels.height(), QDir::toNativeSeparators(first), size.width(),
                   size.height()));
    }
    return pixels;
}

} // namespace

ClipFrames openClipFrames(const QStringList& paths) {
    QStringList files;
    std::vector<int> lengths;
    QSize size;
    for (const QString& path : paths) {
        const QStringList own = framePathsAt(path);
        files += own;
        size = size.isValid() ? readTextureFrame(own.first(), size, files.first()).size()
                              : readImage(own.first()).pixels.size();
        lengths.push_back(int(own.size()));
    }
    if (std::max(size.width(), size.height()) > largestFrameSide) {
        throw FileError(files.first(), phrase("Texture frames can have %1 pixels a side at most.",
                                              largestFrameSide));
    }
    return {
        {size, int(files.size()),
         [files, size](int frame) { return readTextureFrame(files[frame], size, files.first()); }},
        lengths};
}

FrameSource openTextureFrames(const QString& path) {
    return openClipFrames({path}).all;
}

FrameSource paddedFrames(FrameSource frames) {
    frames.frame = [read = frames.frame](int frame) {
        const QImage bare = read(frame);
        QImage padded = bare;
        const QRect area = bare.rect();
        const auto* from = reinterpret_cast<const quint32*>(bare.constBits());
        auto* to = reinterpret_cast<quint32*>(padded.bits());
        const auto isBlack = [](quint32 texel) { return (texel & 0xffffffU) == 0; };
        for (int at = 0; at < area.width() * area.height(); ++at) {
            for (int near = 0; near < 9 && isBlack(to[at]); ++near) {
                const QPoint other(at % area.width() + near % 3 - 1,
                                   at / area.width() + near / 3 - 1);
                to[at] = area.contains(other) ? from[other.y() * area.width() + other.x()] : to[at];
            }
        }
        return padded;
    };
    return frames;
}

FrameFolder::FrameFolder(const QString& folder, int count) : m_staging(folder) {
    const qsizetype digits = std::max<qsizetype>(QString::number(count - 1).size(), 4);
    const auto nameOf = [digits](int frame) {
        return "frame" + QString::number(frame).rightJustified(digits, '0') + ".png";
    };
    for (const QString& name : QDir(folder).entryList({"frame[0-9]*.png"}, QDir::Files)) {
        if (const int frame = name.chopped(4).mid(5).toInt();
            frame >= count || name != nameOf(frame)) {
            throw FileError(QDir(folder).filePath(name),
                            "This earlier frame would be taken for one of the new ones. Choose "
                            "another folder.");
        }
    }
    for (int frame = 0; frame < count; ++frame) {
        m_paths.append(m_staging.add(nameOf(frame)));
    }
}

void FrameFolder::write(int frame, const QImage& pixels) const {
    // Not writeFile(), which would wait for the disk thousands of times.
    const QByteArray bytes = encodePng(pixels).bytes;
    QFile file(m_paths[frame]);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush()) {
        throw FileError(file.fileName(), file.errorString());
    }
}

float measurePsnr(const TextureBasis& basis, const ChannelStream& weights,
                  const FrameSource& source, Progress& progress) {
    std::vector<double> errors(source.count);
    parallelRows(source.count, [&](int frame) {
        progress.report(double(frame) / source.count);
        errors[frame] = meanSquareBetween(
            source.frame(frame), decodeFrame(basis, colourWeightsAt(weights, float(frame))));
    });
    return psnrOf(std::accumulate(errors.begin(), errors.end(), 0.0) / source.count);
}

} // namespace furrow
