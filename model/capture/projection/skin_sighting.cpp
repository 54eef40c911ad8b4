#include "model/capture/projection/skin_sighting.h"

#include "model/base/core/parallel.h"
#include "model/base/images/mat_view.h"
#include "model/capture/footage/mesh_view.h"
#include "model/character/stored/character.h"

#include <opencv2/imgproc.hpp>

namespace furrow {
namespace {

/// The picture's size at which a pixel covers `pitch` millimetres at a point, or its own.
QSize sizeForPitch(const Pinhole& camera, QVector3D point, float pitch) {
    const float factor = saturate(camera.footprintAt(point) / std::max(pitch, 1e-3F));
    return (camera.size * factor).expandedTo({16, 16});
}

} // namespace

Raster<Colour> linearPicture(const QImage& picture, QSize size) {
    std::array<float, 256> linear{};
    for (std::size_t level = 0; level < linear.size(); ++level) {
        linear[level] = linearFromSrgb(float(level) / 255);
    }
    const QImage pixels = picture.convertToFormat(QImage::Format_RGBA8888);
    Raster<Colour> colours(pixels.size());
    const uchar* in = pixels.constBits();
    for (Colour& colour : colours.texels()) {
        colour = {linear[in[0]], linear[in[1]], linear[in[2]]};
        in += 4;
    }
    Raster<Colour> shrunk(size.boundedTo(colours.size()));
    cv::resize(matOf(colours), matOf(shrunk), cvSize(shrunk.size()), 0, 0, cv::INTER_AREA);
    return shrunk;
}

SeenSkin seenSkin(const Character& character, const TexelMap& texels,
                  std::span<const QVector3D> positions, const FilmCamera& camera,
                  const QImage& picture) {
    SeenSkin seen(texels.size());
    if (texels.triangles().empty()) {
        return seen;
    }
    const Surface& surface = *character.surface;
    const Index middle = texels.triangles()[texels.triangles().size() / 2].triangle;
    const QVector3D somewhere = positions[sourcesOf(surface, middle)[0]];
    const float texelPitch =
        patchOf(surface, middle).millimetresPerUv / float(texels.size().width());
    const Raster<Colour> colours =
        linearPicture(picture, sizeForPitch(camera.pinhole, somewhere, 0.7F * texelPitch));
    const std::vector<Triangle> triangles =
        sourceTriangles(*character.surface, character.solidPatches());
    const MeshView view(camera.pinhole.resized(sizeForPitch(camera.pinhole, somewhere, 0.5F)),
                        positions, triangles);
    const Raster<float> rims = view.rimDistances();
    const std::vector<QVector3D> normals = surface.normalsAt(positions);
    const QVector3D eye = camera.pinhole.centre();
    parallelRows(seen.height(), [&](int y) {
        for (int x = 0; x < seen.width(); ++x) {
            const std::optional<SurfacePoint> point = texels.pointAt(x, y);
            if (!point) {
                continue;
            }
            const QVector3D at = valueAt(surface, point->inside(), positions);
            const float facing =
                dot(unit(valueAt(surface, point->inside(), normals)), unit(eye - at));
            const QVector3D pixel = view.camera().project(at);
            const float footprint = pixel.z() / view.camera().focal.x();
            const QVector2D place = camera.placeOf(at);
            if (facing <= 0 || !view.shows(at, 1 + 3 * footprint) ||
                saturate(place.x()) != place.x() || saturate(place.y()) != place.y()) {
                continue;
            }
            const QVector2D ideal = view.camera().placeOf(pixel.toVector2D());
            const float rim = rims.sample(ideal.x(), ideal.y());
            const float trust = smoothstep(0.05F, 0.3F, facing) * smoothstep(0.5F, 3, rim);
            seen.at(x, y) = {colours.sample(place.x(), place.y()), trust,
                             trust * facing * square(facing) *
                                 mix(0.02F, 1.0F, smoothstep(0, 12, rim * footprint))};
        }
    });
    return seen;
}

void ExposureMatch::add(std::span<const SeenSkin> seen) {
    parallelFor(m_sums.size(), [&](std::size_t pair) {
        const std::span own = seen[pair / m_count].texels();
        const std::span other = seen[pair % m_count].texels();
        for (std::size_t at = 0; at < own.size() && own.data() != other.data(); ++at) {
            const QVector4D share =
                QVector4D(own[at].colour, 1) * std::min(own[at].weight, other[at].weight);
            for (int channel = 0; channel < 4; ++channel) {
                m_sums[pair][channel] += share[channel];
            }
        }
    });
}

/// Least squares on the logarithms, with each pair counted by the skin that it shares.
std::vector<Colour> ExposureMatch::gains() const {
    std::vector<Colour> gains(m_count);
    for (int channel = 0; channel < 3; ++channel) {
        std::vector<double> logs(m_count);
        for (std::size_t step = 0; step < 500 * m_count; ++step) {
            const std::size_t camera = step % m_count;
            double sum = 0;
            double total = 1e-3;
            for (std::size_t other = 0; other < m_count; ++other) {
                const auto& own = m_sums[camera * m_count + other];
                const auto& theirs = m_sums[other * m_count + camera];
                sum += own[3] *
                       (logs[other] + std::log((theirs[channel] + 1e-3) / (own[channel] + 1e-3)));
                total += own[3];
            }
            logs[camera] = sum / total;
        }
        const double mean = std::accumulate(logs.begin(), logs.end(), 0.0) / double(m_count);
        for (std::size_t camera = 0; camera < m_count; ++camera) {
            gains[camera][channel] = float(std::exp(logs[camera] - mean));
        }
    }
    return gains;
}

} // namespace furrow
