// One camera's frames and sound: a video, read through the ffmpeg program, or numbered pictures.
#pragma once

#include "model/base/core/progress.h"
#include "model/capture/footage/cameras.h"

#include <QImage>

#include <functional>

namespace furrow {

struct VideoSource {
    QString path;
    QStringList pictures; ///< if it is no video
    int frameCount = 0;
    float framesPerSecond = 30;
    float storedRate = 30; ///< what the file says, which slow motion may not mean
    bool hasSound = false;
};

/// Throws a FileError if the video is missing or cut short, or has another size than its
/// calibration.
VideoSource openVideo(const FilmCamera& camera, Progress& progress);

void checkFrameSize(const FilmCamera& camera, QSize size);

/// The files that a camera's frames are in, whether they exist or not.
QStringList filesOf(const FilmCamera& camera);

enum class Seeking {
    Exact, ///< decodes all the frames before, and refuses damage
    Quick, ///< by time, which can miss by a frame if the rate varies
};

class Decoder;

/// Gives `count` frames from `first` on, one at a time, as eight-bit sRGB. It refers to the video.
class VideoReader {
public:
    VideoReader(const VideoSource& video, int first, int count, Seeking seeking,
                Progress& progress);
    ~VideoReader();
    Q_DISABLE_COPY_MOVE(VideoReader)

    int nextFrame() const { return m_next; }
    QImage read();

private:
    const VideoSource& m_video;
    Progress& m_progress;
    int m_next;
    std::unique_ptr<Decoder> m_decoder; ///< null for pictures
};

/// Hands them all to `take`, whose failures then name the file.
void readFrames(const VideoSource& video, int first, int count, Seeking seeking, Progress& progress,
                const std::function<void(const QImage&)>& take);

inline constexpr int soundRate = 8000;

/// Up to two minutes in one channel, from the time of the first frame.
std::vector<float> readSound(const VideoSource& video, Progress& progress);

} // namespace furrow
