#include "model/base/mesh/proportions.h"

#include <array>

namespace furrow {
namespace {

// Round figures for an adult, in millimetres.
constexpr float stature = 1750;
constexpr float skullBreadth = 155;
constexpr float crownToBroadest = 75;
constexpr float crownToChin = 232;

/// The skull's breadth in the mesh's own unit. Going down from the crown, the breadth grows ever
/// more slowly than the depth; it is read where the two stand as they do in an average skull,
/// which is above the ears and the shoulders.
float measureSkull(std::span<const QVector3D> positions, const Bounds& bounds) {
    constexpr int sliceCount = 400;
    const float thickness = bounds.size().y() / sliceCount;
    if (thickness <= 0) {
        return bounds.size().x();
    }
    std::array<Bounds, sliceCount> slices;
    for (const QVector3D point : positions) {
        slices[std::min(int((bounds.high.y() - point.y()) / thickness), sliceCount - 1)].add(point);
    }
    Bounds above;
    for (int slice = 0; slice < sliceCount; ++slice) {
        if (slices[slice].isEmpty()) {
            continue;
        }
        above.add(slices[slice].low);
        above.add(slices[slice].high);
        const float depth = thickness * float(slice + 1);
        const bool pastTheCrown = above.size().x() > bounds.size().y() / 16;
        if (pastTheCrown && above.size().x() < depth * skullBreadth / crownToBroadest) {
            break;
        }
    }
    return above.size().x();
}

} // namespace

bool isFullBody(const Bounds& bounds) {
    return bounds.size().y() > 3 * bounds.size().z() && bounds.size().z() > bounds.size().y() / 20;
}

bool isPlausibleSize(const Bounds& bounds) {
    const float height = bounds.size().y();
    return height >= (isFullBody(bounds) ? 500.0F : 100.0F) && height <= 2600;
}

float lifeSizeFactor(std::span<const QVector3D> positions) {
    const Bounds bounds = boundsOf(positions);
    if (isFullBody(bounds)) {
        return stature / bounds.size().y();
    }
    const float breadth = measureSkull(positions, bounds);
    return breadth > 0 ? skullBreadth / breadth : 1;
}

Bounds headBounds(std::span<const QVector3D> positions) {
    const Bounds bounds = boundsOf(positions);
    const float chin =
        bounds.high.y() - measureSkull(positions, bounds) * crownToChin / skullBreadth;
    const float jaw = mix(chin, bounds.high.y(), 0.25F); // the shoulders stay below this
    Bounds head;
    for (const QVector3D point : positions) {
        if (point.y() >= jaw) {
            head.add(point);
        }
    }
    head.low.setY(std::max(chin, bounds.low.y()));
    return head;
}

} // namespace furrow
