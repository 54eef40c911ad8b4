// C3D, as c3d.org specifies it: whole or floating-point numbers, from Intel, DEC or MIPS machines.
#include "model/base/files/little_endian.h"
#include "model/rigging/markers/marker_take.h"

#include <bit>
#include <map>

namespace furrow {
namespace {

constexpr qsizetype c3dBlock = 512;

enum class Processor { Intel = 84, Dec = 85, Mips = 86 };

class C3dNumbers {
public:
    C3dNumbers(QByteArrayView bytes, Processor processor)
        : m_bytes(bytes), m_processor(processor) {}

    QByteArrayView bytes(qsizetype at, qsizetype count) const {
        if (at < 0 || count < 0 || at + count > m_bytes.size()) {
            throw Error("It is cut short.");
        }
        return m_bytes.sliced(at, count);
    }
    int byte(qsizetype at) const { return uchar(bytes(at, 1)[0]); }
    int signedByte(qsizetype at) const { return byte(at) - (byte(at) > 127 ? 256 : 0); }

    std::uint16_t word(qsizetype at) const {
        const char* first = bytes(at, 2).data();
        return m_processor == Processor::Mips ? qFromBigEndian<std::uint16_t>(first)
                                              : qFromLittleEndian<std::uint16_t>(first);
    }

