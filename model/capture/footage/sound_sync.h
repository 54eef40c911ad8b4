// How far apart two recordings of one sound began.
#pragma once

#include <optional>
#include <span>

namespace furrow {

/// How many samples after `first` the recording `other` began. Nothing if they share no sound.
/// It is the peak of their whitened cross-correlation (Knapp and Carter, "The Generalized
/// Correlation Method for Estimation of Time Delay"), which hum and echoes hardly move.
std::optional<int> soundDelay(std::span<const float> first, std::span<const float> other);

} // namespace furrow
