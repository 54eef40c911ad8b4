#include "model/character/stored/channel_stream.h"

#include "model/base/core/vectors.h"
#include "model/base/files/little_endian.h"

#include <bit>

namespace furrow {
namespace {

constexpr int framesInRun = 64;
constexpr std::uint32_t mostStreamFrames = 1U << 25U;
constexpr std::uint32_t mostStreamChannels = 1U << 16U;
constexpr int orderBits = 5;

/// What a value is guessed to be from those before it in its run.
enum class Predictor { Zero, Last, Line, Silent };

std::int64_t guessOf(Predictor predictor, std::span<const std::int64_t> before) {
    if (predictor == Predictor::Zero || before.empty()) {
        return 0;
    }
    return predictor == Predictor::Line && before.size() > 1
               ? 2 * before.back() - before[before.size() - 2]
               : before.back();
}

class BitWriter {
public:
    void put(std::uint64_t value, int count) {
        for (int bit = count - 1; bit >= 0; --bit, ++m_count) {
            if (m_count % 8 == 0) {
                m_bytes.append('\0');
            }
            m_bytes.back() = char(m_bytes.back() | (((value >> bit) & 1U) << (7 - m_count % 8)));
        }
    }
    const QByteArray& bytes() const { return m_bytes; }

private:
    QByteArray m_bytes;
    std::size_t m_count = 0;
};

class BitReader {
public:
    explicit BitReader(QByteArrayView bytes) : m_bytes(bytes) {}

    std::uint64_t take(int count) {
        if (m_read + count > 8 * m_bytes.size()) {
            throw Error("A stream of weights in it is cut short.");
        }
        std::uint64_t value = 0;
        for (const qsizetype end = m_read + count; m_read < end; ++m_read) {
            value = value << 1U | ((uchar(m_bytes[m_read / 8]) >> (7 - m_read % 8)) & 1U);
        }
        return value;
    }

