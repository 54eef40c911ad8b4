#include "model/capture/footage/sound_sync.h"

#include <opencv2/core.hpp>

#include <algorithm>

namespace furrow {
namespace {

/// The ends are faded, or the two starts would match each other as clicks.
cv::Mat2f spectrumOf(std::span<const float> sound, int size) {
    constexpr float fade = 200; // samples
    cv::Mat1f padded(1, size, 0.0F);
    const int count = int(sound.size());
    for (int index = 0; index < count; ++index) {
        padded(index) =
            sound[index] * std::min(float(std::min(index, count - 1 - index)) / fade, 1.0F);
    }
    cv::Mat2f spectrum;
    cv::dft(padded, spectrum, cv::DFT_COMPLEX_OUTPUT);
    return spectrum;
}

} // namespace

std::optional<int> soundDelay(std::span<const float> first, std::span<const float> other) {
    if (first.empty() || other.empty()) {
        return std::nullopt;
    }
    const int size = cv::getOptimalDFTSize(int(first.size() + other.size()));
    cv::Mat2f product;
    cv::mulSpectrums(spectrumOf(first, size), spectrumOf(other, size), product, 0, true);
    for (cv::Vec2f& bin : product) {
        bin /= std::hypot(bin[0], bin[1]) + 1e-12F;
    }
    cv::Mat1f correlation;
    cv::idft(product, correlation, cv::DFT_REAL_OUTPUT);
    correlation = cv::abs(correlation); // a microphone may be wired the other way round
    double peak = 0;
    cv::Point at;
    cv::minMaxLoc(correlation, nullptr, &peak, nullptr, &at);
    // Unrelated sounds reach about seven times the usual level somewhere.
    if (!(peak > 12 * cv::norm(correlation) / std::sqrt(size))) {
        return std::nullopt;
    }
    return at.x < int(first.size()) ? at.x : at.x - size;
}

} // namespace furrow
