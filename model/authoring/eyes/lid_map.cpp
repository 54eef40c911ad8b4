#include "model/authoring/eyes/lid_map.h"

#include "model/base/mesh/uv_raster.h"

namespace furrow {
namespace {

constexpr QSize lidMapSize(lidMapSide, lidMapSide);

std::vector<Triangle> trianglesNear(const Character& character, PartRole role, const Eyeball& eye) {
    const Surface& surface = *character.surface;
    std::vector<Triangle> found;
    for (const Patch& patch : character.visiblePatches(role)) {
        std::ranges::copy_if(surface.trianglesOf(patch), std::back_inserter(found),
                             [&](const Triangle& triangle) {
                                 return std::ranges::any_of(triangle, [&](Index vertex) {
                                     return length(surface.restPosition(vertex) - eye.rest.centre) <
                                            2.2F * eye.radius;
                                 });
                             });
    }
    return found;
}

/// 1 where a triangle lies outside the eyeball.
Raster<float> coverOf(std::span<const Triangle> triangles, const EyeFrame& frame, float radius,
                      std::span<const PosedVertex> posed) {
    Raster<float> cover(lidMapSize);
    for (const Triangle& triangle : triangles) {
        std::array<QVector2D, 3> st;
        QVector3D distances;
        float rearmost = 1;
        for (int corner = 0; corner < 3; ++corner) {
            const QVector3D local = frame.localOf(posed[triangle[corner]].position);
            const QVector3D direction = unit(local);
            st[corner] = QVector2D(1 + direction.x(), 1 - direction.y()) / 2;
            distances[corner] = length(local);
            rearmost = std::min(rearmost, direction.z());
        }
        if (rearmost > -0.2F) {
            const UvTriangle layout(st, lidMapSize);
            layout.forEachTexel([&](int x, int y) {
                cover.at(x, y) = std::max(
                    cover.at(x, y), dot(layout.weightsAt(x, y), distances) > radius ? 1.0F : 0.0F);
            });
        }
    }
    return cover;
}

/// Two box filters each way. Each pass transposes, so all four run along rows.
Raster<float> softened(Raster<float> map, int reach) {
    for (int pass = 0; pass < 4; ++pass) {
        Raster<float> next(lidMapSize);
        for (int y = 0; y < lidMapSide; ++y) {
            const auto at = [&](int x) { return map.at(std::clamp(x, 0, lidMapSide - 1), y); };
            float sum = at(0) * float(2 * reach + 1);
            for (int x = -reach; x < lidMapSide; ++x) {
                sum += at(x + reach) - at(x - reach - 1);
                next.at(y, std::max(x, 0)) = sum / float(2 * reach + 1);
            }
        }
        map = std::move(next);
    }
    return map;
}

} // namespace

Lids::Lids(const Character& character, const Eyeball& eye)
    : m_radius(eye.radius), m_skin(trianglesNear(character, PartRole::Skin, eye)),
      m_lashes(trianglesNear(character, PartRole::HairCard, eye)) {}

QImage Lids::map(const EyeFrame& frame, std::span<const PosedVertex> posed) const {
    const Raster<float> lids = coverOf(m_skin, frame, m_radius, posed);
    const std::array channels{softened(lids, 2), softened(lids, 8),
                              softened(coverOf(m_lashes, frame, m_radius, posed), 2)};
    QImage image(lidMapSize, QImage::Format_RGBA8888);
    image.fill(Qt::black);
    uchar* bytes = image.bits();
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
        for (std::size_t i = 0; i < lids.texels().size(); ++i) {
            bytes[4 * i + channel] = uchar(255 * saturate(channels[channel].texels()[i]));
        }
    }
    return image;
}

} // namespace furrow