    /// An exponential Golomb code (Teuhola, "A Compression Method for Clustered Bit-Vectors").
    std::int64_t takeResidual(int order) {
        int width = order;
        while (take(1) == 0) {
            if (++width > 32) {
                throw Error("A stream of weights in it is damaged.");
            }
        }
        const auto folded = std::int64_t((1ULL << width) + take(width) - (1ULL << order));
        return folded % 2 == 0 ? folded / 2 : -(folded + 1) / 2;
    }

private:
    QByteArrayView m_bytes;
    qsizetype m_read = 0;
};

struct Coding {
    Predictor predictor = Predictor::Silent;
    int order = 0;
    std::vector<std::uint64_t> residuals; ///< folded: 0, -1, 1, -2 and so on count up
};

Coding shortestCoding(std::span<const std::int64_t> values) {
    Coding best;
    if (std::ranges::count(values, 0) == std::ssize(values)) {
        return best;
    }
    int fewest = std::numeric_limits<int>::max();
    for (const Predictor predictor : {Predictor::Zero, Predictor::Last, Predictor::Line}) {
        std::vector<std::uint64_t> residuals(values.size());
        for (std::size_t index = 0; index < values.size(); ++index) {
            const std::int64_t miss = values[index] - guessOf(predictor, values.first(index));
            residuals[index] = miss >= 0 ? 2 * miss : -2 * miss - 1;
        }
        for (int order = 0; order <= int(std::bit_width(std::ranges::max(residuals))); ++order) {
            int bits = 0;
            for (const std::uint64_t residual : residuals) {
                bits += 2 * int(std::bit_width(residual + (1ULL << order))) - 1 - order;
            }
            if (bits < fewest) {
                fewest = bits;
                best = {predictor, order, residuals};
            }
        }
    }
    return best;
}

QByteArray encodeRun(std::span<const float> rows, int frames, std::span<const float> steps) {
    constexpr float largest = 1 << 26;
    BitWriter bits;
    std::vector<std::int64_t> values(frames);
    for (std::size_t channel = 0; channel < steps.size(); ++channel) {
        for (int frame = 0; frame < frames; ++frame) {
            values[frame] = std::llround(std::clamp(
                rows[frame * steps.size() + channel] / steps[channel], -largest, largest));
        }
        const Coding coding = shortestCoding(values);
        bits.put(std::uint64_t(coding.predictor), 2);
        bits.put(coding.order, coding.predictor == Predictor::Silent ? 0 : orderBits);
        for (const std::uint64_t residual : coding.residuals) {
            const std::uint64_t code = residual + (1ULL << coding.order);
            bits.put(0, int(std::bit_width(code)) - 1 - coding.order);
            bits.put(code, int(std::bit_width(code)));
        }
    }
    return bits.bytes();
}

} // namespace

ChannelStream::ChannelStream(int frameCount, std::span<const float> values,
                             std::span<const float> steps)
    : m_frameCount(frameCount), m_steps(steps.begin(), steps.end()) {
    appendLittle(m_bytes, std::uint32_t(frameCount));
    appendLittle(m_bytes, std::uint32_t(steps.size()));
    for (const float step : steps) {
        appendLittle(m_bytes, step);
    }
    const qsizetype runCount = (frameCount + framesInRun - 1) / framesInRun;
    m_runStarts = {m_bytes.size() + 4 * runCount};
    QByteArray runs;
    for (int first = 0; first < frameCount; first += framesInRun) {
        const QByteArray run = encodeRun(values.subspan(first * steps.size()),
                                         std::min(framesInRun, frameCount - first), steps);
        appendLittle(m_bytes, std::uint32_t(run.size()));
        m_runStarts.push_back(m_runStarts.back() + run.size());
        runs += run;
    }
    m_bytes += runs;
}

ChannelStream::ChannelStream(QByteArray bytes) : m_bytes(std::move(bytes)) {
    LittleReader reader(m_bytes);
    const auto frames = reader.take<std::uint32_t>();
    const auto channels = reader.take<std::uint32_t>();
    if (frames == 0 || frames > mostStreamFrames || channels > mostStreamChannels) {
        throw Error("A stream of weights in it has an impossible size.");
    }
    m_frameCount = int(frames);
    m_steps = reader.takeAll<float>(channels);
    const auto sizes = reader.takeAll<std::uint32_t>((frames + framesInRun - 1) / framesInRun);
    m_runStarts = {m_bytes.size() - reader.left()};
    for (const std::uint32_t size : sizes) {
        m_runStarts.push_back(m_runStarts.back() + size);
    }
    if (m_runStarts.back() != m_bytes.size() ||
        !std::ranges::all_of(m_steps, [](float step) { return step > 0 && step < 1e9F; })) {
        throw Error("A stream of weights in it is damaged.");
    }
    for (int run = 0; run < std::ssize(sizes); ++run) {
        decodeRun(run);
    }
}

std::vector<float> ChannelStream::decodeRun(int run) const {
    const std::size_t frames = std::min(framesInRun, m_frameCount - run * framesInRun);
    BitReader bits(
        QByteArrayView(m_bytes).sliced(m_runStarts[run], m_runStarts[run + 1] - m_runStarts[run]));
    std::vector<float> rows(frames * channelCount());
    std::vector<std::int64_t> values(frames);
    for (std::size_t channel = 0; channel < channelCount(); ++channel) {
        const auto predictor = Predictor(bits.take(2));
        if (predictor == Predictor::Silent) {
            continue;
        }
        const int order = int(bits.take(orderBits));
        for (std::size_t frame = 0; frame < frames; ++frame) {
            values[frame] =
                guessOf(predictor, std::span(values).first(frame)) + bits.takeResidual(order);
            rows[frame * channelCount() + channel] = float(values[frame]) * m_steps[channel];
        }
    }
    return rows;
}

std::vector<float> ChannelStream::at(float frame) const {
    const float held = std::clamp(frame, 0.0F, float(m_frameCount - 1));
    const int before = std::min(int(held), m_frameCount - 1);
    const int after = std::min(before + 1, m_frameCount - 1);
    std::vector<float> rows = decodeRun(before / framesInRun);
    if (after / framesInRun > before / framesInRun && held > float(before)) {
        std::ranges::copy(decodeRun(after / framesInRun), std::back_inserter(rows));
    }
    const std::size_t first = before % framesInRun * channelCount();
    const std::size_t next = held > float(before) && after > before ? channelCount() : 0;
    std::vector<float> values(channelCount());
    for (std::size_t channel = 0; channel < values.size(); ++channel) {
        values[channel] =
            mix(rows[first + channel], rows[first + next + channel], held - float(before));
    }
    return values;
}

} // namespace furrow
