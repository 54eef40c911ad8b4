#include "model/capture/footage/video_reader.h"

#include "model/base/core/error.h"
#include "model/base/core/limits.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/base/files/numbered_files.h"
#include "model/base/images/image_file.h"

#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>

#include <cstring>

namespace furrow {

/// The output of ffmpeg or ffprobe, which is made only as fast as it is read.
class Decoder {
public:
    /// "file:" keeps a name from being read as an option or a protocol, and the whitelist keeps a
    /// playlist from reaching beyond files.
    Decoder(const QString& program, const QString& before, QString path, const QString& after,
            Progress& progress)
        : m_path(std::move(path)), m_progress(progress) {
        if (QStandardPaths::findExecutable(program).isEmpty()) {
            throw FileError(m_path, phrase("Reading video needs the %1 program. Install FFmpeg, or "
                                           "give numbered pictures.",
                                           program));
        }
        m_process.start(
            program,
            ("-v error -protocol_whitelist file " + before + " -i").split(' ', Qt::SkipEmptyParts)
                << "file:" + m_path << after.split(' '),
            QIODevice::ReadOnly);
        m_process.waitForStarted();
    }

    ~Decoder() {
        m_process.kill();
        m_process.waitForFinished();
    }

    Q_DISABLE_COPY_MOVE(Decoder)

    /// Fewer at the end.
    QByteArray read(qint64 count) {
        waitUntil([&] { return m_process.bytesAvailable() >= count; });
        return m_process.read(count);
    }

    QByteArray readLine() {
        waitUntil([&] { return m_process.canReadLine(); });
        return m_process.readLine().trimmed();
    }

    QByteArray readAll() {
        waitUntil([] { return false; });
        if (m_process.exitStatus() != QProcess::NormalExit || m_process.exitCode() != 0) {
            fail("It cannot be read as a video, and may be cut short.");
        }
        return m_process.readAll();
    }

    /// The first line of what it has said.
    QString complaint() {
        static const QRegularExpression origin(R"(^\[[^\]]*\] )");
        return QString::fromLocal8Bit(m_process.readAllStandardError())
            .section('\n', 0, 0)
            .remove(origin)
            .remove("file:" + m_path + ": ")
            .trimmed();
    }

    [[noreturn]] void fail(const QString& cause) {
        m_progress.poll(); // Ctrl+C ends the decoder too
        const QString said = complaint();
        throw FileError(m_path, said.isEmpty() ? cause : phrase("%1 FFmpeg says: %2", cause, said));
    }

private:
    void waitUntil(const std::function<bool()>& isReady) {
        while (!isReady() && m_process.state() != QProcess::NotRunning) {
            m_progress.poll();
            m_process.waitForReadyRead(100);
        }
    }

