#include "model/capture/operations/colour_operations.h"

#include "model/base/core/error.h"
#include "model/capture/operations/track_operations.h"
#include "model/capture/pca/texture_frames.h"
#include "model/capture/projection/video_textures.h"
#include "model/character/edits/edits.h"

#include <QDirIterator>

namespace furrow {
namespace {

/// Frames that were retouched since the analysis must be read again.
QDateTime newestFrameIn(const QStringList& paths) {
    QDateTime newest;
    for (const QString& path : paths) {
        const QFileInfo file(path);
        QDirIterator entries(file.isDir() ? path : file.path(),
                             QDir::Files | QDir::Dirs | QDir::NoDotDot);
        while (entries.hasNext()) {
            newest = std::max(newest, entries.nextFileInfo().lastModified());
        }
    }
    return newest;
}

Edit prepareCompression(const Character& now, OperationContext& context) {
    auto& analysis = context.attachment<Shared<ColourAnalysis>>();
    const ColourSources sources(now);
    const QDateTime newest = newestFrameIn(sources.frames);
    if (!analysis || !analysis->sources.serve(sources) || analysis->newestFrame != newest) {
        analysis =
            Shared(ColourAnalysis{sources, newest, analyseColour(sources, context.progress())});
    }
    const Raster<std::uint8_t> counts = analysis->compressor.planeCounts(spendingOf(now));
    context.report().notes.append(
        phrase("Compressed the frames to %1.",
               megabytesText(analysis->compressor.forecast(counts).fileBytes)));
    return [sources, compressed = analysis->compressor.compress(counts)](Character& character) {
        applyColour(character, sources, compressed);
    };
}

constexpr Range componentCounts{0, mostPlanes - 1};

Param<int> regionParameter() {
    return {"region", "Its number, counted from 0.", Range{0}};
}

} // namespace

namespace op {

const Op<QString, ClipId> loadFrames{
    {"load-frames", "Load Texture Frames",
     "Takes a folder of numbered pictures, and spreads them over a clip."},
    {"path", "The pictures.", ParameterKind::Path},
    {"clip", "Without it, a new clip.", Optional()},
    [](const Character&, OperationContext&, const QString& path, ClipId clip) -> Edit {
        return [path, clip, count = openTextureFrames(path).count](Character& character) {
            const std::size_t index =
                clip ? indexIn(character.clips, clip)
                     : furrow::addClip(character, {QFileInfo(path).completeBaseName(),
                                                   float(std::max(count - 1, 1)) / 30});
            setClipFrames(
                character, index, path,
                std::clamp(float(count - 1) / character.clips[index].seconds, 1.0F, 240.0F));
        };
    }};

const Op<ClipId> removeFrames{
    {"remove-frames", "Remove Texture Frames", "Takes the frames off a clip. Their files stay."},
    {"clip", "The clip."},
    [](Character& character, ClipId clip) {
        setClipFrames(character, indexIn(character.clips, clip), {}, 0);
    }};

const Op<ClipId, QString> projectVideo{
    {.name = "project-video",
     .label = "Project the Video",
     .help = "Writes a texture for each frame of a clip that was tracked or came from markers.",
     .obstacle = lackOfCameras},
    {"clip", "The clip."},
    {"folder", "Where to write the frames.", ParameterKind::Folder},
    [](const Character& now, OperationContext& context, ClipId clip,
       const QString& folder) -> Edit {
        const FilmedMotion motion = filmedMotion(now, itemIn(now.clips, clip));
        const Footage footage = openFootage(now.track.cameras, context.progress());
        const ProjectionReport report = blamingFile(now.track.cameras, [&] {
            return furrow::projectVideo(now, motion, footage, folder, context.progress());
        });
        context.report().notes.append(phrase(
            "Wrote %1 into %2. The cameras see %3% of the texture's skin. Compress plays them.",
            counted(report.frameCount, "frame"), QDir::toNativeSeparators(folder),
            qRound(100 * report.shareSeen)));
        return [clip, folder, rate = footage.framesPerSecond()](Character& character) {
            setClipFrames(character, indexIn(character.clips, clip), folder, rate);
        };
    }};

const Op<> compressFrames{
    {.name = "compress-frames",
     .label = "Compress the Frames",
     .help = "Finds one set of components for the frames of all clips.",
     .obstacle = [](const Character& character) -> QString {
         return std::ranges::all_of(character.clips,
                                    [](const Clip& clip) { return clip.colour.frames.isEmpty(); })
                    ? "No clip has texture frames yet. Project them from the video, or load some."
                    : "";
     }},
    prepareCompression};

const Op<QVector2D, QVector2D, std::optional<int>> addRegion{
    {"add-region", "Add a Region",
     "Gives a rectangle of the animated texture its own number of components."},
    {"from", "One corner, from the texture's top left.", Range{0, 1},
     Default{QVector2D(0.25F, 0.25F)}},
    {"to", "The opposite corner.", Range{0, 1}, Default{QVector2D(0.75F, 0.75F)}},
    {"components", "Without it, twice as many as the rest.", componentCounts},
    [](Character& character, QVector2D from, QVector2D to, std::optional<int> components) {
        // In steps that the project's file holds exactly.
        const auto stepped = [](QVector2D place) {
            return QPointF((place.toPointF() * 128).toPoint()) / 128;
        };
        const QRectF area = QRectF(stepped(from), stepped(to)).normalized();
        if (area.isEmpty()) {
            throw Error("The region has no area.");
        }
        character.colour.regions.push_back(
            {area, components.value_or(
                       std::min(2 * spendingOf(character).components + 1, mostPlanes - 1))});
    }};

const Op<int, int> setRegion{
    {"set-region", "Region's Components", "Changes the number of components in a region."},
    regionParameter(),
    {"components", "How many.", componentCounts},
    [](Character& character, int region, int components) {
        std::vector<ColourRegion>& regions = character.colour.regions;
        regions[checkedIndex(region, regions.size(), "region")].components = components;
    }};

const Op<int> removeRegion{
    {"remove-region", "Remove a Region", "Removes a region of the animated texture."},
    regionParameter(),
    [](Character& character, int region) {
        std::vector<ColourRegion>& regions = character.colour.regions;
        regions.erase(regions.begin() +
                      std::ptrdiff_t(checkedIndex(region, regions.size(), "region")));
    }};

} // namespace op

} // namespace furrow
