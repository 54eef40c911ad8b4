// Lines and dots drawn over a picture, such as bones and the handles of a curve.
#pragma once

#include <QColor>
#include <QPolygonF>

#include <vector>

namespace furrow {

struct Guide {
    enum class Kind { Line, Dots };

    Kind kind = Kind::Line;
    QPolygonF points; ///< in pixels from the top left corner
    QColor colour;
    double width = 1; ///< of the line, or of each dot
};

using Guides = std::vector<Guide>;

} // namespace furrow
