#include "app/cli/commands.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/capture/correspond/pre_warp.h"
#include "model/capture/correspond/scan_matching.h"
#include "model/capture/scan_bake/place_scan.h"
#include "model/capture/scan_bake/result_files.h"
#include "model/capture/scans/points_file.h"
#include "model/capture/scans/scan_reader.h"
#include "model/import/characters/import.h"

namespace furrow {
namespace {

void declareCorrespondOptions(Invocation& invocation) {
    invocation.option(
        "points", "FILE",
        "The rough point pairs. For Wrap's files, give it twice: the target's, then the source's.");
    invocation.option("o,output", "DIR", "The folder for flow.exr and the warped maps.");
    invocation.option(
        "mesh", "FILE",
        "An artist mesh fitted to the target. It is written in the expression as shape.obj.");
    invocation.option(
        "align", "FILE",
        "Pairs of a place on the target and a vertex, for a mesh that lies elsewhere.");
    invocation.option("uv-maps", "SIDE",
                      "Also writes both scans' maps in the mesh's UVs, so many pixels a side.");
    invocation.option("target-mask", "IMAGE",
                      "White where the target is to be left out of the match.");
    invocation.option("source-mask", "IMAGE", "The same for the source.");
    invocation.option("size", "WxH", "What scans that are meshes are unwrapped to.");
    declareUnitOption(invocation, "meshes");
}

/// A mesh is unwrapped to the size of the other scan, since flow.exr counts in pixels of both.
std::pair<Shared<Scan>, Shared<Scan>> readBothScans(const QStringList& paths,
                                                    UnwrapOptions options) {
    const std::optional<QSize> targetSize = scanFolderSize(paths[0]);
    const std::optional<QSize> sourceSize = scanFolderSize(paths[1]);
    if (targetSize && sourceSize && targetSize != sourceSize) {
        throw FileError(paths[1], phrase("Its maps are %1 by %2 pixels, but the target's are %3 by "
                                         "%4. The two scans must have one size.",
                                         sourceSize->width(), sourceSize->height(),
                                         targetSize->width(), targetSize->height()));
    }
    options.size = sourceSize ? sourceSize : options.size;
    const Shared<Scan> target(readScan(paths[0], options, Invocation::progress()));
    options.size = target->size();
    return {target, Shared(readScan(paths[1], options, Invocation::progress()))};
}

Shared<Mask> maskOption(const Invocation& invocation, const QString& name) {
    if (!invocation.has(name)) {
        return {};
    }
    const Raster<QVector4D> values = imageValues(readImage(invocation.value(name)).pixels);
    return Shared(Mask(
        values.map([](QVector4D texel) { return luminance(texel.toVector3D()) * texel.w(); })));
}

std::optional<MeshBinding> bindArtistMesh(const Invocation& invocation,
                                          const Shared<Scan>& target) {
    if (!invocation.has("mesh")) {
        return std::nullopt;
    }
    const QString path = invocation.value("mesh");
    const Character mesh = importCharacter({.mesh = path,
                                            .millimetresPerUnit = unitOption(invocation),
                                            .needsUvs = invocation.has("uv-maps")},
                                           Invocation::progress())
                               .character;
    const std::vector<MovedPoint> landmarks =
        invocation.has("align") ? readAlignmentFile(invocation.value("align"), mesh, *target)
                                : std::vector<MovedPoint>();
    return blamingFile(
        path, [&] { return MeshBinding(mesh, target, placeScan(mesh, *target, landmarks)); });
}

void checkPointsOf(const QString& path, const PointPairs& pairs) {
    blamingFile(path, [&] { checkPairs(pairs); });
    for (const std::size_t index : foldingPairs(pairs)) {
        const QString name =
            pairs[index].name.isEmpty() ? QString() : " (" + pairs[index].name + ')';
        printRemark(
            phrase("Warning: %1: Pair %2%3 folds the warp. It may mark two different places.",
                   QDir::toNativeSeparators(path), index + 1, name));
    }
}

} // namespace

void runCorrespond(Invocation& invocation) {
    declareCorrespondOptions(invocation);
    const QStringList paths =
        invocation.parse("TARGET_SCAN SOURCE_SCAN --points FILE [--mesh ARTIST_MESH] -o DIR", 2, 2);
    const QString output = invocation.required("output");
    invocation.required("points");
    const QStringList points = invocation.values("points");
    if (points.size() > 2) {
        invocation.misuse("--points takes one points file, or Wrap's two.");
    }
    if (!invocation.has("mesh") && (invocation.has("align") || invocation.has("uv-maps"))) {
        invocation.misuse("--align and --uv-maps need --mesh.");
    }
    const std::optional<int> uvSide =
        invocation.has("uv-maps")
            ? std::optional(invocation.integer("uv-maps", 0, 64, largestScanSide))
            : std::nullopt;
    const UnwrapOptions unwrap{invocation.has("size")
                                   ? std::optional(sizeOption(invocation, {}).expandedTo({32, 32}))
                                   : std::nullopt,
                               unitOption(invocation)};
    invocation.start(Needs::Nothing);
    Progress& progress = Invocation::progress();
    checkResultFolder(output, paths);

    // What is quick to find wrong comes before what is slow.
    ScanMarks marks{{},
                    {maskOption(invocation, "target-mask"), maskOption(invocation, "source-mask")}};
    if (points.size() == 1) {
        marks.pairs = readPointsFile(points[0]);
        checkPointsOf(points[0], marks.pairs);
    }
    const auto [target, source] = readBothScans(paths, unwrap);
    if (points.size() == 2) {
        QStringList warnings;
        marks.pairs = readWrapPoints(points[0], *wrapSurfaceOf(*target), points[1],
                                     *wrapSurfaceOf(*source), warnings);
        printWarnings(warnings);
        checkPointsOf(points[0], marks.pairs);
    }
    const std::optional<MeshBinding> binding = bindArtistMesh(invocation, target);
    StagingFolder folder(output);

    const ScanMatch match = matchScans(*target, *source, marks, progress);
    printRemark(phrase(match.score < poorScore ? "Warning: Only %1% of the skin is matched. Check "
                                                 "the points, and that both scans are of one face."
                                               : "%1% of the skin is matched.",
                       QString::number(100 * match.score, 'f', 1)));
    if (binding) {
        const MatchedScan expression = blamingFile(
            paths[1], [&, scan = source] { return MatchedScan(*binding, scan, match.flow); });
        stageMeshResults(folder, *binding, expression, uvSide, progress);
    }
    stageWarpedMaps(folder, *target, *source, *match.flow, progress);
    progress.report(1);
    for (const QString& file : folder.commit()) {
        printResult(QDir::toNativeSeparators(file));
    }
}

} // namespace furrow
