// The character's polygons, in the file's own vertex order. Lengths are millimetres.
#pragma once

#include "model/base/core/id.h"
#include "model/base/core/shared.h"
#include "model/base/core/vectors.h"

#include <QString>

#include <QVector4D>
#include <cstdint>
#include <vector>

namespace furrow {

using Index = std::uint32_t;

inline constexpr int firstUdimTile = 1001;
inline constexpr int lastUdimTile = 1100;

struct Corner {
    Index vertex = 0;
    QVector2D uv; ///< origin at the bottom left; the whole parts choose the UDIM tile
    bool operator==(const Corner&) const = default;
};

struct Polygon {
    Index firstCorner = 0;
    Index cornerCount = 0;
    Index part = 0;
    bool operator==(const Polygon&) const = default;
};

/// How much one bone moves one vertex.
struct Influence {
    Index vertex = 0;
    Index bone = 0;
    float weight = 0;
    bool operator==(const Influence&) const = default;
};

struct Mesh {
    std::vector<QVector3D> positions;
    std::vector<Corner> corners;
    std::vector<Polygon> polygons;
    /// Ordered by vertex. A vertex's weights sum to one; a vertex with none stays put.
    std::vector<Influence> influences;

    // Each of these arrays is empty, or has an entry for every corner.
    /// The file's own, at unit length. Where one is zero, the polygons give a smooth normal.
    std::vector<QVector3D> normals;
    std::vector<std::vector<QVector2D>> moreUvs; ///< the sets after the corners' own
    std::vector<std::vector<QVector4D>> colours; ///< sets of linear colour, with alpha

    /// Which of the character's objects each polygon belongs to. Empty if it has none.
    std::vector<Index> polygonObjects;

    /// A set that the mesh lacks reads as the first.
    QVector2D uvOf(Index corner, int set) const {
        return set > 0 && set <= std::ssize(moreUvs) ? moreUvs[set - 1][corner]
                                                     : corners[corner].uv;
    }

    /// Of the first set.
    QVector4D colourOf(Index corner) const {
        return colours.empty() ? QVector4D(1, 1, 1, 1) : colours.front()[corner];
    }

    /// Gives the corners that the arrays lack no normal, a UV of zero and white.
    void padCornerArrays();

    std::span<const Corner> cornersOf(const Polygon& polygon) const {
        return std::span(corners).subspan(polygon.firstCorner, polygon.cornerCount);
    }
    void addPolygon(std::span<const Corner> ring, Index part) {
        polygons.push_back({Index(corners.size()), Index(ring.size()), part});
        corners.insert(corners.end(), ring.begin(), ring.end());
    }
    bool operator==(const Mesh&) const = default;
};

struct VertexOffset {
    Index vertex = 0;
    QVector3D offset;
    bool operator==(const VertexOffset&) const = default;
};

/// Only the vertices that move, in rising order.
using ShapeOffsets = std::vector<VertexOffset>;

/// What a shape looks like at one weight other than 0 and 1.
struct InBetween {
    float weight = 0;
    Shared<ShapeOffsets> offsets;

    bool operator==(const InBetween&) const = default;
};

/// A blendshape.
struct Shape {
    QString name;
    Shared<ShapeOffsets> offsets;
    ControlId id = ControlId::minted(name);
    std::vector<InBetween> inBetweens; ///< in rising order; they may lie below 0 and above 1
    bool operator==(const Shape&) const = default;
};

struct WeightedOffsets {
    const ShapeOffsets* offsets = nullptr; ///< null for the neutral
    float amount = 0;
};

/// The two stages of a shape whose sum it is at `weight`. Past the outermost, it goes straight on.
std::array<WeightedOffsets, 2> stagesAt(const Shape& shape, float weight);
ShapeOffsets offsetsAt(const Shape& shape, float weight);

/// Throws if an index is out of range or a number is not finite. Everything downstream relies on
/// this having been called on data from outside.
void checkMesh(const Mesh& mesh, std::size_t partCount, std::size_t boneCount);
void checkShape(const Shape& shape, std::size_t vertexCount);

/// What takes `rest` to `moved`, which have the same length.
ShapeOffsets offsetsBetween(std::span<const QVector3D> rest, std::span<const QVector3D> moved);

/// A polygon's normal, twice as long as its area. Holds for bent and concave polygons too.
QVector3D areaNormal(std::span<const Corner> ring, std::span<const QVector3D> positions);

} // namespace furrow
