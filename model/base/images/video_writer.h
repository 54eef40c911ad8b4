// Writes H.264 video through the ffmpeg program, which need not be installed until then.
#pragma once

#include <QImage>
#include <QProcess>

namespace furrow {

/// Throws an Error that says how to get ffmpeg, if it is not there.
void checkVideoEncoder();

class VideoWriter {
public:
    VideoWriter(const QString& path, QSize size, int framesPerSecond);
    ~VideoWriter();
    Q_DISABLE_COPY_MOVE(VideoWriter)

    void add(const QImage& frame);
    void finish();

private:
    [[noreturn]] void fail();

    QProcess m_encoder;
};

} // namespace furrow
