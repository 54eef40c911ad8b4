#include "widgets/capture/colour/frame_comparison.h"

#include "model/base/core/error.h"

namespace furrow {
namespace {

/// From black through red and yellow to white.
QImage errorPicture(const QImage& original, const QImage& decoded) {
    QImage picture = original.convertToFormat(QImage::Format_RGB888);
    for (int y = 0; y < picture.height(); ++y) {
        uchar* texel = picture.scanLine(y);
        const uchar* other = decoded.constScanLine(y);
        for (int x = 0; x < picture.width(); ++x, texel += 3, other += 3) {
            const int miss = std::max({std::abs(texel[0] - other[0]), std::abs(texel[1] - other[1]),
                                       std::abs(texel[2] - other[2])});
            for (int channel = 0; channel < 3; ++channel) {
                texel[channel] = uchar(std::clamp(
                    3 * 255 * miss / FrameComparison::fullError - 255 * channel, 0, 255));
            }
        }
    }
    return picture;
}

} // namespace

FrameComparison::FrameComparison(Studio& studio)
    : m_studio(studio), m_work(studio.document(), studio.messages()) {
    connect(&m_work, &BackgroundWork::ended, this, &FrameComparison::changed, Qt::QueuedConnection);
}

FrameComparison::Pictures FrameComparison::compare(const Subject& subject, FrameSource& source) {
    Pictures pictures;
    const Shared<ChannelStream>& weights = subject.colour.weights;
    pictures.frame = weights ? std::min(subject.frame, weights->frameCount() - 1) : subject.frame;
    if (weights) {
        pictures.decoded =
            decodeFrame(*subject.basis, colourWeightsAt(*weights, float(pictures.frame)));
    }
    try {
        if (!subject.colour.frames.isEmpty()) {
            source =
                source.count > 0 ? source : paddedFrames(openTextureFrames(subject.colour.frames));
            pictures.frame = std::min(pictures.frame, source.count - 1);
            pictures.original = source.frame(pictures.frame).convertToFormat(QImage::Format_RGB888);
        }
    } catch (const Error& error) {
        pictures.failure = error.message();
    }
    if (weights && pictures.original.size() == pictures.decoded.size()) {
        pictures.error = errorPicture(pictures.original, pictures.decoded);
        pictures.psnr = psnrOf(meanSquareBetween(pictures.original, pictures.decoded));
    }
    return pictures;
}

void FrameComparison::request() {
    const Clip* clip = m_studio.player().clip();
    const ClipColour colour = clip != nullptr ? clip->colour : ClipColour();
    const Subject wanted{m_studio.character().colour.basis, colour,
                         qRound(m_studio.player().time() * colour.framesPerSecond)};
    if (m_work.isBusy() || wanted == m_subject) {
        return;
    }
    if (std::exchange(m_subject, wanted).colour != colour) {
        m_source = {};
    }
    m_work.start("Reading a texture frame", [this] {
        return [this, subject = m_subject, opened = m_source](Progress&) {
            FrameSource source = opened;
            const Pictures pictures = compare(subject, source);
            return [this, source, pictures] {
                m_source = source;
                m_pictures = pictures;
            };
        };
    });
}

} // namespace furrow