    QString m_path;
    Progress& m_progress;
    QProcess m_process;
};

namespace {

/// A PPM picture states its own size, which a video that was filmed on its side does not.
QImage nextPicture(Decoder& decoder) {
    const QByteArray kind = decoder.readLine();
    const QByteArrayList sides = decoder.readLine().split(' ');
    decoder.readLine();
    if (kind != "P6" || sides.size() != 2) {
        return {};
    }
    const QSize size(sides[0].toInt(), sides[1].toInt());
    checkImageSize(size.width(), size.height());
    const qint64 count = qint64(size.width()) * size.height() * 3;
    const QByteArray bytes = decoder.read(count);
    return bytes.size() < count
               ? QImage()
               : QImage(reinterpret_cast<const uchar*>(bytes.constData()), size.width(),
                        size.height(), qsizetype(size.width()) * 3, QImage::Format_RGB888)
                     .convertToFormat(QImage::Format_RGB32);
}

float rateFrom(const QString& fraction) {
    const float rate = fraction.section('/', 0, 0).toFloat() / fraction.section('/', 1).toFloat();
    return rate >= 1 && rate <= 240 ? rate : 30;
}

VideoSource openVideo(const QString& path, Progress& progress) {
    Decoder streams("ffprobe", {}, path,
                    "-show_entries stream=codec_type,avg_frame_rate,nb_frames -of json", progress);
    std::optional<QJsonObject> pictures;
    VideoSource video{path};
    for (const JsonValue& stream : JsonValue::parse(streams.readAll())["streams"].items()) {
        const QJsonObject fields = stream.object();
        video.hasSound = video.hasSound || fields["codec_type"] == "audio";
        pictures = !pictures && fields["codec_type"] == "video" ? fields : pictures;
    }
    if (!pictures) {
        throw FileError(path, "It has no pictures in it.");
    }
    video.storedRate = rateFrom(pictures->value("avg_frame_rate").toString());

    Decoder packets("ffprobe", {}, path,
                    "-select_streams v:0 -show_entries packet=flags -of default=nw=1", progress);
    const QByteArray flags = packets.readAll();
    const qsizetype stored = flags.count("flags=");
    blamingFile(path, [&] { frameLimit.check(stored); });
    video.frameCount = int(stored - flags.count('D')); // an edit list discards some
    if (const QString said = packets.complaint(); video.frameCount == 0 || !said.isEmpty()) {
        // A count alone proves nothing: an edit list, or frames dropped in recording, change it.
        const int stated = pictures->value("nb_frames").toString().toInt();
        if (video.frameCount == 0 || stored < stated || said.contains("prematurely")) {
            throw FileError(
                path, phrase("It is cut short after %1.", counted(video.frameCount, "frame")));
        }
    }
    return video;
}

NumberedFiles picturesOf(const FilmCamera& camera) {
    return numberedFilesAt(camera.video, imageExtensions());
}

VideoSource openPictures(const QString& path, const NumberedFiles& files) {
    const auto gap = std::ranges::adjacent_find(
        files.numbers, [](qulonglong before, qulonglong after) { return after != before + 1; });
    if (gap != files.numbers.end()) {
        throw FileError(
            files.paths[gap - files.numbers.begin()],
            phrase("The picture after it, number %1, is missing.", QString::number(*gap + 1)));
    }
    return {path, files.paths, int(files.paths.size())};
}

} // namespace

void checkFrameSize(const FilmCamera& camera, QSize size) {
    if (const QSize stated = camera.pinhole.size; size != stated) {
        throw Error(
            phrase("It is %1 by %2 pixels, but the cameras file is calibrated for %3 by %4.",
                   size.width(), size.height(), stated.width(), stated.height()));
    }
}

QStringList filesOf(const FilmCamera& camera) {
    const QStringList pictures = picturesOf(camera).paths;
    return pictures.isEmpty() ? QStringList{camera.video} : pictures;
}

VideoSource openVideo(const FilmCamera& camera, Progress& progress) {
    const NumberedFiles pictures = picturesOf(camera);
    if (const QFileInfo file(camera.video); pictures.paths.isEmpty() && !file.isFile()) {
        throw FileError(camera.video, file.isDir() ? "It holds no numbered pictures."
                                                   : "There is no such video.");
    }
    return blamingFile(camera.video, [&] {
        VideoSource video = pictures.paths.isEmpty() ? openVideo(camera.video, progress)
                                                     : openPictures(camera.video, pictures);
        video.framesPerSecond = camera.framesPerSecond.value_or(video.storedRate);
        readFrames(video, 0, 1, Seeking::Exact, progress,
                   [&](const QImage& frame) { checkFrameSize(camera, frame.size()); });
        return video;
    });
}

VideoReader::VideoReader(const VideoSource& video, int first, int count, Seeking seeking,
                         Progress& progress)
    : m_video(video), m_progress(progress), m_next(first) {
    if (!video.pictures.isEmpty()) {
        return;
    }
    const bool isExact = seeking == Seeking::Exact;
    const double seconds = std::max((first - 0.5) / video.storedRate, 0.0);
    m_decoder = std::make_unique<Decoder>(
        "ffmpeg", isExact ? "-xerror" : "-ss " + QString::number(seconds, 'f', 4), video.path,
        QString("-map 0:v:0 -vf trim=start_frame=%1 -vsync passthrough -frames:v %2 "
                "-pix_fmt rgb24 -c:v ppm -f image2pipe -")
            .arg(isExact ? first : 0)
            .arg(count),
        progress);
}

VideoReader::~VideoReader() = default;

QImage VideoReader::read() {
    m_progress.poll();
    const int frame = m_next++;
    if (!m_decoder) {
        return srgbPixels(readFrameImage(m_video.pictures[frame]));
    }
    QImage picture = nextPicture(*m_decoder);
    if (picture.isNull()) {
        m_decoder->fail(phrase("It is cut short or damaged near frame %1 of %2.", frame + 1,
                               m_video.frameCount));
    }
    return picture;
}

void readFrames(const VideoSource& video, int first, int count, Seeking seeking, Progress& progress,
                const std::function<void(const QImage&)>& take) {
    VideoReader reader(video, first, count, seeking, progress);
    for (int frame = first; frame < first + count; ++frame) {
        blamingFile(video.pictures.value(frame, video.path), [&] { take(reader.read()); });
    }
}

std::vector<float> readSound(const VideoSource& video, Progress& progress) {
    Decoder decoder(
        "ffmpeg", {}, video.path,
        QString("-map 0:a:0 -af aresample=%1:async=1:first_pts=0 -ac 1 -t 120 -f f32le -")
            .arg(soundRate),
        progress);
    const QByteArray bytes = decoder.readAll();
    std::vector<float> samples(std::size_t(bytes.size()) / sizeof(float));
    std::copy_n(bytes.constData(), samples.size() * sizeof(float),
                reinterpret_cast<char*>(samples.data()));
    return samples;
}

} // namespace furrow
