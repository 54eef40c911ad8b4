// The cameras file: each video and its calibration.
#pragma once

#include "model/capture/footage/pinhole.h"
#include "model/character/stored/track_setup.h"

#include <optional>
#include <vector>

namespace furrow {

/// Brown's model, with OpenCV's coefficients: k1, k2, p1, p2, k3, k4, k5 and k6.
struct Lens {
    std::array<float, 8> coefficients{};

    /// Both take and give a ray's slope.
    QVector2D distorted(QVector2D slope) const;
    QVector2D undistorted(QVector2D slope) const;

    bool operator==(const Lens&) const = default;
};

struct FilmCamera {
    QString video; ///< the absolute path of a video, or of numbered pictures
    Pinhole pinhole;
    Lens lens;
    /// The time of its first frame, in seconds, on a clock that all the cameras share.
    std::optional<float> start;
    std::optional<float> framesPerSecond; ///< else the video's own

    /// Where a point is in the picture as it was recorded, from 0 to 1.
    QVector2D placeOf(QVector3D point) const;
    QVector3D rayAt(QVector2D place) const;

    bool operator==(const FilmCamera&) const = default;
};

/// Throws a FileError that names the camera and the field. The videos are not opened.
std::vector<FilmCamera> readCamerasFile(const QString& path);

} // namespace furrow
