#include "model/capture/scans/unwrap.h"

#include "model/authoring/wrinkles/map_loading.h"
#include "model/base/core/parallel.h"
#include "model/base/mesh/proportions.h"
#include "model/base/mesh/surface_point.h"
#include "model/base/mesh/uv_raster.h"

namespace furrow {
namespace {

/// Laid out by the head's breadth and the tip of its nose, which expressions hardly change.
class HeadCylinder {
public:
    explicit HeadCylinder(std::span<const QVector3D> positions) {
        const Bounds head = headBounds(positions);
        m_axis = {head.centre().x(), head.high.y(), head.high.z() - 0.62F * head.size().x()};
        m_height =
            std::max(std::min(1.2F * head.size().y(), boundsOf(positions).size().y()), 1e-3F);
    }

    QVector2D placeOf(QVector3D point) const {
        constexpr float wholeAngle = 220 * pi / 180;
        const QVector3D local = point - m_axis;
        return {0.5F + std::atan2(local.x(), local.z()) / wholeAngle, -local.y() / m_height};
    }

    float radiusOf(QVector3D point) const {
        return std::hypot(point.x() - m_axis.x(), point.z() - m_axis.z());
    }

private:
    QVector3D m_axis; ///< at the top
    float m_height = 1;
};

constexpr Index noTriangle = ~Index(0);

/// Which of the surface's triangles each texel of the scan shows.
struct Unwrapping {
    Shared<Surface> surface;
    std::vector<Part> parts;
    std::vector<QVector2D> places; ///< of the mesh's vertices
    Raster<Index> triangles;

    UvTriangle layoutOf(Index triangle) const {
        const auto [a, b, c] = sourcesOf(*surface, triangle);
        return {{places[a], places[b], places[c]}, triangles.size()};
    }

    /// `value` is given each texel's point and patch.
    template <class Value>
    VectorMap bake(const Value& value) const {
        VectorMap map(triangles.size());
        parallelRows(map.height(), [&](int y) {
            for (int x = 0; x < map.width(); ++x) {
                if (const Index triangle = triangles.at(x, y); triangle != noTriangle) {
                    const std::size_t patch =
                        &patchOf(*surface, triangle) - surface->patches().data();
                    map.at(x, y) =
                        value(SurfacePoint{triangle, layoutOf(triangle).weightsAt(x, y)}, patch);
                }
            }
        });
        return map;
    }
};

void drawOutermost(Unwrapping& unwrapping, const Character& head, const HeadCylinder& cylinder,
                   Progress& progress) {
    std::vector<float> radii;
    for (const QVector3D position : head.mesh().positions) {
        unwrapping.places.push_back(cylinder.placeOf(position));
        radii.push_back(cylinder.radiusOf(position));
    }
    Raster<float> outermost(unwrapping.triangles.size());
    for (const Patch& patch : head.solidPatches()) {
        for (Index index = patch.firstTriangle; index < patch.firstTriangle + patch.triangleCount;
             ++index) {
            progress.report(double(index) / double(head.surface->triangles().size()));
            const Triangle at = sourcesOf(*head.surface, index);
            const auto [left, right] =
                std::minmax({unwrapping.places[at[0]].x(), unwrapping.places[at[1]].x(),
                             unwrapping.places[at[2]].x()});
            if (right - left > 0.5F) {
                continue; // it lies across the back of the head, or around the axis
            }
            const UvTriangle layout = unwrapping.layoutOf(index);
            layout.forEachTexel([&](int x, int y) {
                const float radius =
                    dot(layout.weightsAt(x, y), {radii[at[0]], radii[at[1]], radii[at[2]]});
                if (radius > outermost.at(x, y)) {
                    outermost.at(x, y) = radius;
                    unwrapping.triangles.at(x, y) = index;
                }
            });
        }
    }
}

/// One kind of map of each patch, decoded once for each picture.
template <class Texel>
class PatchPictures {
public:
    template <class Decode>
    PatchPictures(const Unwrapping& unwrapping, MapKind kind, const Decode& decode)
        : m_surface(*unwrapping.surface) {
        std::map<const ImageFile*, Shared<Raster<Texel>>> decoded;
        for (const Patch& patch : m_surface.patches()) {
            const Part& part = unwrapping.parts[patch.part];
            const Shared<ImageFile> image = part.texture(kind).imageFor(patch.tile);
            if (image && !decoded.contains(image.get())) {
                // Much finer than the scan, it would alias.
                const QSize most = image->pixels.size().boundedTo(unwrapping.triangles.size() * 2);
                const ImageFile fitted{
                    {},
                    {},
                    image->pixels.scaled(most, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)};
                decoded[image.get()] = Shared(decode(fitted, part, image->isFloat()));
            }
            m_pictures.push_back(image ? decoded[image.get()] : Shared<Raster<Texel>>());
        }
    }

