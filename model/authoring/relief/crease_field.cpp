#include "model/authoring/relief/crease_field.h"

#include "model/base/core/noise.h"

namespace furrow {
namespace {

float reachOf(const CreaseSample& sample) {
    return creaseReach * sample.halfWidth;
}

} // namespace

CreaseField::CreaseField(std::span<const Crease> creases) {
    for (const Crease& crease : creases) {
        Traced traced{
            traceCrease(crease), {}, crease.irregularity, crease.width, float(crease.seed % 4096)};
        for (const CreaseSample& sample : traced.samples) {
            const QVector3D margin = QVector3D(1, 1, 1) * reachOf(sample);
            traced.bounds.add(sample.position - margin);
            traced.bounds.add(sample.position + margin);
        }
        m_creases.push_back(std::move(traced));
    }
}

bool CreaseField::reaches(const Bounds& box) const {
    return std::ranges::any_of(m_creases, [&](const Traced& crease) {
        return crease.bounds.overlaps(box) &&
               std::ranges::any_of(crease.samples, [&](const CreaseSample& sample) {
                   return box.distanceTo(sample.position) < reachOf(sample) * 1.1F;
               });
    });
}

/// Walks along the curve from the span `start` for as long as that leads nearer.
CreaseField::Foot CreaseField::nearestFoot(const Traced& crease, std::size_t start,
                                           QVector3D point) {
    const auto footOn = [&](std::size_t span) {
        const QVector3D from = point - crease.samples[span].position;
        const QVector3D step = crease.samples[span + 1].position - crease.samples[span].position;
        const float share = saturate(dot(from, step) / std::max(dot(step, step), 1e-12F));
        const QVector3D offset = from - step * share;
        return Foot{span, share, dot(offset, offset)};
    };
    Foot foot = footOn(start);
    for (const int sense : {1, -1}) {
        for (std::size_t next = foot.span + sense; next < crease.samples.size() - 1;
             next += sense) {
            const Foot other = footOn(next);
            if (other.squaredDistance >= foot.squaredDistance) {
                break;
            }
            foot = other;
        }
    }
    return foot;
}

void CreaseField::addCrease(const Traced& crease, const Foot& foot, const CreasePoint& point,
                            CreaseRelief& relief) {
    const auto [span, share, least] = foot;
    const CreaseSample& a = crease.samples[span];
    const CreaseSample& b = crease.samples[span + 1];
    const float halfWidth = mix(a.halfWidth, b.halfWidth, share);
    const float reach = creaseReach * halfWidth;
    if (least >= square(reach)) {
        return;
    }
    // The curve may hover a little above or below the polygons, which must not blunt its valley.
    // Skin that faces away, such as the other lip or the back of an ear, is left alone.
    const QVector3D normal = unit(mix(a.normal, b.normal, share));
    const QVector3D offset = point.position - mix(a.position, b.position, share);
    const float distance = length(reject(offset, unit(normal + point.normal, normal))) / halfWidth;
    const float depth = mix(a.depth, b.depth, share) *
                        smoothstep(0, 0.45F, dot(normal, point.normal)) *
                        smoothstep(reach, 0.75F * reach, std::sqrt(least));
    const float softness = mix(a.softness, b.softness, share);

    // Skin beside a crease gathers into finer lines that run with it.
    const float side = dot(cross(normal, b.position - a.position), offset) < 0 ? -1.0F : 1.0F;
    const float grain = valueNoise(
        {mix(a.along, b.along, share) / (1.7F * crease.width), side * distance * 1.5F, crease.row});
    const float fine = (std::sqrt(square(grain) + 0.004F) - 0.35F) * crease.irregularity *
                       (1 - softness) * smoothstep(0.2F, 1.2F, distance) *
                       smoothstep(creaseReach, 1.5F, distance);
    relief.height += depth * (creaseProfile(distance, softness) + 0.16F * fine);
    relief.ambientOcclusion *=
        1 - saturate(2 * depth / halfWidth) * square(1 - softness) * std::exp(-2.2F * distance);
}

std::vector<CreaseRelief> CreaseField::reliefAt(std::span<const CreasePoint> points) const {
    Bounds box;
    for (const CreasePoint& point : points) {
        box.add(point.position);
    }
    std::vector<CreaseRelief> relief(points.size());
    for (const Traced& crease : m_creases) {
        const std::vector<std::size_t> passes = passesNear(crease, box);
        std::vector<Foot> feet(passes.size());
        for (std::size_t i = 0; !passes.empty() && i < points.size(); ++i) {
            for (std::size_t pass = 0; pass < passes.size(); ++pass) {
                feet[pass] = nearestFoot(crease, i == 0 ? passes[pass] : feet[pass].span,
                                         points[i].position);
            }
            addCrease(crease, std::ranges::min(feet, {}, &Foot::squaredDistance), points[i],
                      relief[i]);
        }
    }
    return relief;
}

std::vector<std::size_t> CreaseField::passesNear(const Traced& crease, const Bounds& box) {
    std::vector<std::size_t> passes;
    QVector3D heading;
    for (std::size_t i = 0; crease.bounds.overlaps(box) && i + 1 < crease.samples.size(); ++i) {
        const CreaseSample& a = crease.samples[i];
        const CreaseSample& b = crease.samples[i + 1];
        if (box.distanceTo(a.position) >= std::max(reachOf(a), reachOf(b)) + b.along - a.along) {
            heading = {};
        } else if (const QVector3D step = unit(b.position - a.position);
                   dot(step, heading) < 0.6F) {
            heading = step;
            passes.push_back(i);
        }
    }
    return passes;
}

} // namespace furrow
