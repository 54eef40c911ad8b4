// Times the viewport's frame.
#pragma once

#include "render/scene/scene.h"

namespace furrow {

class Device;

struct StageTime {
    QString name;
    double milliseconds = 0;
};

struct FrameTimes {
    double milliseconds = 0;
    /// From further frames that wait after each stage, so their sum differs a little.
    std::vector<StageTime> stages;
};

/// Medians of the time until the frame is finished. The pose changes with every frame, so the mesh
/// is posed and every shadow map drawn again; a character with nothing to pose is treated alike.
FrameTimes measureFrames(Device& device, const Scene& scene, QSize size, Quality quality,
                         int frames);

struct AddedCost {
    double milliseconds = 0; ///< of a full frame
    double addedShare = 0;   ///< over the same frame without the thing measured
};

/// These draw the two frames by turns and take the median of their ratios, so that changes in the
/// machine's speed cancel.
/// Against the eyes, their films and all hair hidden.
AddedCost measureEyesAndHair(Device& device, const Scene& scene, QSize size, int frames);
/// Against no layers or zones at all. The character's zones are repeated or left out until there
/// are `zoneCount`, and every one of them changes its weight in every frame.
AddedCost measureWrinkles(Device& device, const Scene& scene, std::size_t zoneCount, QSize size,
                          int frames);

} // namespace furrow
