#include "model/base/images/exr_maps.h"

#include "model/base/core/error.h"
#include "model/base/images/exr.h"
#include "model/base/images/exr_channels.h"
#include "model/base/images/image_file.h"

#include <QFile>
#include <QThread>

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfPartType.h>
#include <ImfStdIO.h>
#include <ImfThreading.h>

#include <filesystem>
#include <fstream>

namespace furrow {
namespace {

QRect rectOf(const Imath::Box2i& box) {
    checkImageSize(qint64(box.max.x) - box.min.x + 1, qint64(box.max.y) - box.min.y + 1);
    return {QPoint(box.min.x, box.min.y), QPoint(box.max.x, box.max.y)};
}

/// The display window; but data of its size that only lies elsewhere is the whole picture too.
QRect pictureWindow(const Imf::Header& header) {
    const QRect data = rectOf(header.dataWindow());
    const QRect display = rectOf(header.displayWindow());
    return data.size() == display.size() || !data.intersects(display) ? data : display;
}

template <class Read>
auto withExrFile(const QString& path, const Read& read) {
    [[maybe_unused]] static const bool usesAllCores =
        (Imf::setGlobalThreadCount(QThread::idealThreadCount()), true);
    return blamingFile(path, [&] {
        QFile start(path);
        if (!start.open(QFile::ReadOnly)) {
            throw Error(phrase("It cannot be read: %1.", start.errorString()));
        }
        if (!isExr(start.read(4))) {
            throw Error("It is not an EXR picture.");
        }
        try {
            std::ifstream bytes(std::filesystem::path(path.toStdU16String()), std::ios::binary);
            Imf::StdIFStream stream(bytes, "");
            Imf::InputFile file(stream);
            if (file.header().hasType() && Imf::isDeepData(file.header().type())) {
                throw Error("It is a deep EXR. Flatten it.");
            }
            return read(file);
        } catch (const Iex::BaseExc& error) {
            throw Error(phrase("The EXR is cut short or damaged (%1).", error.what()));
        }
    });
}

Imf::Slice channelSlice(const VectorMap& map, int channel, const Imath::Box2i& window) {
    return Imf::Slice::Make(Imf::FLOAT,
                            reinterpret_cast<const float*>(map.texels().data()) + channel, window,
                            sizeof(QVector3D), sizeof(QVector3D) * map.width());
}

/// `data` lies at `window`, and the result at `wanted`.
VectorMap reframed(const VectorMap& data, QRect window, QRect wanted) {
    VectorMap map(wanted.size());
    const QRect both = window & wanted;
    for (int y = both.top(); y <= both.bottom(); ++y) {
        std::copy_n(&data.at(both.left() - window.left(), y - window.top()), both.width(),
                    &map.at(both.left() - wanted.left(), y - wanted.top()));
    }
    return map;
}

} // namespace

ExrMapInfo describeExrMap(const QString& path, const QString& layer) {
    return withExrFile(path, [&](Imf::InputFile& file) {
        return ExrMapInfo{pictureWindow(file.header()).size(),
                          chooseExrChannels(file.header(), layer)[1].isEmpty()};
    });
}

VectorMap readExrMap(const QString& path, const QString& layer) {
    return withExrFile(path, [&](Imf::InputFile& file) {
        const Imath::Box2i window = file.header().dataWindow();
        const std::array<QString, 4> names = chooseExrChannels(file.header(), layer);
        VectorMap map(rectOf(window).size());
        Imf::FrameBuffer frame;
        for (int channel = 0; channel < 3; ++channel) {
            if (!names[channel].isEmpty()) {
                frame.insert(names[channel].toStdString(), channelSlice(map, channel, window));
            }
        }
        file.setFrameBuffer(frame);
        file.readPixels(window.min.y, window.max.y);
        const bool isGrey = names[1].isEmpty();
        for (QVector3D& texel : map.texels()) {
            if (!isFinite(texel)) {
                texel = {};
            } else if (isGrey) {
                texel = {texel.x(), texel.x(), texel.x()};
            }
        }
        if (const QRect wanted = pictureWindow(file.header()); wanted != rectOf(window)) {
            map = reframed(map, rectOf(window), wanted);
        }
        return map;
    });
}

void writeExrMap(const QString& path, const VectorMap& map) {
    std::ofstream bytes(std::filesystem::path(path.toStdU16String()), std::ios::binary);
    try {
        Imf::Header header(map.width(), map.height());
        // A scan's low bits are noise: deflating saves about a tenth, and takes longer than
        // matching.
        header.compression() = Imf::NO_COMPRESSION;
        Imf::FrameBuffer frame;
        for (int channel = 0; channel < 3; ++channel) {
            const std::string name(1, "RGB"[channel]);
            header.channels().insert(name, Imf::Channel(Imf::FLOAT));
            frame.insert(name, channelSlice(map, channel, header.dataWindow()));
        }
        Imf::StdOFStream stream(bytes, "");
        Imf::OutputFile file(stream, header);
        file.setFrameBuffer(frame);
        file.writePixels(map.height());
    } catch (const Iex::BaseExc& error) {
        throw FileError(path, phrase("Cannot be written: %1", error.what()));
    }
    if (!bytes.flush()) {
        throw FileError(path, "Cannot be written. The disk may be full.");
    }
}

} // namespace furrow
