// Turns a vertex animation into rigid bones and skin weights. It follows "Fitting Deformation to
// Bones" in the Digital Ira course, and Le and Deng, "Smooth Skinning Decomposition with Rigid
// Bones". docs/rig.md has the method.
#pragma once

#include "model/base/core/progress.h"
#include "model/base/mesh/membrane.h"

#include <QMatrix4x4>

#include <functional>

namespace furrow {

inline constexpr std::size_t mostVertexBones = 8;
inline constexpr std::size_t mostFittedBones = 256;

/// A bone that the fit starts from, and never removes.
struct GivenBone {
    QVector3D start;
    QVector3D tip;
    bool keepsWeights = false;
    /// If set, the bone's motion in each frame, which is then not solved for.
    std::function<QMatrix4x4(std::size_t)> motion;
};

struct SkinningProblem {
    std::vector<QVector3D> rest;
    Neighbours neighbours;
    std::size_t frameCount = 0;
    /// The vertices in a frame, all finite. It is called more than once, and from several threads.
    std::function<std::vector<QVector3D>(std::size_t)> frame;

    std::vector<GivenBone> bones;
    std::vector<Influence> influences; ///< of the given bones; any vertex or bone may have none
    std::vector<bool> keepsWeights;    ///< by vertex; may be empty
};

struct SkinningOptions {
    std::size_t bones = 70; ///< with the given ones
    std::size_t influences = 4;
    float smoothness = 1;
    float effort = 1; ///< multiplies the number of rounds after all bones are placed
    /// Hears the RMS error of the best rig so far after each round, on the solver's thread.
    std::function<void(float)> onRound;
};

struct Skinning {
    /// The given bones come first. There are fewer than were asked for if more would not help.
    std::size_t boneCount = 0;
    std::vector<Influence> influences;
    std::vector<std::vector<QMatrix4x4>> motions; ///< by frame and bone, from rest
    float rmsError = 0;
    float worstError = 0;
    std::size_t worstFrame = 0;
    bool wasCutShort = false;
};

/// Cancelling returns the best rig so far; it throws only if there is none yet.
Skinning fitSkinning(const SkinningProblem& problem, const SkinningOptions& options,
                     Progress& progress);

} // namespace furrow
