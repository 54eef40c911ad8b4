#include "widgets/capture/capture_jobs.h"

#include "model/animation/take_binding.h"
#include "model/character/edits.h"
#include "model/core/names.h"
#include "model/markers/marker_rig.h"
#include "model/pca/texture_frames.h"
#include "model/projection/video_textures.h"

#include <QDirIterator>

namespace furrow {
namespace {

QString shownClipName(Studio& studio) {
    const Clip* clip = studio.player().clip();
    return clip != nullptr ? clip->name : QString();
}

std::size_t clipStillCalled(const Character& character, const QString& name) {
    const std::optional<std::size_t> clip = indexOfName(character.clips, name);
    if (!clip) {
        throw Outdated();
    }
    return *clip;
}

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

} // namespace

void importMarkers(Studio& studio, const QString& path) {
    const auto rig = std::make_shared<MarkerRig>();
    studio.editInBackground(
        "Import Markers",
        [rig, path](const Character& now, Progress& progress) {
            *rig =
                blamingFile(path, [&] { return rigMarkers(now, readMarkerTake(path), progress); });
            return [rig, bones = now.bones](Character& character) {
                if (character.bones != bones) {
                    throw Outdated();
                }
                applyMarkerRig(character, *rig);
            };
        },
        [&studio, rig] {
            studio.messages().post(Severity::Note, describeMarkerRig(*rig));
            studio.messages().warn(rig->warnings);
            studio.player().selectClip(studio.character().clips.size() - 1);
            Q_EMIT studio.colour().summoned();
        });
}

void loadTextureFrames(Studio& studio, const QString& path) {
    const QString frames = QDir::cleanPath(QFileInfo(path).absoluteFilePath());
    studio.editInBackground(
        "Load Texture Frames", [frames, name = shownClipName(studio)](const Character&, Progress&) {
            return [frames, name, count = openTextureFrames(frames).count](Character& character) {
                if (name.isEmpty()) {
                    addClip(character, {QFileInfo(frames).completeBaseName(),
                                        float(std::max(count - 1, 1)) / 30});
                }
                const std::size_t clip =
                    name.isEmpty() ? character.clips.size() - 1 : clipStillCalled(character, name);
                // They are spread over the clip.
                const float rate = float(count - 1) / character.clips[clip].seconds;
                setClipFrames(character, clip, frames, std::clamp(rate, 1.0F, 240.0F));
            };
        });
}

void projectTextureFrames(Studio& studio, const QString& folder) {
    const auto report = std::make_shared<ProjectionReport>();
    studio.editInBackground(
        "Project the Video",
        [report, folder, name = shownClipName(studio),
         writing = studio.work().writingToken()](const Character& now, Progress& progress) {
            const FilmedMotion motion = filmedMotion(now, now.clips[clipStillCalled(now, name)]);
            const Footage footage = openFootage(now.track.cameras, progress);
            *report = blamingFile(now.track.cameras, [&] {
                return projectVideo(now, motion, footage, folder, progress);
            });
            return [folder, name, rate = footage.framesPerSecond()](Character& character) {
                setClipFrames(character, clipStillCalled(character, name), folder, rate);
            };
        },
        [&studio, report, folder] {
            studio.messages().post(Severity::Note,
                                   phrase("Wrote %1 into %2. The cameras see %3% of the texture's "
                                          "skin. Compress plays them.",
                                          counted(report->frameCount, "frame"),
                                          QDir::toNativeSeparators(folder),
                                          qRound(100 * report->shareSeen)));
        });
}

void compressColour(Studio& studio) {
    struct Outcome {
        Shared<ColourAnalysis> analysis;
        CompressionForecast forecast;
    };
    const auto outcome =
        std::make_shared<Outcome>(Outcome{studio.colour().analysisFor(studio.character())});
    studio.editInBackground(
        "Compress the Frames",
        [outcome](const Character& now, Progress& progress) {
            Shared<ColourAnalysis>& analysis = outcome->analysis;
            const ColourSources sources(now);
            const QDateTime newest = newestFrameIn(sources.frames);
            if (!analysis || !analysis->sources.serve(sources) || analysis->newestFrame != newest) {
                analysis =
                    Shared(ColourAnalysis{sources, newest, analyseColour(sources, progress)});
            }
            const Raster<std::uint8_t> counts = analysis->compressor.planeCounts(spendingOf(now));
            outcome->forecast = analysis->compressor.forecast(counts);
            return [sources, compressed = analysis->compressor.compress(counts)](
                       Character& character) { applyColour(character, sources, compressed); };
        },
        [&studio, outcome] {
            studio.colour().keep(outcome->analysis);
            studio.messages().post(Severity::Note,
                                   phrase("Compressed the frames to %1. Space plays them.",
                                          megabytesText(outcome->forecast.fileBytes)));
            if (!studio.player().isPlaying()) {
                studio.player().seek(studio.player().time());
            }
        });
}

} // namespace furrow
