#include "model/character/stored/capture.h"

namespace furrow {
namespace {

/// Calls visit(frame, share) for the frames on either side.
template <class Visit>
void forFramesAround(const CapturedMoment& moment, const Visit& visit) {
    const auto& frames = moment.capture->frames;
    const float at = std::clamp(moment.frame, 0.0F, float(frames.size() - 1));
    const auto before = std::size_t(at);
    const float share = at - float(before);
    visit(*frames[before], 1 - share);
    if (share > 0) {
        visit(*frames[before + 1], share);
    }
}

} // namespace

const CapturedFrame& CapturedMoment::nearest() const {
    return *capture
                ->frames[std::clamp<qsizetype>(qRound(frame), 0, std::ssize(capture->frames) - 1)];
}

void CapturedMoment::addOffsets(std::vector<QVector3D>& positions) const {
    forFramesAround(*this, [&](const CapturedFrame& one, float share) {
        // A clip may be played on another mesh than its own, which it then leaves alone.
        for (std::size_t vertex = 0;
             one.offsets.size() == positions.size() && vertex < positions.size(); ++vertex) {
            positions[vertex] += one.offsets[vertex] * share;
        }
    });
}

void CapturedMoment::addScanWeights(const QString& scan, float amount,
                                    std::vector<float>& values) const {
    const qsizetype index = capture->scans.indexOf(scan, 1);
    forFramesAround(*this, [&](const CapturedFrame& one, float share) {
        for (std::size_t vertex = 0;
             index > 0 && one.offsets.size() == values.size() && vertex < values.size(); ++vertex) {
            values[vertex] += amount * share * float(one.scanWeights[index - 1][vertex]) / 255;
        }
    });
}

Capture scaledCapture(Capture capture, float factor) {
    for (Shared<CapturedFrame>& shared : capture.frames) {
        CapturedFrame frame = *shared;
        for (QVector3D& offset : frame.offsets) {
            offset *= factor;
        }
        frame.worldFromHead.setColumn(3, {frame.worldFromHead.column(3).toVector3D() * factor, 1});
        shared = Shared(std::move(frame));
    }
    return capture;
}

} // namespace furrow
