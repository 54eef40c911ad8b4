#include "model/capture/projection/texture_blend.h"

#include "model/base/core/parallel.h"
#include "model/base/images/mat_view.h"
#include "model/base/mesh/ray_caster.h"
#include "model/character/stored/catalogue.h"

#include <opencv2/imgproc.hpp>

namespace furrow {
namespace {

/// Added to colours before they are divided, so that black has a ratio.
constexpr Colour blackLevel(0.01F, 0.01F, 0.01F);

/// The cameras' mean colour, and how far any of them is trusted.
QVector4D blendedAt(std::span<const SeenSkin> seen, std::span<const Colour> gains, int x, int y) {
    Colour sum;
    float total = 0;
    float trust = 0;
    for (std::size_t camera = 0; camera < seen.size(); ++camera) {
        const SeenTexel& texel = seen[camera].at(x, y);
        sum += texel.colour * gains[camera] * texel.weight;
        total += texel.weight;
        trust += texel.trust;
    }
    return total > 1e-12F ? QVector4D(sum / total, saturate(trust)) : QVector4D();
}

/// From ratios that are multiplied by their trust, a broad mean that returns to one away from them.
Raster<Colour> toneAround(const Raster<QVector4D>& ratios) {
    Raster<QVector4D> near(ratios.size().boundedTo({128, 128}));
    cv::resize(matOf(ratios), matOf(near), cvSize(near.size()), 0, 0, cv::INTER_AREA);
    Raster<QVector4D> far(near.size());
    cv::GaussianBlur(matOf(near), matOf(far), {}, 6);
    cv::GaussianBlur(matOf(near), matOf(near), {}, 1);
    cv::scaleAdd(matOf(far), 0.1, matOf(near), matOf(near));
    return near.map([](QVector4D sum) {
        constexpr float pull = 0.01F;
        return (sum.toVector3D() + Colour(pull, pull, pull)) / (sum.w() + pull);
    });
}

} // namespace

TextureBlend::TextureBlend(const Character& character, Tile tile, int side)
    : m_texels(character, tile, {side, side}), m_base(m_texels.size()) {
    findBase(character, tile);
    findMarkers(character);
}

void TextureBlend::findBase(const Character& character, Tile tile) {
    std::map<Index, Raster<Colour>> albedos;
    for (const TriangleTexels& triangle : m_texels.triangles()) {
        const Part& part = character.parts[triangle.part];
        const auto [albedo, isNew] =
            albedos.try_emplace(triangle.part, QSize(1, 1), Colour(1, 1, 1));
        if (const Shared<ImageFile> image = part.texture(MapKind::Albedo).imageFor(tile.udim);
            isNew && image) {
            albedo->second = linearPicture(srgbPixels(*image), m_base.size());
            m_hasAlbedo = true;
        }
        for (const auto [y, left, right] : triangle.runs) {
            for (int x = left; x < right; ++x) {
                m_base.at(x, y) =
                    part.colour * albedo->second.sample(texelCentre(x, m_base.width()),
                                                        texelCentre(y, m_base.height()));
            }
        }
    }
}

/// A marker stays on its skin, so it covers the same texels in every frame.
void TextureBlend::findMarkers(const Character& character) {
    const float radius = character.settings[setting::projectionMarkerSize] / 2;
    if (character.rig.markerBones.empty() || radius == 0) {
        return;
    }
    const Surface& surface = *character.surface;
    const RayCaster skin(surface, character.mesh().positions, character.skinPatches());
    std::vector<QVector3D> seats;
    for (const Bone& bone : character.bones) {
        if (const auto hit = character.rig.markerBones.contains(bone.id)
                                 ? skin.nearest(bone.position, 15)
                                 : std::nullopt) {
            seats.push_back(hit->point);
        }
    }
    m_unmarked = m_texels
                     .paint([&](SurfacePoint point) {
                         const QVector3D at = restPositionAt(surface, point.inside());
                         return float(std::ranges::any_of(
                             seats, [&](QVector3D seat) { return length(seat - at) < radius; }));
                     })
                     .map([](float isMarked) { return std::uint8_t(isMarked == 0); });
}

float TextureBlend::exposureFor(std::span<const SeenSkin> seen,
                                std::span<const Colour> gains) const {
    double base = 1e-3;
    double video = 1e-3;
    for (int y = 0; y < m_base.height() && m_hasAlbedo; ++y) {
        for (int x = 0; x < m_base.width(); ++x) {
            const QVector4D blended = blendedAt(seen, gains, x, y);
            base += luminance(m_base.at(x, y)) * blended.w();
            video += luminance(blended.toVector3D()) * blended.w();
        }
    }
    return float(base / video);
}

float TextureBlend::shareSeen(std::span<const SeenSkin> seen) const {
    const std::vector<Colour> gains(seen.size());
    double trust = 0;
    double skin = 1e-9;
    for (int y = 0; y < m_base.height(); ++y) {
        for (int x = 0; x < m_base.width(); ++x) {
            trust += blendedAt(seen, gains, x, y).w();
            skin += double(m_texels.ownerOf(x, y) != nullptr);
        }
    }
    return float(trust / skin);
}

QImage TextureBlend::frameOf(std::span<const SeenSkin> seen, std::span<const Colour> gains) const {
    const QSize size = m_base.size();
    Raster<QVector4D> ratios(size);
    parallelRows(size.height(), [&](int y) {
        for (int x = 0; x < size.width(); ++x) {
            const QVector4D blended = blendedAt(seen, gains, x, y);
            ratios.at(x, y) =
                QVector4D((blended.toVector3D() + blackLevel) / (m_base.at(x, y) + blackLevel), 1) *
                blended.w();
        }
    });
    if (m_unmarked) {
        fillSmoothly(ratios, *m_unmarked);
    }
    const Raster<Colour> tone = toneAround(ratios);
    QImage frame(size, QImage::Format_RGB888);
    frame.fill(0);
    uchar* const bytes = frame.bits();
    const qsizetype stride = frame.bytesPerLine();
    parallelRows(size.height(), [&](int y) {
        for (int x = 0; x < size.width(); ++x) {
            const QVector4D own = ratios.at(x, y);
            const Colour around =
                tone.sample(texelCentre(x, size.width()), texelCentre(y, size.height()));
            const Colour colour =
                (own.toVector3D() + around * (1 - own.w())) * (m_base.at(x, y) + blackLevel) -
                blackLevel;
            for (int channel = 0; channel < 3 && m_texels.ownerOf(x, y) != nullptr; ++channel) {
                bytes[y * stride + qsizetype(3) * x + channel] =
                    uchar(qRound(255 * srgbFromLinear(saturate(colour[channel]))));
            }
        }
    });
    return frame;
}

} // namespace furrow