    Texel at(SurfacePoint point, std::size_t patch, Texel fallback) const {
        const QVector2D st = valueAt(m_surface, point, &SurfaceVertex::st);
        const bool repeats = m_surface.patches()[patch].repeats;
        const auto wrapped = [&](float along) {
            return repeats ? along - std::floor(along) : along;
        };
        return m_pictures[patch] ? m_pictures[patch]->sample(wrapped(st.x()), wrapped(st.y()))
                                 : fallback;
    }

private:
    const Surface& m_surface;
    std::vector<Shared<Raster<Texel>>> m_pictures;
};

VectorMap bakeColour(const Unwrapping& unwrapping) {
    const PatchPictures<Colour> albedo(
        unwrapping, MapKind::Albedo, [](const ImageFile& image, const Part&, bool isLinear) {
            return imageValues(image.pixels).map([&](QVector4D texel) {
                return isLinear ? texel.toVector3D() : toLinear(texel.toVector3D());
            });
        });
    return unwrapping.bake([&](SurfacePoint point, std::size_t patch) {
        return albedo.at(point, patch, {1, 1, 1}) *
               unwrapping.parts[unwrapping.surface->patches()[patch].part].colour;
    });
}

VectorMap bakeSpecular(const Unwrapping& unwrapping) {
    const PatchPictures<QVector3D> specular(
        unwrapping, MapKind::Specular, [](const ImageFile& image, const Part&, bool) {
            return imageValues(image.pixels).map([](QVector4D texel) {
                return texel.toVector3D();
            });
        });
    return unwrapping.bake([&](SurfacePoint point, std::size_t patch) {
        return specular.at(point, patch, {0.5F, 0.5F, 0.5F});
    });
}

VectorMap bakeNormals(const Unwrapping& unwrapping) {
    const PatchPictures<QVector2D> slopes(unwrapping, MapKind::Normal,
                                          [](const ImageFile& image, const Part& part, bool) {
                                              return slopesFromNormalMap(image, part.greenAxis);
                                          });
    return unwrapping.bake([&](SurfacePoint point, std::size_t patch) {
        const QVector3D normal = restNormalAt(*unwrapping.surface, point);
        const QVector4D along = valueAt(*unwrapping.surface, point, &SurfaceVertex::tangent);
        const QVector3D tangent = unit(reject(along.toVector3D(), normal));
        const QVector2D slope = slopes.at(point, patch, {});
        return unit(normal + tangent * slope.x() + cross(normal, tangent) * along.w() * slope.y());
    });
}

ScanSurface fannedSurface(const Mesh& mesh, const std::vector<QVector2D>& places) {
    ScanSurface fanned{mesh.positions, places};
    for (const Polygon& polygon : mesh.polygons) {
        const std::span<const Corner> ring = mesh.cornersOf(polygon);
        for (std::size_t corner = 2; corner < ring.size(); ++corner) {
            fanned.triangles.push_back(
                {ring[0].vertex, ring[corner - 1].vertex, ring[corner].vertex});
        }
    }
    return fanned;
}

} // namespace

Scan unwrapHead(const Character& head, QSize size, Progress& progress) {
    Unwrapping made{head.surface, head.parts, {}, Raster<Index>(size, noTriangle)};
    drawOutermost(made, head, HeadCylinder(head.mesh().positions), progress);
    const Shared<Unwrapping> unwrapping(std::move(made));

    Scan scan{Shared(bakeColour(*unwrapping)),
              Shared(unwrapping->bake([&](SurfacePoint point, std::size_t) {
                  return restPositionAt(*head.surface, point);
              })),
              head.millimetresPerUnit};
    scan.extras[ScanMap::Normal] = [unwrapping] { return bakeNormals(*unwrapping); };
    if (std::ranges::any_of(head.parts, [](const Part& part) {
            return !part.texture(MapKind::Specular).tiles.empty();
        })) {
        scan.extras[ScanMap::Specular] = [unwrapping] { return bakeSpecular(*unwrapping); };
    }
    scan.original = Shared(fannedSurface(head.mesh(), unwrapping->places));
    return scan;
}

} // namespace furrow
