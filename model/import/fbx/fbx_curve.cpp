#include "model/import/fbx/fbx_curve.h"

#include "model/base/core/error.h"

namespace furrow {
namespace {

/// The bits of KeyAttrFlags.
enum FbxKeyFlag : quint32 {
    Held = 0x2,
    Cubic = 0x8,
    HoldsNext = 0x100, ///< with Held
    TensionTangent = 0x200,
    UserTangent = 0x400,
    FlatBesideEquals = 0x1000,
    TimeIndependent = 0x2000,
    NeverOvershoots = 0x4000,
    WeightedOut = 0x1000000,
    NextWeightedIn = 0x2000000,
};

/// Four for each run of keys. From version 7.2, text files write these floats' bits as integers.
std::vector<float> keyAttributesOf(const FbxGraph& graph, const FbxRecord& record) {
    const bool areBits = graph.tree().version() >= 7200 && !record.values.empty() &&
                         record.values.front().kind == FbxValue::Kind::TextArray;
    std::vector<float> attributes;
    for (const double number : record.array<double>()) {
        const bool isWord = areBits && number == std::floor(number) && std::abs(number) < 0x1p32;
        attributes.push_back(isWord ? std::bit_cast<float>(quint32(qint64(number)))
                                    : (std::abs(number) < 1e38 ? float(number) : 0));
    }
    return attributes;
}

double bezier(double from, double first, double second, double to, double t) {
    const double s = 1 - t;
    return s * s * s * from + 3 * s * t * (s * first + t * second) + t * t * t * to;
}

} // namespace

FbxCurve::FbxCurve(const FbxGraph& graph, const FbxObject& curve) {
    const std::vector<qint64> times = (*curve.record)["KeyTime"].array<qint64>();
    const std::vector<double> values = (*curve.record)["KeyValueFloat"].array<double>();
    if (times.size() != values.size() || !std::ranges::is_sorted(times)) {
        throw Error("Its keys are damaged.");
    }
    for (std::size_t index = 0; index < times.size(); ++index) {
        m_keys.push_back({graph.secondsOf(times[index]), values[index]});
    }
    readAttributes(graph, *curve.record);
}

void FbxCurve::readAttributes(const FbxGraph& graph, const FbxRecord& record) {
    const std::vector<qint64> flags = record["KeyAttrFlags"].array<qint64>();
    const std::vector<qint64> runs = record["KeyAttrRefCount"].array<qint64>();
    const std::vector<float> attributes = keyAttributesOf(graph, record["KeyAttrDataFloat"]);
    // A key's are its slope out, the next key's slope in, and both reaches in ten-thousandths.
    std::vector<const float*> own;
    for (std::size_t run = 0; run < std::min({flags.size(), runs.size(), attributes.size() / 4});
         ++run) {
        for (qint64 left = runs[run]; left > 0 && own.size() < m_keys.size(); --left) {
            m_keys[own.size()].flags = quint32(flags[run]);
            own.push_back(&attributes[4 * run]);
        }
    }
    for (std::size_t index = 0; index < own.size(); ++index) {
        CurveKey& key = m_keys[index];
        const auto reaches = std::bit_cast<quint32>(own[index][2]);
        key.out.slope = own[index][0];
        if ((key.flags & WeightedOut) != 0) {
            key.out.reach = (reaches & 0xffffU) / 1e4;
        }
        if (index + 1 < m_keys.size()) {
            m_keys[index + 1].in = {own[index][1], (key.flags & NextWeightedIn) != 0
                                                       ? (reaches >> 16U) / 1e4
                                                       : 1.0 / 3};
        }
        // Only a user's tangents are stored. The others are left for the reader to work out.
        if ((key.flags & (Cubic | TensionTangent)) == (Cubic | TensionTangent)) {
            solveTension(index, own[index][0], own[index][1], own[index][2]);
        } else if ((key.flags & (Cubic | UserTangent)) == Cubic) {
            key.in.slope = key.out.slope = automaticSlope(index);
        }
    }
}

double FbxCurve::automaticSlope(std::size_t index) const {
    const CurveKey& key = m_keys[index];
    const CurveKey& before = m_keys[index == 0 ? 0 : index - 1];
    const CurveKey& after = m_keys[std::min(index + 1, m_keys.size() - 1)];
    const double span = after.time - before.time;
    const double across = span > 0 ? (after.value - before.value) / span : 0;
    if (before.time == key.time || after.time == key.time) {
        return (key.flags & NeverOvershoots) != 0 ? 0 : across;
    }
    const double left = (key.value - before.value) / (key.time - before.time);
    const double right = (after.value - key.value) / (after.time - key.time);
    const double slope =
        (key.flags & TimeIndependent) != 0
            ? across
            : (across + std::lerp(left, right, (key.time - before.time) / span)) / 2;
    if ((key.flags & NeverOvershoots) != 0) {
        return left * right <= 0
                   ? 0
                   : std::copysign(std::min({std::abs(slope), std::abs(left) / key.in.reach,
                                             std::abs(right) / key.out.reach}),
                                   slope);
    }
    return (key.flags & FlatBesideEquals) != 0 && left * right == 0 ? 0 : slope;
}

/// Kochanek and Bartels, "Interpolating Splines with Local Tension, Continuity, and Bias Control".
void FbxCurve::solveTension(std::size_t index, double tension, double continuity, double bias) {
    CurveKey& key = m_keys[index];
    const auto slopeTo = [&](std::size_t other) {
        return other < m_keys.size() && m_keys[other].time != key.time
                   ? (m_keys[other].value - key.value) / (m_keys[other].time - key.time)
                   : 0;
    };
    const double share = (1 - tension) / (index == 0 || index + 1 == m_keys.size() ? 1 : 2);
    const double left = share * (1 + bias) * slopeTo(index - 1);
    const double right = share * (1 - bias) * slopeTo(index + 1);
    key.in.slope = (1 - continuity) * left + (1 + continuity) * right;
    key.out.slope = (1 + continuity) * left + (1 - continuity) * right;
}

bool FbxCurve::varies() const {
    return std::ranges::any_of(
        m_keys, [&](const CurveKey& key) { return key.value != m_keys.front().value; });
}

double FbxCurve::at(double time) const {
    // A frame's time in seconds may miss its key's by rounding.
    const auto next = std::ranges::upper_bound(m_keys, time + 1e-9, {}, &CurveKey::time);
    if (next == m_keys.begin() || next == m_keys.end()) {
        return (next == m_keys.begin() ? m_keys.front() : m_keys.back()).value;
    }
    const CurveKey& key = *std::prev(next);
    const double span = next->time - key.time;
    const double share = std::max(time - key.time, 0.0) / span;
    if ((key.flags & Held) != 0) {
        return (key.flags & HoldsNext) != 0 && share > 1e-6 ? next->value : key.value;
    }
    if ((key.flags & Cubic) == 0) {
        return std::lerp(key.value, next->value, share);
    }
    double t = share;
    if ((key.flags & (WeightedOut | NextWeightedIn)) != 0) {
        t = 0.5;
        for (int halving = 2; halving < 32; ++halving) {
            t += std::ldexp(bezier(0, key.out.reach, 1 - next->in.reach, 1, t) < share ? 1 : -1,
                            -halving);
        }
    }
    return bezier(key.value, key.value + key.out.slope * key.out.reach * span,
                  next->value - next->in.slope * next->in.reach * span, next->value, t);
}

void FbxCurve::addTimesTo(SceneAnimation& animation) const {
    for (std::size_t index = 0; index < m_keys.size(); ++index) {
        animation.keyTimes.insert(m_keys[index].time);
        if (index > 0 && (m_keys[index - 1].flags & Held) != 0 &&
            m_keys[index].value != m_keys[index - 1].value) {
            animation.jumps.insert(m_keys[index].time);
        }
    }
}

} // namespace furrow
