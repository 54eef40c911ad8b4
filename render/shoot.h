// Renders stills, takes, turntables, multi-view sweeps and contact sheets to files.
#pragma once

#include "model/base/core/progress.h"
#include "model/import/takes/take.h"
#include "render/scene/scene.h"

namespace furrow {

class Device;

enum class ShootKind { Still, Turntable, Multiview, ContactSheet, Take };

/// Which clip a take plays, and how.
struct TakeOptions {
    /// Fewer than a still's, since there are so many pictures.
    static constexpr int usualSamples = 4;

    Clip clip;
    int framesPerSecond = 30;
    float from = 0; ///< seconds
    float to = longestClip;
    bool isSideBySide =
        false; ///< wrinkles off in the left half of each picture, and on in the right
};

struct Shoot {
    ShootKind kind = ShootKind::Still;
    /// Ends in .png or .exr, or for a turntable or a take in .mp4. Several pictures are numbered:
    /// "head.png" gives "head.0001.png" and so on.
    QString path;
    QSize size{1280, 720}; ///< of each picture
    int samples = 24;
    int count = 72;     ///< a turntable's frames, or a sweep's views
    float sweep = 110;  ///< the degrees from a sweep's first view to its last
    bool tiled = false; ///< a sweep as one sheet, in reading order
    TakeOptions take;
};

struct Shot {
    Scene scene;
    QString caption;
};

/// The pictures that make up a shoot, but for a take. A turntable turns the character under fixed
/// lights. A sweep runs from the viewer's left to the right. A contact sheet has each built-in
/// light rig.
std::vector<Shot> shotsOf(const Scene& scene, const Shoot& shoot);

/// Writes all the files or none, and returns their paths.
QStringList renderShoot(Device& device, const Scene& scene, const Shoot& shoot, Progress& progress);

} // namespace furrow
