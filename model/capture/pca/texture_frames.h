// Animated textures as numbered pictures.
#pragma once

#include "model/base/files/staging_folder.h"
#include "model/capture/pca/colour_compressor.h"

namespace furrow {

/// `path` is a folder, or one of the pictures. Numbers may be skipped. Throws a FileError if there
/// are none; a frame of another size than the first throws one when it is read.
FrameSource openTextureFrames(const QString& path);

struct ClipFrames {
    FrameSource all; ///< one clip after another
    std::vector<int> lengths;
};

/// Throws a FileError unless they have one size.
ClipFrames openClipFrames(const QStringList& paths);

/// Each black texel beside others takes the colour of one. Frames that are black right up to a UV
/// seam would else show it as a dark line.
FrameSource paddedFrames(FrameSource frames);

/// Writes frame0000.png and on, whole or not at all.
class FrameFolder {
public:
    /// Throws if frames that are there already would be left after the last.
    FrameFolder(const QString& folder, int count);

    /// From any thread.
    void write(int frame, const QImage& pixels) const;
    void commit() { m_staging.commit(); }

private:
    StagingFolder m_staging;
    QStringList m_paths;
};

/// Decodes every frame of one clip, and compares it with its source.
float measurePsnr(const TextureBasis& basis, const ChannelStream& weights,
                  const FrameSource& source, Progress& progress);

} // namespace furrow
