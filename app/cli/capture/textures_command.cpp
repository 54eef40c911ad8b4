#include "app/cli/commands.h"
#include "model/base/core/names.h"
#include "model/capture/projection/video_textures.h"
#include "model/import/characters/import.h"
#include "model/project/storage/project_file.h"
#include "model/rigging/fit/vertex_cache.h"

namespace furrow {
namespace {

/// The cache has a frame for each of the footage's, in the mesh's unit.
FilmedMotion cachedMotion(const Character& character, const QString& path, float framesPerSecond) {
    const VertexCache cache = openVertexCache(path, Invocation::progress());
    if (const std::size_t count = character.mesh().positions.size(); cache.vertexCount != count) {
        throw FileError(
            path, phrase("It has %1 vertices, but the mesh has %2.", cache.vertexCount, count));
    }
    return {float(cache.frameCount - 1) / framesPerSecond,
            [cache, framesPerSecond, unit = character.millimetresPerUnit](float time) {
                const float frame = time * framesPerSecond;
                const std::size_t before = std::min(std::size_t(frame), cache.frameCount - 1);
                std::vector<QVector3D> positions = cache.frame(before);
                std::ranges::transform(positions,
                                       cache.frame(std::min(before + 1, cache.frameCount - 1)),
                                       positions.begin(), [&](QVector3D a, QVector3D b) {
                                           return mix(a, b, frame - float(before)) * unit;
                                       });
                return positions;
            }};
}

} // namespace

void runTextures(Invocation& invocation) {
    invocation.option("cameras", "FILE",
                      "The videos and their calibration; by default a project's own.");
    invocation.option("o,output", "DIR", "The folder for the numbered pictures.");
    declareUnitOption(invocation, "the mesh and the cache");
    LookOptions::declare(invocation, "projection.size=1024");
    const QStringList paths =
        invocation.parse("MESH|PROJECT WORLD.pc2|CLIP --cameras FILE -o DIR [options]", 2, 2);
    const QString folder = invocation.required("output");
    const std::optional<float> unit = unitOption(invocation);
    const LookOptions look(invocation, invocation.values("set"));
    if (!isProjectPath(paths[0])) {
        invocation.required("cameras");
    }
    invocation.start(Needs::Nothing);

    Progress& progress = Invocation::progress();
    Character character =
        isProjectPath(paths[0])
            ? openProject(paths[0], progress)
            : importCharacter({.mesh = paths[0], .millimetresPerUnit = unit, .needsUvs = true},
                              progress)
                  .character;
    look.applyTo(character);
    const QString cameras =
        invocation.has("cameras") ? invocation.value("cameras") : character.track.cameras;
    if (cameras.isEmpty()) {
        throw FileError(paths[0], "It has no cameras. Give --cameras.");
    }
    const Footage footage = openFootage(cameras, progress);
    const std::optional<std::size_t> clip = indexOfName(character.clips, paths[1]);
    const FilmedMotion motion = clip ? filmedMotion(character, character.clips[*clip])
                                     : cachedMotion(character, paths[1], footage.framesPerSecond());
    const ProjectionReport report = blamingFile(
        cameras, [&] { return projectVideo(character, motion, footage, folder, progress); });
    for (std::size_t camera = 0; camera < report.gains.size(); ++camera) {
        const Colour gain = report.gains[camera];
        printRemark(phrase("%1 is multiplied by %2.",
                           QFileInfo(footage.angles[camera].video.path).fileName(),
                           QString::asprintf("%.3f, %.3f and %.3f", gain.x(), gain.y(), gain.z())));
    }
    printResult(phrase("Wrote %1 into %2. The cameras see %3% of the texture's skin.",
                       counted(report.frameCount, "frame"), QDir::toNativeSeparators(folder),
                       qRound(100 * report.shareSeen)));
}

} // namespace furrow
