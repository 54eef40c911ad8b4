#include "model/base/images/video_writer.h"

#include "model/base/core/error.h"

#include <QStandardPaths>

namespace furrow {

void checkVideoEncoder() {
    if (QStandardPaths::findExecutable("ffmpeg").isEmpty()) {
        throw Error(
            "Video needs the ffmpeg program. Install it, or render numbered .png pictures.");
    }
}

VideoWriter::VideoWriter(const QString& path, QSize size, int framesPerSecond) {
    checkVideoEncoder();
    // H.264 wants even sides. "file:" keeps a name from being read as an option or a protocol.
    const QString options =
        "-v error -f rawvideo -pix_fmt rgb0 -s %1x%2 -r %3 -i - "
        "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709 -colorspace bt709 "
        "-color_primaries bt709 -color_trc iec61966-2-1 -pix_fmt yuv420p -crf 16 -f mp4 -y";
    m_encoder.start("ffmpeg",
                    options.arg(size.width()).arg(size.height()).arg(framesPerSecond).split(' ')
                        << "file:" + path);
    if (!m_encoder.waitForStarted()) {
        fail();
    }
}

VideoWriter::~VideoWriter() {
    m_encoder.kill();
    m_encoder.waitForFinished();
}

void VideoWriter::fail() {
    const QString said = QString::fromLocal8Bit(m_encoder.readAllStandardError()).simplified();
    throw Error(phrase("ffmpeg could not write the video: %1",
                       said.isEmpty() ? m_encoder.errorString() : said));
}

void VideoWriter::add(const QImage& frame) {
    const QImage pixels = frame.convertToFormat(QImage::Format_RGBX8888);
    m_encoder.write(reinterpret_cast<const char*>(pixels.constBits()), pixels.sizeInBytes());
    while (m_encoder.bytesToWrite() > 0) {
        if (!m_encoder.waitForBytesWritten(-1)) {
            fail();
        }
    }
}

void VideoWriter::finish() {
    m_encoder.closeWriteChannel();
    if (!m_encoder.waitForFinished(-1) || m_encoder.exitStatus() != QProcess::NormalExit ||
        m_encoder.exitCode() != 0) {
        fail();
    }
}

} // namespace furrow
