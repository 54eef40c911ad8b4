// What a project keeps of its tracking, besides the clips that it gave.
#pragma once

#include "model/base/mesh/mesh.h"

#include <QString>

namespace furrow {

inline constexpr std::size_t mostCameras = 32;

/// Where the artist has seen a vertex in the first frame.
struct HeadClick {
    int camera = 0;
    Index vertex = 0;
    QVector2D place; ///< from 0 to 1, from the top left corner of the picture as it was recorded

    bool operator==(const HeadClick&) const = default;
};

struct TrackSetup {
    QString cameras; ///< the cameras file's path; it and the videos stay outside the project
    std::vector<HeadClick> clicks;
    ClipId clip; ///< that the last run made of these cameras

    bool operator==(const TrackSetup&) const = default;
};

} // namespace furrow