    float real(qsizetype at) const {
        const std::uint32_t first = word(at);
        const std::uint32_t second = word(at + 2);
        const auto number = std::bit_cast<float>(
            m_processor == Processor::Intel ? second << 16U | first : first << 16U | second);
        return m_processor == Processor::Dec ? number / 4 : number;
    }

private:
    QByteArrayView m_bytes;
    Processor m_processor;
};

struct C3dParameter {
    int type = 0; ///< the bytes of a number, or -1 for letters
    qsizetype width = 1;
    qsizetype count = 1; ///< of all numbers or letters
    qsizetype data = 0;
};

/// By "GROUP:NAME".
using C3dParameters = std::map<QString, C3dParameter>;

C3dParameter parameterAt(const C3dNumbers& file, qsizetype at) {
    const int dimensions = std::min(file.byte(at + 1), 7);
    C3dParameter parameter{file.signedByte(at), dimensions > 0 ? file.byte(at + 2) : 1, 1,
                           at + 2 + dimensions};
    for (int dimension = 0; dimension < dimensions; ++dimension) {
        parameter.count *= file.byte(at + 2 + dimension);
    }
    return parameter;
}

C3dParameters readC3dParameters(const C3dNumbers& file, qsizetype start) {
    std::map<int, QString> groups;
    std::map<std::pair<int, QString>, C3dParameter> members;
    const qsizetype end = start + c3dBlock * std::max(file.byte(start + 2), 1);
    for (qsizetype at = start + 4; at < end && file.byte(at) != 0;) {
        const int letters = std::abs(file.signedByte(at)); // negative if it is locked
        const int group = file.signedByte(at + 1);
        const QString name = QString::fromLatin1(file.bytes(at + 2, letters)).toUpper();
        const qsizetype link = at + 2 + letters;
        if (group < 0) {
            groups[-group] = name;
        } else {
            members[{group, name}] = parameterAt(file, link + 2);
        }
        at = file.word(link) == 0 ? end : link + file.word(link);
    }
    C3dParameters parameters;
    for (const auto& [key, parameter] : members) {
        parameters[groups[key.first] + ':' + key.second] = parameter;
    }
    return parameters;
}

QStringList textsOf(const C3dNumbers& file, const C3dParameters& parameters, const QString& name) {
    QStringList texts;
    if (const auto found = parameters.find(name);
        found != parameters.end() && found->second.type == -1) {
        const auto [type, width, count, data] = found->second;
        for (qsizetype at = 0; at < count && std::size_t(texts.size()) < mostMarkers; at += width) {
            texts.append(
                QString::fromUtf8(file.bytes(data + at, width)).section(QChar(0), 0, 0).trimmed());
        }
    }
    return texts;
}

/// The header counts to 65,535, and each maker has its own way beyond that: a parameter, a count
/// that sticks, or one that starts again from zero. `data` is where the frames start.
qint64 c3dFrameCount(const C3dNumbers& file, const C3dParameters& parameters, QByteArrayView data,
                     qsizetype frameBytes) {
    constexpr qint64 wrap = 65536;
    const qint64 stated = file.word(8) - file.word(6) + 1;
    const auto field = [&](const char* name) -> qint64 {
        const auto found = parameters.find(name);
        if (found == parameters.end()) {
            return 0;
        }
        const qsizetype at = found->second.data;
        if (found->second.type == 4) {
            return file.real(at) >= 0 && file.real(at) < 1e9F ? qint64(file.real(at)) : 0;
        }
        return file.word(at) + (found->second.count > 1 ? wrap * file.word(at + 2) : 0);
    };
    const qint64 inParameters =
        std::max({field("POINT:LONG_FRAMES"), field("POINT:FRAMES"),
                  field("TRIAL:ACTUAL_END_FIELD") -
                      std::max<qint64>(field("TRIAL:ACTUAL_START_FIELD"), 1) + 1});
    qint64 present = frameBytes > 0 ? data.size() / frameBytes : 0;
    if (file.word(8) != wrap - 1) {
        return stated + std::max<qint64>(present - stated, 0) / wrap * wrap;
    }
    if (inParameters > stated && inParameters != wrap - 1) {
        return inParameters;
    }
    // The last block is filled up with zeros.
    while (present > stated && data.size() - (present - 1) * frameBytes < c3dBlock &&
           data.sliced((present - 1) * frameBytes, frameBytes).count('\0') == frameBytes) {
        --present;
    }
    return std::max(stated, present);
}

} // namespace

MarkerTake parseC3d(const QByteArray& bytes) {
    const qsizetype start = bytes.size() < c3dBlock ? 0 : (uchar(bytes[0]) - 1) * c3dBlock;
    if (start <= 0 || bytes[1] != 0x50) {
        throw Error("It is not a C3D file.");
    }
    const auto processor = Processor(C3dNumbers(bytes, Processor::Intel).byte(start + 3));
    if (processor < Processor::Intel || processor > Processor::Mips) {
        throw Error("It names no known kind of processor, so its numbers cannot be read.");
    }
    const C3dNumbers file(bytes, processor);
    const C3dParameters parameters = readC3dParameters(file, start);
    const qsizetype markers = file.word(2);

    const float scale = file.real(12); // negative if the numbers are floats
    const qsizetype width = scale < 0 ? 4 : 2;
    const qsizetype frameBytes = (4 * markers + file.word(4)) * width; // analogue samples follow
    const qsizetype data = (file.word(16) - 1) * c3dBlock;
    const qint64 frames = std::max<qint64>(
        c3dFrameCount(file, parameters,
                      QByteArrayView(bytes).sliced(std::clamp<qsizetype>(data, 0, bytes.size())),
                      frameBytes),
        0);
    checkMarkerCounts(markers, frames);
    if (data + frames * frameBytes > bytes.size()) {
        throw Error(phrase("It is cut short after %1 of %2.",
                           std::max<qint64>(bytes.size() - data, 0) / frameBytes,
                           counted(frames, "frame")));
    }
    const auto numberAt = [&](qsizetype at) {
        return scale < 0 ? file.real(at) : float(std::int16_t(file.word(at))) * scale;
    };
    const float unit = markerUnit(textsOf(file, parameters, "POINT:UNITS").value(0));
    QStringList labels = textsOf(file, parameters, "POINT:LABELS");
    for (int more = 2; more <= 4; ++more) {
        labels += textsOf(file, parameters, "POINT:LABELS" + QString::number(more));
    }
    MarkerTake take{{}, file.real(20)};
    for (qsizetype index = 0; index < markers; ++index) {
        Marker& marker = take.markers.emplace_back(Marker{labels.value(index), MarkerPath(frames)});
        for (qint64 frame = 0; frame < frames; ++frame) {
            const qsizetype at = data + frame * frameBytes + 4 * index * width;
            if (numberAt(at + 3 * width) >= 0) { // its residual
                marker.path[frame] = seenMarker(
                    QVector3D(numberAt(at), numberAt(at + width), numberAt(at + 2 * width)) * unit);
            }
        }
    }
    return take;
}

} // namespace furrow
