// The stages of tracking, in their order.
#pragma once

#include "model/base/core/term.h"

#include <array>

namespace furrow {

enum class TrackStage { Scans, Frames, Head, Flows, Keys, Spans };

inline constexpr std::array<Term<TrackStage>, 6> trackStages{{
    {TrackStage::Scans, "scans", "Laying the mesh on the scans"},
    {TrackStage::Frames, "frames", "Reading the video"},
    {TrackStage::Head, "head", "Following the head"},
    {TrackStage::Flows, "flows", "Finding flows"},
    {TrackStage::Keys, "keys", "Solving key frames"},
    {TrackStage::Spans, "spans", "Solving the spans"},
}};

} // namespace furrow
