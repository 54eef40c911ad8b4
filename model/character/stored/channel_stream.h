// Numbers over time, quantised and entropy-coded. docs/playable-format.md gives the bytes.
#pragma once

#include <QByteArray>

#include <span>
#include <vector>

namespace furrow {

/// Frames are coded in short runs that stand alone, so any frame is as quick to reach as any other.
class ChannelStream {
public:
    /// `values` has a row for each frame. Each channel is rounded to its own step.
    ChannelStream(int frameCount, std::span<const float> values, std::span<const float> steps);
    /// Throws unless all of it decodes.
    explicit ChannelStream(QByteArray bytes);

    int frameCount() const { return m_frameCount; }
    std::size_t channelCount() const { return m_steps.size(); }
    const QByteArray& bytes() const { return m_bytes; }

    /// Between two frames it is their blend, and beyond the ends it holds.
    std::vector<float> at(float frame) const;

    bool operator==(const ChannelStream& other) const { return m_bytes == other.m_bytes; }

private:
    /// A row for each of its frames.
    std::vector<float> decodeRun(int run) const;

    QByteArray m_bytes;
    int m_frameCount = 0;
    std::vector<float> m_steps;
    std::vector<qsizetype> m_runStarts; ///< and the end of the last
};

} // namespace furrow
