#include "model/capture/scans/scan_edits.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/capture/scans/scan_pictures.h"
#include "model/capture/scans/scan_reader.h"

namespace furrow {
namespace {

constexpr QSize thumbnailSize(96, 96);
constexpr QSize occlusionSize(512, 512);

bool looksTheSame(const ScanLink& a, const ScanLink& b) {
    const auto pixels = [](const ScanLink& link) {
        return link.thumbnail->pixels.convertToFormat(QImage::Format_RGB32);
    };
    return a.thumbnail && b.thumbnail && pixels(a) == pixels(b);
}

} // namespace

ScanLink linkTo(const QString& path, const Scan& scan) {
    const QImage small = colourPicture(scan.diffuse->resized(thumbnailSize));
    return {scanNameOf(path), QDir::cleanPath(QFileInfo(path).absoluteFilePath()),
            Shared(encodePng(small))};
}

ExpressionScan& expressionScanNamed(ScanSet& scans, const QString& name) {
    const std::optional<std::size_t> index = indexOfName(scans.expressions, name);
    if (!index) {
        throw Error(phrase("The scan \"%1\" was renamed or removed meanwhile.", name));
    }
    return scans.expressions[*index];
}

PointPairs& pairsOf(ScanSet& scans, const QString& name) {
    return name.isEmpty() ? scans.alignment : expressionScanNamed(scans, name).marks.pairs;
}

void relinkScans(ScanSet& scans, const QString& name, const ScanLink& link) {
    if (!scans.neutral) {
        throw Error("There is no scan to relink.");
    }
    ScanLink& relinked = name.isEmpty() ? *scans.neutral : expressionScanNamed(scans, name);
    const bool isSame = looksTheSame(relinked, link);
    const QDir from = QFileInfo(relinked.path).dir();
    const auto follow = [&](ScanLink& other) {
        const QString moved =
            QDir::cleanPath(QFileInfo(link.path).dir().filePath(from.relativeFilePath(other.path)));
        other.path = isSame && !QFileInfo::exists(other.path) && QFileInfo::exists(moved)
                         ? moved
                         : other.path;
    };
    relinked = {name.isEmpty() ? link.name : name, link.path, link.thumbnail};
    follow(*scans.neutral);
    for (ExpressionScan& scan : scans.expressions) {
        follow(scan);
        if (!isSame && (name.isEmpty() || name == scan.name)) {
            scan.match.reset();
        }
    }
}

ScanSet forAnotherMesh(ScanSet scans) {
    scans.alignment.clear();
    for (ExpressionScan& scan : scans.expressions) {
        scan.layer = {};
        scan.shape = {};
    }
    return scans;
}

PointPairs neutralPointsOf(const ScanSet& scans) {
    PointPairs found;
    for (const ExpressionScan& scan : scans.expressions) {
        found = scan.marks.pairs.empty() ? found : scan.marks.pairs;
    }
    return found;
}

Shared<Mask> strokeOcclusion(const Shared<Mask>& mask, const Scan& scan, QVector2D from,
                             QVector2D to, const Brush& brush) {
    Mask painted = mask ? *mask : Mask(occlusionSize);
    // Measured on the unwrapped skin, so that the depth of an open mouth does not stop the brush.
    const QVector2D millimetres = extentOf(scan.size()) * texelPitch(scan);
    const QVector2D along = (to - from) * millimetres;
    for (int y = 0; y < painted.size().height(); ++y) {
        for (int x = 0; x < painted.size().width(); ++x) {
            const QVector2D offset = (placeOf(x, y, painted.size()) - from) * millimetres;
            const float share =
                saturate(QVector2D::dotProduct(offset, along) / (along.lengthSquared() + 1e-9F));
            if ((offset - along * share).lengthSquared() <= square(brush.diameter / 2)) {
                painted.set(x, y, Mask::Value(brush.goal * Mask::full));
            }
        }
    }
    return painted.isAll(0) ? Shared<Mask>() : Shared(std::move(painted));
}

} // namespace furrow
