#include "model/rigging/markers/marker_take.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/base/mesh/units.h"
#include "model/character/stored/clip.h"

namespace furrow {
namespace {

void thinToClipRate(MarkerTake& take) {
    const auto stride = std::size_t(std::ceil(take.framesPerSecond / 240));
    take.framesPerSecond /= float(stride);
    for (Marker& marker : take.markers) {
        MarkerPath kept;
        for (std::size_t frame = 0; frame < marker.path.size(); frame += stride) {
            kept.push_back(marker.path[frame]);
        }
        marker.path = std::move(kept);
    }
}

} // namespace

QStringList markerExtensions() {
    return {"c3d", "trc"};
}

void checkMarkerCounts(std::size_t markers, std::size_t frames) {
    if (markers == 0 || frames == 0) {
        throw Error(markers == 0 ? "It has no markers." : "It has no frames.");
    }
    if (markers > mostMarkers || frames > mostMarkerSamples / markers) {
        throw Error(phrase("It has %1 in %2. Furrow takes %3 markers, and %4 positions in all.",
                           counted(markers, "marker"), counted(frames, "frame"), mostMarkers,
                           mostMarkerSamples));
    }
}

float markerUnit(const QString& unit) {
    const QString given = unit.trimmed().toLower().replace("meter", "metre");
    for (const LengthUnit& known : lengthUnits) {
        if (given.isEmpty() || given == known.key ||
            (given.size() > 3 && QString(known.label).startsWith(given))) {
            return known.millimetres;
        }
    }
    throw Error(phrase("Its unit is \"%1\", and not mm, cm, m or in.", unit));
}

std::optional<QVector3D> seenMarker(QVector3D position) {
    return length(position) < 1e7F && !position.isNull() ? std::optional(position) : std::nullopt;
}

MarkerTake readMarkerTake(const QString& path) {
    return blamingFile(path, [&] {
        if (!markerExtensions().contains(extensionOf(path))) {
            throw Error("Marker motion must be a C3D or a TRC file.");
        }
        MarkerTake take =
            extensionOf(path) == "c3d" ? parseC3d(readFile(path)) : parseTrc(readFile(path));
        take.name = QFileInfo(path).completeBaseName();
        if (const float rate = take.framesPerSecond;
            std::isnan(rate) || rate < 1 || rate > 10000 ||
            float(take.frameCount()) / rate > longestClip) {
            throw Error(phrase("Its rate of %1 frames a second cannot be right.", rate));
        }
        thinToClipRate(take);
        std::erase_if(take.markers, [](const Marker& marker) {
            return std::ranges::count(marker.path, std::optional<QVector3D>()) ==
                   std::ssize(marker.path);
        });
        if (take.markers.size() < 3) {
            throw Error("Fewer than three of its markers are ever seen.");
        }
        QStringList names;
        for (Marker& marker : take.markers) {
            const QString own = marker.name.section(':', -1).simplified(); // without its subject
            names.append(marker.name = uniqueName(own.isEmpty() ? "Marker" : own, names));
        }
        return take;
    });
}

} // namespace furrow
