// All the cameras of one performance, on one clock.
#pragma once

#include "model/capture/footage/video_reader.h"

namespace furrow {

/// Its frames are those of the first camera at which all the cameras are running.
struct Footage {
    struct Angle {
        FilmCamera camera;
        VideoSource video;
        double firstFrame = 0; ///< of the video, at the footage's first; it may lie between two
    };

    std::vector<Angle> angles;
    int frameCount = 0;
    QStringList remarks; ///< offsets that were found, and frames that are left out

    float framesPerSecond() const { return angles.front().video.framesPerSecond; }

    /// Where a frame of the footage lies among an angle's own.
    double videoFrame(std::size_t angle, int frame) const {
        return angles[angle].firstFrame +
               frame * double(angles[angle].video.framesPerSecond) / framesPerSecond();
    }
};

/// A camera with no stated offset gets one from its sound, if it and the first camera have any.
/// Throws a FileError for any video that cannot be used.
Footage openFootage(const QString& camerasFile, Progress& progress);

} // namespace furrow
