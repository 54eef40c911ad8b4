#include "model/capture/scan_bake/result_files.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/mesh/obj_writer.h"
#include "model/capture/scan_bake/scan_shape.h"
#include "model/capture/scan_bake/uv_transfer.h"
#include "model/capture/scans/scan_reader.h"
#include "model/capture/scans/warp.h"

namespace furrow {
namespace {

void stageUvMaps(StagingFolder& folder, const char* side, const std::map<Tile, TileMaps>& tiles,
                 const Character& character) {
    for (const auto& [tile, maps] : tiles) {
        const QString ending = setSuffix(tile) + '.' + QString::number(tile.udim) + ".exr";
        const auto write = [&](const char* name, const VectorMap& map) {
            writeExrMap(folder.add(phrase("uv_%1_%2", side, name) + ending), map);
        };
        const auto grey = [](float value) { return QVector3D(value, value, value); };
        write("diffuse", maps.diffuse);
        write("position",
              maps.position.map([&](QVector3D position) { return character.asInFile(position); }));
        write("normal", maps.slopes.map([](QVector2D slope) { return unit(QVector3D(slope, 1)); }));
        write("weight", maps.weights.map(grey));
        if (!maps.specular.texels().empty()) {
            write("specular", maps.specular.map(grey));
        }
    }
}

} // namespace

void checkResultFolder(const QString& folder, const QStringList& scans) {
    // Earlier results look like a scan too, but have a flow.
    const bool isOtherScan = isScanFolder(folder) && !QDir(folder).exists("flow.exr");
    const auto isFolder = [&](const QString& scan) {
        return QFileInfo::exists(folder) && QFileInfo(folder) == QFileInfo(scan);
    };
    if (isOtherScan || std::ranges::any_of(scans, isFolder)) {
        throw FileError(
            folder,
            "It holds a scan, whose maps the results would replace. Choose another folder.");
    }
}

void stageWarpedMaps(StagingFolder& folder, const Scan& target, const Scan& source,
                     const Flow& flow, Progress& progress) {
    writeExrMap(folder.add("flow.exr"), flowInPixels(flow, target.size(), source.size()));
    for (const auto& kind : scanMaps) {
        progress.report(double(kind.value) / scanMaps.size());
        if (const Shared<VectorMap> map = source.map(kind.value)) {
            VectorMap warped = warpMap(source, *map, kind.value, flow, target.size());
            if (kind.value == ScanMap::Position) {
                std::ranges::for_each(
                    warped.texels(), [&](QVector3D& texel) { texel /= source.millimetresPerUnit; });
            }
            writeExrMap(folder.add(QString(kind.key) + ".exr"), warped);
        }
    }
}

void stageMeshResults(StagingFolder& folder, const MeshBinding& binding,
                      const MatchedScan& expression, std::optional<int> uvSide,
                      Progress& progress) {
    const Character& character = binding.character;
    const std::vector<QVector3D> moved = expressionPositions(binding, expression);
    Mesh mesh = character.mesh();
    std::ranges::transform(moved, mesh.positions.begin(),
                           [&](QVector3D position) { return character.asInFile(position); });
    folder.write("shape.obj", encodeObj(mesh, character.parts.size() > 1 ? namesOf(character.parts)
                                                                         : QStringList()));
    if (uvSide) {
        const UvTransfer transfer(binding, *uvSide, progress);
        stageUvMaps(folder, "target", transfer.neutralMaps(progress), character);
        stageUvMaps(folder, "source", transfer.expressionMaps(expression, moved, progress),
                    character);
    }
}

} // namespace furrow
