#include "model/files/exr.h"

#include "model/core/error.h"
#include "model/files/image_file.h"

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

/// The file's name for each of R, G, B and A; empty where it has none.
std::array<QString, 4> chooseChannels(const Imf::ChannelList& channels) {
    QStringList names;
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
        names.append(channel.name());
    }
    std::ranges::stable_sort(names, {}, &QString::size); // bare names before layers
    const auto find = [&](const QString& wanted) {
        return names.contains(wanted, Qt::CaseInsensitive)
                   ? names.filter(wanted, Qt::CaseInsensitive).first()
                   : QString();
    };
    for (const QString& name : std::as_const(names)) {
        const QString layer = name.chopped(1);
        if (name.endsWith('R', Qt::CaseInsensitive) && !find(layer + 'G').isEmpty()) {
            return {name, find(layer + 'G'), find(layer + 'B'), find(layer + 'A')};
        }
    }
    if (names.size() == 1 || names.contains("Y")) {
        const QString grey = names.size() == 1 ? names.first() : "Y";
        return {grey, {}, {}, names.size() == 1 ? QString() : find("A")};
    }
    throw Error(phrase("It has no R, G, B or Y channels, only %1.", names.join(", ")));
}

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

    const std::array<QString, 4> names = chooseChannels(file.header().channels());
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
