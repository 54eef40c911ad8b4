#include "model/rigging/markers/marker_motion.h"

#include "model/base/core/error.h"
#include "model/base/mesh/rigid_fit.h"

namespace furrow {
namespace {

/// Calls visit(first, end) for each run of hidden frames.
template <class Visit>
void forGaps(const MarkerPath& path, const Visit& visit) {
    for (std::size_t first = 0, end = 0; first < path.size(); first = end + 1) {
        end = first;
        while (end < path.size() && !path[end]) {
            ++end;
        }
        if (end > first) {
            visit(first, end);
        }
    }
}

/// A frame that shows too few markers holds the head of the one before.
std::vector<QMatrix4x4> headMotions(const MarkerTake& take, std::span<const QVector3D> rest,
                                    std::span<const float> stiffness) {
    std::vector<QMatrix4x4> heads;
    for (std::size_t frame = 0; frame < take.frameCount(); ++frame) {
        std::vector<MovedPoint> seen;
        for (std::size_t marker = 0; marker < rest.size(); ++marker) {
            if (const std::optional<QVector3D>& at = take.markers[marker].path[frame]) {
                seen.push_back({rest[marker], *at, stiffness[marker]});
            }
        }
        if (seen.size() >= 3) {
            heads.resize(frame + 1, fitRigid(seen));
        } else if (!heads.empty()) {
            heads.push_back(heads.back());
        }
    }
    if (heads.empty()) {
        throw Error("No frame shows three markers at once.");
    }
    return heads;
}

std::vector<MarkerPath> offsetsUnder(const MarkerTake& take, std::span<const QVector3D> rest,
                                     std::span<const QMatrix4x4> heads) {
    std::vector<MarkerPath> offsets(rest.size(), MarkerPath(heads.size()));
    for (std::size_t frame = 0; frame < heads.size(); ++frame) {
        const QMatrix4x4 headFromWorld = heads[frame].inverted();
        for (std::size_t marker = 0; marker < rest.size(); ++marker) {
            if (const std::optional<QVector3D>& at = take.markers[marker].path[frame]) {
                offsets[marker][frame] = headFromWorld.map(*at) - rest[marker];
            }
        }
    }
    return offsets;
}

float stiffnessOf(const MarkerPath& offsets) {
    double sum = 0;
    double count = 1e-6;
    for (const std::optional<QVector3D>& offset : offsets) {
        sum += offset.value_or(QVector3D()).lengthSquared();
        count += double(offset.has_value());
    }
    return 1 / square(1 + float(sum / count) / square(0.3F));
}

/// What the nearest markers do, shifted to meet the marker's own path at both ends of each gap.
std::vector<QVector3D> withGapsFollowed(std::span<const MarkerPath> offsets,
                                        std::span<const QVector3D> rest, std::size_t marker) {
    const auto around = [&](std::size_t frame) {
        QVector3D sum;
        float total = 1e-12F;
        for (std::size_t other = 0; other < rest.size(); ++other) {
            if (other != marker && offsets[other][frame]) {
                const float weight = 1 / square(1 + (rest[other] - rest[marker]).lengthSquared());
                sum += *offsets[other][frame] * weight;
                total += weight;
            }
        }
        return sum / total;
    };
    const MarkerPath& own = offsets[marker];
    const auto missAt = [&](std::size_t frame) {
        return frame < own.size() && own[frame] ? *own[frame] - around(frame) : QVector3D();
    };
    std::vector<QVector3D> filled(own.size());
    std::ranges::transform(own, filled.begin(),
                           [](const auto& at) { return at.value_or(QVector3D()); });
    forGaps(own, [&](std::size_t first, std::size_t end) {
        const QVector3D before = missAt(first > 0 ? first - 1 : end);
        const QVector3D after = end < own.size() ? missAt(end) : before;
        for (std::size_t frame = first; frame < end; ++frame) {
            filled[frame] = around(frame) +
                            mix(before, after, float(frame + 1 - first) / float(end + 1 - first));
        }
    });
    return filled;
}

} // namespace

std::size_t fillShortGaps(MarkerPath& path, std::size_t longest) {
    std::size_t count = 0;
    forGaps(path, [&](std::size_t first, std::size_t end) {
        if (first == 0 || end == path.size() || end - first > longest) {
            return;
        }
        const auto span = float(end + 1 - first);
        const QVector3D a = *path[first - 1];
        const QVector3D b = *path[end];
        const QVector3D leaving =
            first > 1 && path[first - 2] ? (a - *path[first - 2]) * span : b - a;
        const QVector3D arriving =
            end + 1 < path.size() && path[end + 1] ? (*path[end + 1] - b) * span : b - a;
        for (std::size_t frame = first; frame < end; ++frame) {
            const float t = float(frame + 1 - first) / span;
            path[frame] =
                mix(a, b, smoothstep(0, 1, t)) + (leaving * (1 - t) - arriving * t) * (t * (1 - t));
        }
        ++count;
    });
    return count;
}

MarkerMotion separateHead(const MarkerTake& take, std::span<const QVector3D> rest) {
    std::vector<float> stiffness(rest.size(), 1);
    MarkerMotion motion;
    std::vector<MarkerPath> offsets;
    for (int round = 0; round < 6; ++round) {
        motion.worldFromHead = headMotions(take, rest, stiffness);
        offsets = offsetsUnder(take, rest, motion.worldFromHead);
        std::ranges::transform(offsets, stiffness.begin(), stiffnessOf);
    }
    for (std::size_t marker = 0; marker < rest.size(); ++marker) {
        motion.offsets.push_back(withGapsFollowed(offsets, rest, marker));
    }
    return motion;
}

} // namespace furrow
