// What the solver lowers, and the rig that it lowers it with. Summed over frames, the cost is
//
//   each vertex's squared error
//   + the squared change of that error along each edge, which is what spoils normals
//   + a little of the error that each bone would have alone, which keeps bones on their skin
//   + a little of the squared change of the weights along each edge
//   + a little of each weight times its squared distance from its bone, which keeps a bone's
//     skin in one place.
#pragma once

#include "model/rigging/skinning/frame_basis.h"

#include <QVarLengthArray>

namespace furrow {

struct BoneWeight {
    Eigen::Index bone = 0;
    double weight = 0;
};

using VertexWeights = QVarLengthArray<BoneWeight, mostVertexBones + 1>;

struct FitRig {
    std::vector<VertexWeights> weights;
    /// Four rows for each bone and three columns for each working frame, in blocks of Motion.
    Eigen::MatrixXd motions;

    Eigen::Index boneCount() const { return motions.rows() / 4; }
    /// For each bone, the middle of its skin and the sum of its weights.
    Eigen::Matrix4Xd centres(const Eigen::Matrix4Xd& rest) const;
};

/// The neighbours' share in a vertex's cost, for one bone.
struct BonePull {
    Eigen::Index bone = 0;
    Eigen::Vector4d point; ///< their places times their weights and the edges' stiffness
    double weight() const { return point.w(); }
};

using BonePulls = QVarLengthArray<BonePull, 24>;

struct FitTerms {
    struct Edge {
        Eigen::Index vertex = 0;
        double stiffness = 0;
    };

    FitTerms(const FitSpace& fitSpace, FrameBasis frameBasis, const SkinningOptions& options);

    Eigen::Index vertexCount() const { return space.rest().cols(); }
    Eigen::Vector4d point(Eigen::Index vertex) const {
        const double* at = space.rest().data() + 4 * vertex;
        return {at[0], at[1], at[2], 1};
    }
    /// These are false for a bone that the solver added.
    bool keepsWeights(Eigen::Index bone) const;
    bool keepsMotion(Eigen::Index bone) const;
    bool isFrozen(Eigen::Index vertex) const;

    /// Sets the last two terms for a rig as it stands. They keep in step with its mean squared
    /// error, so that they count as much in any animation, and vanish where the fit is exact.
    void weighTidiness(const FitRig& rig, double squaredError);
    /// The last term, for a weight of one.
    double strayCost(Eigen::Index vertex, Eigen::Index bone) const {
        return (point(vertex) - homes.col(bone)).head<3>().squaredNorm() * homes(3, bone);
    }

    BonePulls pullsOn(Eigen::Index vertex, const std::vector<VertexWeights>& weights) const;
    /// What the vertices' offsets, a column each, count for in the cost's linear part.
    Eigen::MatrixXd goalsFor(const Eigen::MatrixXd& offsets) const;

    const FitSpace& space;
    FrameBasis basis;
    int influences;
    double smoothness;
    std::vector<std::vector<Edge>> edges;
    std::vector<double> stiffness; ///< the sum over each vertex's edges
    /// Groups of vertices of which no two share an edge, so that a group can be solved at once.
    std::vector<std::vector<Eigen::Index>> colours;
    static constexpr double attachment = 0.01; ///< the third term's factor
    double weightTension = 0;                  ///< the fourth's
    Eigen::Matrix4Xd homes;                    ///< for each bone, its place and the fifth's
    Eigen::MatrixXd goals;                     ///< of the basis's shapes
};

} // namespace furrow
