#include "model/character/stored/crease.h"

#include "model/base/core/noise.h"

namespace furrow {
namespace {

/// Points further apart than this could leave the curve hanging above round skin.
constexpr float longestSpan = 14;

/// A Catmull-Rom curve whose tangents are scaled to each span, so that uneven points make no loops.
std::vector<CreaseSample> curveThrough(const std::vector<CreasePoint>& points, float step) {
    const auto tangentAt = [&](std::size_t i) {
        return unit(points[std::min(i + 1, points.size() - 1)].position -
                    points[i > 0 ? i - 1 : 0].position);
    };
    std::vector<CreaseSample> samples{{points.front().position, points.front().normal}};
    for (std::size_t i = 0; i + 1 < points.size(); ++i) {
        const QVector3D from = points[i].position;
        const QVector3D to = points[i + 1].position;
        const float span = length(to - from);
        const int steps = std::clamp(int(std::ceil(span / step)), 1, 256);
        for (int index = 1; index <= steps; ++index) {
            const float t = float(index) / float(steps);
            const QVector3D position =
                mix(from, to, t * t * (3 - 2 * t)) +
                (tangentAt(i) * (1 - t) - tangentAt(i + 1) * t) * (span * t * (1 - t));
            samples.push_back({position, unit(mix(points[i].normal, points[i + 1].normal, t)),
                               samples.back().along + length(position - samples.back().position)});
        }
    }
    return samples;
}

CreaseTouch touchAt(const Crease& crease, float share) {
    if (crease.touches.size() < 2) {
        return {};
    }
    const float place = share * float(crease.touches.size() - 1);
    const std::size_t first = std::min(std::size_t(place), crease.touches.size() - 2);
    const CreaseTouch& a = crease.touches[first];
    const CreaseTouch& b = crease.touches[first + 1];
    return {mix(a.gain, b.gain, place - float(first)),
            mix(a.softness, b.softness, place - float(first))};
}

} // namespace

std::vector<CreaseSample> traceCrease(const Crease& crease) {
    const std::vector<CreaseSample> curve =
        curveThrough(crease.points, std::clamp(crease.width / 3, 0.4F, 3.0F));
    const float whole = std::max(curve.back().along, 1e-6F);
    std::vector<CreaseSample> samples = curve;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        CreaseSample& sample = samples[i];
        // `wavelength` is in widths, so that a fine line and a deep fold are equally restless.
        const auto noise = [&](float wavelength, float row) {
            return crease.irregularity * valueNoise({sample.along / (wavelength * crease.width),
                                                     float(crease.seed % 4096), row});
        };
        const float share = sample.along / whole;
        const float body =
            crease.taper > 0 ? smoothstep(0, crease.taper / 2, std::min(share, 1 - share)) : 1;
        const CreaseTouch touch = touchAt(crease, share);
        const QVector3D ahead =
            curve[std::min(i + 1, curve.size() - 1)].position - curve[i > 0 ? i - 1 : 0].position;
        sample.position += unit(cross(sample.normal, ahead)) * crease.width *
                           (0.3F * noise(3.1F, 0) + 0.1F * noise(0.8F, 1));
        sample.halfWidth = crease.width / 2 * mix(0.6F, 1.0F, body) * (1 + 0.3F * noise(2.3F, 2)) *
                           (1 + 0.6F * touch.softness);
        sample.depth = crease.depth * body * touch.gain *
                       (1 + 0.55F * noise(3.7F, 3) + 0.25F * noise(0.9F, 4));
        sample.softness = touch.softness;
    }
    return samples;
}

float creaseProfile(float distance, float softness) {
    const float rounding = 0.06F + 0.7F * softness;
    const float x = std::sqrt(square(distance) + square(rounding)) - 0.06F;
    return (x - 1) * std::exp(-x) * smoothstep(creaseReach, creaseReach / 2, distance);
}

std::vector<CreasePoint> simplifiedPath(std::span<const CreasePoint> path, float tolerance) {
    std::vector<CreasePoint> kept{path.front()};
    std::size_t anchor = 0;
    for (std::size_t next = 2; next < path.size(); ++next) {
        const QVector3D chord = path[next].position - path[anchor].position;
        const auto strays = [&](const CreasePoint& point) {
            return length(reject(point.position - path[anchor].position, unit(chord))) > tolerance;
        };
        if (length(chord) > longestSpan ||
            std::ranges::any_of(path.subspan(anchor, next - anchor), strays)) {
            anchor = next - 1;
            kept.push_back(path[anchor]);
        }
    }
    // A stub at the end would kink the curve.
    if (kept.size() > 1 && length(path.back().position - kept.back().position) < 4 * tolerance) {
        kept.pop_back();
    }
    kept.push_back(path.back());
    return kept;
}

} // namespace furrow
