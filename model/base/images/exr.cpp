#include "model/base/images/exr.h"

#include "model/base/core/error.h"
#include "model/base/images/exr_channels.h"
#include "model/base/images/image_file.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>

#include <array>

namespace furrow {
namespace {

constexpr std::array<const char*, 4> channelLetters{"R", "G", "B", "A"};

QImage readPixels(Imf::InputFile& file) {
    const Imath::Box2i window = file.header().dataWindow();
    checkImageSize(qint64(window.max.x) - window.min.x + 1,
                   qint64(window.max.y) - window.min.y + 1);
    QImage image(window.size().x + 1, window.size().y + 1, QImage::Format_RGBA32FPx4);
    if (image.isNull()) {
        throw Error("There is not enough memory for the picture.");
    }
    const std::span texels(reinterpret_cast<QVector4D*>(image.bits()),
                           std::size_t(image.width()) * image.height());
    std::ranges::fill(texels, QVector4D(0, 0, 0, 1));

    const std::array<QString, 4> names = chooseExrChannels(file.header());
    Imf::FrameBuffer frame;
    for (std::size_t channel = 0; channel < names.size(); ++channel) {
        if (!names[channel].isEmpty()) {
            frame.insert(names[channel].toStdString(),
                         Imf::Slice::Make(Imf::FLOAT, image.bits() + channel * sizeof(float),
                                          window, sizeof(QVector4D), image.bytesPerLine()));
        }
    }
    file.setFrameBuffer(frame);
    file.readPixels(window.min.y, window.max.y);

    for (QVector4D& texel : texels) {
        for (int channel = 0; channel < 4; ++channel) {
            texel[channel] = std::isfinite(texel[channel]) ? texel[channel] : 0;
        }
        if (names[1].isEmpty()) {
            texel = {texel.x(), texel.x(), texel.x(), texel.w()};
        }
    }
    return image;
}

} // namespace

bool isExr(const QByteArray& bytes) {
    return bytes.startsWith("\x76\x2f\x31\x01");
}

QImage decodeExr(const QByteArray& bytes) {
    try {
        Imf::StdISStream stream;
        stream.str(bytes.toStdString());
        Imf::InputFile file(stream);
        return readPixels(file);
    } catch (const Iex::BaseExc& error) {
        throw Error(phrase("The EXR is cut short or damaged (%1).", error.what()));
    }
}

QByteArray encodeExr(const QImage& linear) {
    const QImage image = linear.convertToFormat(QImage::Format_RGBA16FPx4);
    Imf::Header header(image.width(), image.height());
    Imf::FrameBuffer frame;
    for (std::size_t channel = 0; channel < channelLetters.size(); ++channel) {
        header.channels().insert(channelLetters[channel], Imf::Channel(Imf::HALF));
        frame.insert(channelLetters[channel],
                     Imf::Slice::Make(Imf::HALF, image.constBits() + channel * 2,
                                      header.dataWindow(), 8, image.bytesPerLine()));
    }
    Imf::StdOSStream stream;
    {
        Imf::OutputFile file(stream, header); // its destructor writes the line offsets
        file.setFrameBuffer(frame);
        file.writePixels(image.height());
    }
    return QByteArray::fromStdString(stream.str());
}

} // namespace furrow
