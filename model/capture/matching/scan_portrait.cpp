#include "model/capture/matching/scan_portrait.h"

#include "model/base/core/error.h"
#include "model/capture/correspond/head_motion.h"
#include "model/capture/scans/scan_pictures.h"
#include "model/capture/scans/warp.h"

namespace furrow {
namespace {

ScanSurface uprightSurface(const Scan& scan, const QMatrix4x4& upright) {
    ScanSurface surface = gridSurface(scan, 200);
    for (QVector3D& position : surface.positions) {
        position = upright.map(position);
    }
    return surface;
}

/// About as large as the head, so that one camera suits both.
QVector3D flatPoint(QSize size, QVector2D place) {
    const QVector2D extent = extentOf(size) * 260 / float(std::max(size.width(), size.height()));
    return {(place - QVector2D(0.5F, 0.5F)) * extent * QVector2D(1, -1), 0};
}

ScanSurface flatSurface(QSize size) {
    ScanSurface surface{{}, {{0, 0}, {1, 0}, {0, 1}, {1, 1}}, {{0, 2, 1}, {1, 2, 3}}};
    for (const QVector2D place : surface.places) {
        surface.positions.push_back(flatPoint(size, place));
    }
    return surface;
}

/// A match that has failed is still worth a look.
QMatrix4x4 steadiedIfPossible(const ScanPortrait& target, const Scan& source, const Flow& flow) {
    try {
        return target.upright * headMotionRemoval(*target.scan, source, flow);
    } catch (const Error&) {
        return uprightFrame(source);
    }
}

} // namespace

ScanColours::ScanColours(const VectorMap& diffuse)
    : plain(colourPicture(diffuse)), sharpened(sharpenedPicture(plain)) {}

ScanPortrait::ScanPortrait(Shared<Scan> shown)
    : scan(std::move(shown)), colours(*scan->diffuse), upright(uprightFrame(*scan)),
      solid(uprightSurface(*scan, upright)), flat(flatSurface(scan->size())) {}

std::optional<QVector3D> ScanPortrait::pointAt(QVector2D place, bool isFlat) const {
    if (isFlat) {
        return flatPoint(scan->size(), place);
    }
    const std::optional<QVector3D> position = scan->positionAt(place);
    return position ? std::optional(upright.map(*position)) : std::nullopt;
}

ScanComparison::ScanComparison(const ScanPortrait& target, const Scan& source, const Flow& flow)
    // A coarse preview gets coarse pictures, or it would hold up the match that follows it.
    : warped(warpMap(source, *source.diffuse, ScanMap::Diffuse, flow,
                     target.colours.plain.size().boundedTo(flow.nodes.size() * 4))),
      moved(target.solid->positions) {
    const QImage neutral = target.colours.plain.scaled(warped.plain.size());
    difference = differencePicture(neutral, warped.plain);
    confidence = confidencePicture(neutral, flow);
    const QMatrix4x4 steadied = steadiedIfPossible(target, source, flow);
    for (std::size_t vertex = 0; vertex < moved.size(); ++vertex) {
        if (const std::optional<QVector3D> position =
                source.positionAt(flow.sourceOf(target.solid->places[vertex]))) {
            moved[vertex] = steadied.map(*position);
        }
    }
}

} // namespace furrow
