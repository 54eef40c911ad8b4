#include "model/capture/projection/video_textures.h"

#include "model/base/core/error.h"
#include "model/base/core/parallel.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/capture/pca/character_colour.h"
#include "model/capture/pca/texture_frames.h"
#include "model/capture/projection/texture_blend.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/stored/catalogue.h"

#include <deque>

namespace furrow {
namespace {

/// Steps through all the cameras together. Each gives its nearest frame, and the mesh is posed for
/// that frame's own moment.
class SkinFilm {
public:
    SkinFilm(const Character& character, const FilmedMotion& motion, const Footage& footage,
             const TexelMap& texels)
        : m_character(character), m_motion(motion), m_footage(footage), m_texels(texels) {}

    /// Calls visit(frame, what each camera sees) for `count` frames from `first` on.
    void play(int first, int count, Seeking seeking, Progress& progress,
              const std::function<void(int, std::span<const SeenSkin>)>& visit) const {
        const std::size_t cameras = m_footage.angles.size();
        std::deque<VideoReader> readers;
        for (std::size_t camera = 0; camera < cameras; ++camera) {
            const int start = ownFrame(camera, first);
            readers.emplace_back(m_footage.angles[camera].video, start,
                                 ownFrame(camera, first + count - 1) + 1 - start, seeking,
                                 progress);
        }
        std::vector<QImage> pictures(cameras);
        std::vector<SeenSkin> seen(cameras);
        for (int frame = first; frame < first + count; ++frame) {
            for (std::size_t camera = 0; camera < cameras; ++camera) {
                while (readers[camera].nextFrame() <= ownFrame(camera, frame)) {
                    pictures[camera] = readers[camera].read();
                }
            }
            parallelFor(cameras, [&](std::size_t camera) {
                seen[camera] = seenIn(camera, frame, pictures[camera]);
            });
            visit(frame, seen);
        }
    }

private:
    int ownFrame(std::size_t camera, int frame) const {
        return std::min(qRound(m_footage.videoFrame(camera, frame)),
                        m_footage.angles[camera].video.frameCount - 1);
    }

    SeenSkin seenIn(std::size_t camera, int frame, const QImage& picture) const {
        const Footage::Angle& angle = m_footage.angles[camera];
        blamingFile(angle.video.path, [&] { checkFrameSize(angle.camera, picture.size()); });
        const auto time =
            float((ownFrame(camera, frame) - angle.firstFrame) / angle.video.framesPerSecond);
        return seenSkin(m_character, m_texels,
                        m_motion.positionsAt(std::clamp(time, 0.0F, m_motion.seconds)),
                        angle.camera, picture);
    }

    const Character& m_character;
    const FilmedMotion& m_motion;
    const Footage& m_footage;
    const TexelMap& m_texels;
};

/// From a few frames that are spread over the clip.
void findGains(ProjectionReport& report, const SkinFilm& film, const TextureBlend& blend,
               std::size_t cameras, Progress& progress) {
    ExposureMatch match(cameras);
    std::vector<SeenSkin> fullest;
    for (int frame = 0; frame < report.frameCount; frame += report.frameCount / 5 + 1) {
        film.play(frame, 1, Seeking::Quick, progress,
                  [&](int /*frame*/, std::span<const SeenSkin> seen) {
                      match.add(seen);
                      if (const float share = blend.shareSeen(seen); share > report.shareSeen) {
                          report.shareSeen = share;
                          fullest.assign(seen.begin(), seen.end());
                      }
                  });
    }
    if (report.shareSeen < 0.01F) {
        throw Error("The cameras do not see the face. The motion must be in the world that they "
                    "are calibrated in.");
    }
    report.gains = match.gains();
    const float exposure = blend.exposureFor(fullest, report.gains);
    for (Colour& gain : report.gains) {
        gain *= exposure;
    }
}

} // namespace

FilmedMotion filmedMotion(const Character& character, const Clip& clip) {
    if (!clip.capture && !clip.placement) {
        throw Error(phrase("\"%1\" was neither tracked nor made from markers, so it is not known "
                           "where the cameras saw it.",
                           clip.name));
    }
    return {clip.seconds, [rig = Rig(character), clip](float time) {
                const Pose pose = poseAt(clip, time);
                return movedBy(clip.capture ? pose.captured.nearest().worldFromHead
                                            : *clip.placement,
                               PosedRig(rig, pose).positions());
            }};
}

ProjectionReport projectVideo(const Character& character, const FilmedMotion& motion,
                              const Footage& footage, const QString& folder, Progress& progress) {
    ProjectionReport report{
        std::min(footage.frameCount, int(motion.seconds * footage.framesPerSecond() + 0.01F) + 1)};
    const TextureBlend blend(character, faceTile(character),
                             sideOf(character.settings[setting::projectionSize]));
    const SkinFilm film(character, motion, footage, blend.texels());
    findGains(report, film, blend, footage.angles.size(), progress);
    FrameFolder frames(folder, report.frameCount);
    film.play(0, report.frameCount, Seeking::Exact, progress,
              [&](int frame, std::span<const SeenSkin> seen) {
                  progress.report(double(frame) / report.frameCount);
                  frames.write(frame, blend.frameOf(seen, report.gains));
              });
    frames.commit();
    return report;
}

} // namespace furrow
