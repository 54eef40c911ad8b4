// Marker motion as a capture system recorded it, from C3D and TRC files.
#pragma once

#include "model/base/core/vectors.h"

#include <QStringList>

#include <optional>
#include <vector>

namespace furrow {

inline constexpr std::size_t mostMarkers = 1000;
/// Markers times frames: an hour of 200 markers at 120 a second.
inline constexpr std::size_t mostMarkerSamples = 100'000'000;

/// Nothing in the frames in which the marker was hidden.
using MarkerPath = std::vector<std::optional<QVector3D>>;

struct Marker {
    QString name;
    MarkerPath path; ///< in millimetres, in the capture's own axes
};

struct MarkerTake {
    QString name;
    float framesPerSecond = 30;
    std::vector<Marker> markers; ///< their paths have one length
    QStringList remarks;

    std::size_t frameCount() const { return markers.front().path.size(); }
};

/// In lower case, without dots.
QStringList markerExtensions();

/// It has three markers or more, with unique names, at 240 frames a second or fewer. Throws a
/// FileError.
MarkerTake readMarkerTake(const QString& path);

/// What the readers share.
MarkerTake parseC3d(const QByteArray& bytes);
MarkerTake parseTrc(const QByteArray& bytes);
void checkMarkerCounts(std::size_t markers, std::size_t frames);
/// An empty unit is millimetres.
float markerUnit(const QString& unit);
/// Many writers mark a hidden marker by three zeros, or by no numbers.
std::optional<QVector3D> seenMarker(QVector3D position);

} // namespace furrow
