#include "model/authoring/relief/footprint.h"

namespace furrow {

int Footprint::cellOf(float coordinate) {
    return std::min(int(saturate(coordinate) * side), side - 1);
}

Footprint::Row Footprint::between(float left, float right) {
    const int first = cellOf(left);
    return ~Row() >> (side - 1 - cellOf(right) + first) << first;
}

void Footprint::add(QVector2D low, QVector2D high) {
    const Row cells = between(low.x(), high.x());
    for (int row = cellOf(low.y()); row <= cellOf(high.y()); ++row) {
        m_rows[row] |= cells;
    }
}

void Footprint::add(const Footprint& other) {
    std::ranges::transform(m_rows, other.m_rows, m_rows.begin(), std::bit_or());
}

bool Footprint::touches(QVector2D low, QVector2D high) const {
    const Row cells = between(low.x(), high.x());
    return std::any_of(m_rows.begin() + cellOf(low.y()), m_rows.begin() + cellOf(high.y()) + 1,
                       [&](const Row& row) { return (row & cells).any(); });
}

std::vector<std::vector<Triangle>> trianglesByFootprints(const Surface& surface, const Patch& patch,
                                                         std::span<const Footprint> footprints) {
    std::vector<std::vector<Triangle>> groups(footprints.size() + 1);
    for (const Triangle& triangle : surface.trianglesOf(patch)) {
        const auto corner = [&](int index) { return surface.vertices()[triangle[index]].st; };
        const auto [left, right] = std::minmax({corner(0).x(), corner(1).x(), corner(2).x()});
        const auto [top, bottom] = std::minmax({corner(0).y(), corner(1).y(), corner(2).y()});
        std::size_t count = footprints.size();
        while (count > 0 && !footprints[count - 1].touches({left, top}, {right, bottom})) {
            --count;
        }
        groups[count].push_back(triangle);
    }
    return groups;
}

} // namespace furrow
