// The tracker's results as bytes. They are a cache's, for this version on this kind of processor,
// and no file format.
#pragma once

#include "model/capture/footage/footage.h"
#include "model/capture/track/static_pose.h"

#include <QByteArray>

#include <cstring>

namespace furrow {

struct HeadSighting;
struct PackedFlow;
struct PackedFlows;
struct SolvedFrame;

/// Each type lists its members once, for both writing and reading.
template <class T>
auto membersOf(T& value) {
    using Plain = std::remove_const_t<T>;
    if constexpr (std::is_same_v<Plain, Pinhole>) {
        return std::tie(value.size, value.focal, value.principal, value.fromWorld);
    } else if constexpr (std::is_same_v<Plain, FilmCamera>) {
        return std::tie(value.video, value.pinhole, value.lens);
    } else if constexpr (std::is_same_v<Plain, VideoSource>) {
        return std::tie(value.path, value.pictures, value.frameCount, value.framesPerSecond,
                        value.storedRate);
    } else if constexpr (std::is_same_v<Plain, Footage::Angle>) {
        return std::tie(value.camera, value.video, value.firstFrame);
    } else if constexpr (std::is_same_v<Plain, Footage>) {
        return std::tie(value.angles, value.frameCount, value.remarks);
    } else if constexpr (std::is_same_v<Plain, ScanSurface>) {
        return std::tie(value.positions, value.places, value.triangles);
    } else if constexpr (std::is_same_v<Plain, StaticPose>) {
        return std::tie(value.positions, value.places, value.isSeen, value.surface, value.albedo,
                        value.texelPitch, value.matchScore);
    } else if constexpr (std::is_same_v<Plain, HeadSighting>) {
        return std::tie(value.worldFromHead, value.confidence);
    } else if constexpr (std::is_same_v<Plain, PackedFlow>) {
        return std::tie(value.camera, value.nodes);
    } else if constexpr (std::is_same_v<Plain, SolvedFrame>) {
        return std::tie(value.pose.positions, value.pose.worldFromHead, value.pose.mix,
                        value.confidence);
    } else if constexpr (std::is_same_v<Plain, PointPair>) {
        return std::tie(value.target, value.source, value.isPinned);
    } else if constexpr (std::is_same_v<Plain, PackedFlows>) {
        return std::tie(value.toEarlier, value.toLater);
    }
}

template <class T>
concept HasMembers = !std::is_void_v<decltype(membersOf(std::declval<T&>()))>;

class RecordWriter {
public:
    template <class T>
    void put(const T& value) {
        if constexpr (HasMembers<T>) {
            std::apply([this](const auto&... members) { (this->put(members), ...); },
                       membersOf(value));
        } else {
            putAll(std::span(&value, 1));
        }
    }
    template <class T>
    void put(const std::vector<T>& values) {
        put(values.size());
        if constexpr (HasMembers<T> || !std::is_trivially_copyable_v<T>) {
            for (const T& value : values) {
                put(value);
            }
        } else {
            putAll(std::span(values));
        }
    }
    template <class T>
    void put(const Raster<T>& raster) {
        put(raster.size());
        putAll(raster.texels());
    }
    void put(const QMatrix4x4& matrix) { putAll(std::span(matrix.constData(), 16)); }
    void put(const QString& text) { put(std::vector<QChar>(text.begin(), text.end())); }
    void put(const QStringList& texts) { put(std::vector<QString>(texts.begin(), texts.end())); }

    const QByteArray& bytes() const { return m_bytes; }

private:
    template <class T>
    void putAll(std::span<const T> values) {
        static_assert(std::is_trivially_copyable_v<T>);
        m_bytes.append(reinterpret_cast<const char*>(values.data()),
                       qsizetype(values.size_bytes()));
    }

    QByteArray m_bytes;
};

class RecordReader {
public:
    explicit RecordReader(QByteArray bytes) : m_bytes(std::move(bytes)) {}

    template <class T>
    void take(T& value) {
        if constexpr (HasMembers<T>) {
            std::apply([this](auto&... members) { (this->take(members), ...); }, membersOf(value));
        } else {
            takeAll(std::span(&value, 1));
        }
    }
    template <class T>
    void take(std::vector<T>& values) {
        std::size_t count = 0;
        take(count);
        need(count);
        values.resize(count);
        if constexpr (HasMembers<T> || !std::is_trivially_copyable_v<T>) {
            for (T& value : values) {
                take(value);
            }
        } else {
            takeAll(std::span(values));
        }
    }
    template <class T>
    void take(Raster<T>& raster) {
        QSize size;
        take(size);
        need(std::size_t(size.width()) * std::size_t(size.height()));
        raster = Raster<T>(size);
        takeAll(raster.texels());
    }
    void take(QMatrix4x4& matrix) { takeAll(std::span<float>(matrix.data(), 16)); }
    void take(QString& text);
    void take(QStringList& texts);

private:
    /// Throws unless so many bytes are left.
    void need(std::size_t count) const;

    template <class T>
    void takeAll(std::span<T> values) {
        need(values.size_bytes());
        std::copy_n(m_bytes.constData() + m_read, values.size_bytes(),
                    reinterpret_cast<char*>(values.data()));
        m_read += values.size_bytes();
    }

    QByteArray m_bytes;
    std::size_t m_read = 0;
};

} // namespace furrow
