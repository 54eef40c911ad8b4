// OBJ, PLY and point caches do not say which way is up.
#pragma once

#include "model/base/core/term.h"

#include <QVector3D>

#include <span>

namespace furrow {

/// With Z up the face looks along −Y, as in Blender and 3ds Max.
enum class UpAxis { Y, Z };

inline constexpr std::array<Term<UpAxis>, 2> upAxes{{
    {UpAxis::Y, "y", "Y Is Up"},
    {UpAxis::Z, "z", "Z Is Up"},
}};

/// From a file's axes to Furrow's.
inline void standUpright(std::span<QVector3D> points, UpAxis up) {
    for (QVector3D& point : points.first(up == UpAxis::Z ? points.size() : 0)) {
        point = {point.x(), point.z(), -point.y()};
    }
}

/// The way back, for what is written to go with that file.
inline QVector3D inFileAxes(QVector3D point, UpAxis up) {
    return up == UpAxis::Z ? QVector3D(point.x(), -point.z(), point.y()) : point;
}

/// A person is taller than deep. A pair of eyes is neither, and is left alone.
inline UpAxis guessUpAxis(QVector3D size) {
    return size.z() > 1.1F * size.y() && size.x() < 2 * size.z() ? UpAxis::Z : UpAxis::Y;
}

} // namespace furrow
