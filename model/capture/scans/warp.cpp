#include "model/capture/scans/warp.h"

#include "model/base/core/parallel.h"

namespace furrow {
namespace {

std::array<float, 4> catmullRomWeights(float t) {
    return {t * (t * (2 - t) - 1) / 2, (t * t * (3 * t - 5) + 2) / 2, t * (t * (4 - 3 * t) + 1) / 2,
            t * t * (t - 1) / 2};
}

/// Keeps pores as sharp as they were. Nothing unless all sixteen texels are on the scan.
std::optional<QVector3D> sampleCubic(const Scan& scan, const VectorMap& values, QVector2D place) {
    const QVector2D at = place * extentOf(values.size()) - QVector2D(0.5F, 0.5F);
    if (!isInside((at - QVector2D(1, 1)) / (extentOf(values.size()) - QVector2D(3.01F, 3.01F)))) {
        return std::nullopt;
    }
    const int left = int(at.x()) - 1;
    const int top = int(at.y()) - 1;
    const std::array across = catmullRomWeights(at.x() - float(left + 1));
    const std::array down = catmullRomWeights(at.y() - float(top + 1));
    QVector3D sum;
    for (int y = 0; y < 4; ++y) {
        const QVector3D* positions = &scan.position->at(left, top + y);
        if (std::find(positions, positions + 4, QVector3D()) != positions + 4) {
            return std::nullopt;
        }
        const QVector3D* row = &values.at(left, top + y);
        sum += (row[0] * across[0] + row[1] * across[1] + row[2] * across[2] + row[3] * across[3]) *
               down[y];
    }
    return sum;
}

} // namespace

QVector3D resampleMap(const Scan& source, const VectorMap& values, ScanMap kind, QVector2D place) {
    // A cubic would overshoot where positions jump, as from a lip to the teeth.
    const std::optional<QVector3D> sharp =
        kind == ScanMap::Position ? std::nullopt : sampleCubic(source, values, place);
    if (!sharp) {
        return source.sample(values, place).value_or(QVector3D());
    }
    return kind == ScanMap::Normal
               ? *sharp
               : QVector3D(std::max(sharp->x(), 0.0F), std::max(sharp->y(), 0.0F),
                           std::max(sharp->z(), 0.0F));
}

VectorMap warpMap(const Scan& source, const VectorMap& values, ScanMap kind, const Flow& flow,
                  QSize size) {
    VectorMap warped(size);
    parallelRows(size.height(), [&](int y) {
        for (int x = 0; x < size.width(); ++x) {
            warped.at(x, y) = resampleMap(source, values, kind, flow.sourceOf(placeOf(x, y, size)));
        }
    });
    return warped;
}

VectorMap flowInPixels(const Flow& flow, QSize size, QSize sourceSize) {
    VectorMap pixels(size);
    parallelRows(size.height(), [&](int y) {
        for (int x = 0; x < size.width(); ++x) {
            const QVector2D place = placeOf(x, y, size);
            pixels.at(x, y) = flow.at(place) * QVector3D(extentOf(sourceSize), 1) +
                              QVector3D(place * (extentOf(sourceSize) - extentOf(size)));
        }
    });
    return pixels;
}

QVector2D targetOf(const Flow& flow, QVector2D place) {
    const QSize size = flow.nodes.size();
    QVector2D best = place;
    float least = Bounds::huge;
    for (int y = 0; y < size.height(); ++y) {
        for (int x = 0; x < size.width(); ++x) {
            const QVector2D node = placeOf(x, y, size);
            if (const float miss =
                    (node + flow.nodes.at(x, y).toVector2D() - place).lengthSquared();
                miss < least) {
                least = miss;
                best = node;
            }
        }
    }
    // Between the nodes, where the flow is nearly a shift.
    const QVector2D closer = best + place - flow.sourceOf(best);
    return (flow.sourceOf(closer) - place).lengthSquared() < least && isInside(closer) ? closer
                                                                                       : best;
}

} // namespace furrow
