#include "model/capture/matching/scan_import.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/capture/correspond/pair_proposals.h"
#include "model/capture/correspond/scan_matching.h"
#include "model/capture/scans/points_file.h"
#include "model/capture/scans/scan_edits.h"
#include "model/capture/scans/scan_reader.h"
#include "model/import/characters/shape_files.h"

namespace furrow {
namespace {

/// Those that are not in the project yet, with any that is named as the neutral one first.
QStringList newScanPaths(const ScanSet& present, const QStringList& paths) {
    QStringList found;
    for (const QString& path : paths) {
        found += scansAt(QDir::cleanPath(QFileInfo(path).absoluteFilePath()));
    }
    found.removeDuplicates();
    found.removeIf([&](const QString& path) {
        return (present.neutral && present.neutral->path == path) ||
               std::ranges::count(present.expressions, path, &ExpressionScan::path) > 0;
    });
    if (found.isEmpty()) {
        throw FileError(paths.first(), "It is in the project already.");
    }
    const auto room =
        qsizetype(mostExpressionScans - present.expressions.size()) + (present.neutral ? 0 : 1);
    if (found.size() > room) {
        throw Error(phrase(
            "A project can have %1 expression scans at most, so there is room for %2 of these %3.",
            mostExpressionScans, room, found.size()));
    }
    std::ranges::stable_partition(
        found, [](const QString& path) { return isNeutralName(scanNameOf(path)); });
    return found;
}

PointPairs ownPairsOf(const QString& path, QStringList& failures) {
    const QString file = QDir(path).filePath("points.json");
    try {
        return QFileInfo::exists(file) ? readPointsFile(file) : PointPairs();
    } catch (const Error& error) {
        failures.append(error.message());
        return {};
    }
}

} // namespace

ScanSet readNewScans(const ScanSet& present, const QStringList& paths, ScanCache& cache,
                     QStringList& failures, Progress& progress) {
    const QStringList found = newScanPaths(present, paths);
    ScanSet all = present;
    ScanSet added;
    for (qsizetype index = 0; index < found.size(); ++index) {
        Progress part(progress, double(index) / double(found.size()), 1 / double(found.size()));
        try {
            cache.forget(found[index]);
            const Shared<Scan> scan = cache.get(found[index], part);
            if (!all.neutral) {
                all.neutral = added.neutral = linkTo(found[index], *scan);
                continue;
            }
            ExpressionScan expression{linkTo(found[index], *scan),
                                      {ownPairsOf(found[index], failures)}};
            if (const PointPairs points = neutralPointsOf(all);
                expression.marks.pairs.empty() && !points.empty() &&
                QFileInfo::exists(all.neutral->path)) {
                expression.marks.pairs =
                    carriedPairs(points, *cache.get(all.neutral->path, part), *scan, part);
            }
            all.expressions.push_back(expression);
            added.expressions.push_back(expression);
        } catch (const Error& error) {
            // Or an expression would take the neutral scan's place.
            if (!all.neutral) {
                throw;
            }
            failures.append(error.message());
        }
    }
    return added;
}

ScanSet listScans(const QString& path) {
    if (!QFileInfo::exists(path)) {
        throw FileError(path, "There is no such folder.");
    }
    const QStringList found = newScanPaths({}, {path});
    if (found.size() > 1 && !isNeutralName(scanNameOf(found.first()))) {
        throw FileError(path, "None of its scans is named neutral.");
    }
    ScanSet scans{ScanLink{scanNameOf(found.first()), found.first()}};
    for (const QString& scan : found.mid(1)) {
        const QString points = QDir(scan).filePath("points.json");
        scans.expressions.push_back(
            {{uniqueName(scanNameOf(scan), namesOf(scans.expressions)), scan},
             {QFileInfo::exists(points) ? readPointsFile(points) : PointPairs()}});
    }
    return scans;
}

void addNewScans(ScanSet& scans, const ScanSet& added) {
    scans.neutral = scans.neutral ? scans.neutral : added.neutral;
    if (!scans.neutral) {
        throw Error("The neutral scan was removed meanwhile.");
    }
    for (ExpressionScan scan : added.expressions) {
        scan.name = uniqueName(scan.name, namesOf(scans.expressions));
        scans.expressions.push_back(std::move(scan));
    }
    if (scans.expressions.size() > mostExpressionScans) {
        throw Error(phrase("A project can have %1 expression scans at most.", mostExpressionScans));
    }
}

} // namespace furrow
