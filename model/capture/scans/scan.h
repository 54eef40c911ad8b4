// A scan of one expression, as maps in one unwrapped space.
#pragma once

#include "model/base/core/shared.h"
#include "model/base/core/term.h"
#include "model/base/images/exr_maps.h"
#include "model/base/mesh/triangulate.h"
#include "model/character/stored/flow.h"

#include <QMatrix4x4>

#include <functional>
#include <map>
#include <optional>

namespace furrow {

enum class ScanMap { Diffuse, Position, Normal, Specular };
inline constexpr std::array<Term<ScanMap>, 4> scanMaps{{
    {ScanMap::Diffuse, "diffuse", "Diffuse"},
    {ScanMap::Position, "position", "Position"},
    {ScanMap::Normal, "normal", "Normal"},
    {ScanMap::Specular, "specular", "Specular"},
}};

/// Triangles whose corners know their place on a scan.
struct ScanSurface {
    std::vector<QVector3D> positions;
    std::vector<QVector2D> places;
    std::vector<Triangle> triangles;

    QVector2D placeAt(Index triangle, QVector3D weights) const {
        return valueIn(triangles[triangle], weights, places);
    }
};

struct Scan {
    Shared<VectorMap> diffuse;  ///< linear
    Shared<VectorMap> position; ///< in millimetres; zero where the scan is empty
    float millimetresPerUnit = 1;
    /// Makes or reads each other map when it is asked for, since few uses need them.
    std::map<ScanMap, std::function<VectorMap()>> extras;
    /// The mesh that it was unwrapped from, if any, with its polygons split as fans.
    Shared<ScanSurface> original;

    QSize size() const { return position->size(); }
    bool covers(int x, int y) const { return position->at(x, y) != QVector3D(); }

    /// Null if it has no such map.
    Shared<VectorMap> map(ScanMap kind) const;

    /// One of its maps, filtered between the texels that are not empty. Nothing off the scan.
    std::optional<QVector3D> sample(const VectorMap& values, QVector2D place) const;
    std::optional<QVector3D> positionAt(QVector2D place) const { return sample(*position, place); }
};

/// Calls `visit` with the place and position of up to `count` by `count` evenly spread texels.
void forLattice(const Scan& scan, int count,
                const std::function<void(QVector2D, QVector3D)>& visit);

/// The usual distance between its texels, in millimetres.
float texelPitch(const Scan& scan);

/// Unit normals: its own map if that is in the positions' space, and else those of the positions.
VectorMap normalsOf(const Scan& scan);

/// Stands the scan upright, facing +Z, with the middle of its upper half at the origin.
QMatrix4x4 uprightFrame(const Scan& scan);

/// The foremost point of the middle of the face, in the scan's own space.
QVector3D noseTipOf(const Scan& scan);

/// A grid of up to `side` by `side` of its texels, without holes and jumps in depth.
ScanSurface gridSurface(const Scan& scan, int side);

} // namespace furrow
