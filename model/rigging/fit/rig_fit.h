// Fits bones to a performance, and makes them the character's rig.
#pragma once

#include "model/rigging/fit/performance.h"

namespace furrow {

struct FittedRig {
    std::set<BoneId> replacedBones;
    std::vector<Bone> newBones; ///< after those that stay
    std::vector<Influence> influences;
    Clip clip;

    /// In millimetres, over all vertices and frames.
    float rmsError = 0;
    float worstError = 0;
    float worstSeconds = 0;
    bool wasCutShort = false;
};

/// With the character's `rig` settings. `onRound` hears the least RMS error so far, on the calling
/// thread. Cancelling returns the best rig so far, once there is one.
FittedRig fitRig(const Character& character, const Performance& performance, Progress& progress,
                 const std::function<void(float)>& onRound = {});

/// The character's bones and weights must be as they were fitted. Returns what else was lost.
QStringList applyFittedRig(Character& character, const FittedRig& fitted);

/// A sentence or two about a fit that has been applied.
QString describeFit(const Character& character, const FittedRig& fitted);

/// How far each vertex of the posed character is from where the performance has it.
std::vector<float> fitErrors(std::span<const QVector3D> posed, const Performance& performance,
                             float seconds);

} // namespace furrow
