#include "model/rigging/skinning/motion_step.h"

#include "model/base/core/parallel.h"

#include <Eigen/Geometry>

#include <numeric>

namespace furrow {
namespace {

constexpr std::size_t sumRuns = 8;

/// One step of Newton's method from `start`, which is nearly a rotation and mostly near the best.
Eigen::Matrix3d nextRotation(const Eigen::Matrix3d& covariance, const Eigen::Matrix3d& start) {
    const Eigen::Quaterniond from = Eigen::Quaterniond(start).normalized();
    const Eigen::Matrix3d local = covariance * from.toRotationMatrix();
    const Eigen::Matrix3d curvature =
        local.trace() * Eigen::Matrix3d::Identity() - (local + local.transpose()) / 2;
    const Eigen::Vector3d half =
        curvature.inverse() *
        Eigen::Vector3d(local(1, 2) - local(2, 1), local(2, 0) - local(0, 2),
                        local(0, 1) - local(1, 0)) /
        2;
    const bool isNear = curvature(0, 0) > 0 && curvature.topLeftCorner<2, 2>().determinant() > 0 &&
                        curvature.determinant() > 0 && half.squaredNorm() < 0.01;
    return isNear ? (from * Eigen::Quaterniond(1, half.x(), half.y(), half.z()))
                        .normalized()
                        .toRotationMatrix()
                  : bestRotation(covariance);
}

/// The rigid motion D with the least tr(D^T own D) - 2 tr(D^T push).
Motion rigidMotion(const Eigen::Matrix4d& own, const Motion& push, const Motion& start) {
    const Motion moments = push + own.leftCols<3>();
    const Eigen::Vector3d centre = own.topRightCorner<3, 1>() / own(3, 3);
    // A bone with one vertex, or a line of them, is kept from spinning.
    const Eigen::Matrix3d covariance = moments.topRows<3>() - centre * moments.row(3) +
                                       Eigen::Matrix3d::Identity() * (1e-12 * own(3, 3));
    const Eigen::Matrix3d rotation =
        nextRotation(covariance, start.topRows<3>().transpose() + Eigen::Matrix3d::Identity());
    Motion motion;
    motion << rotation.transpose() - Eigen::Matrix3d::Identity(),
        moments.row(3) / own(3, 3) - (rotation * centre).transpose();
    return motion;
}

/// From three columns for each shape to three for each working frame.
Eigen::MatrixXd inEveryFrame(const FitTerms& terms, const Eigen::MatrixXd& ofShapes) {
    const Eigen::MatrixXd& amounts = terms.basis.amounts;
    const Eigen::Map<const Eigen::MatrixXd> shapes(ofShapes.data(), 3 * ofShapes.rows(),
                                                   amounts.cols());
    Eigen::MatrixXd frames(shapes.rows(), amounts.rows());
    forEachRun(amounts.rows(), sumRuns, [&](std::size_t, Eigen::Index first, Eigen::Index end) {
        frames.middleCols(first, end - first).noalias() =
            shapes * amounts.middleRows(first, end - first).transpose();
    });
    frames.resize(ofShapes.rows(), 3 * amounts.rows()); // keeps the values, as their number stays
    return frames;
}

/// A few vertices of one bone. Adding them to Y together halves the time, which goes on memory.
class PushBatch {
public:
    /// True once it is full.
    bool add(Eigen::Index vertex, const Eigen::Vector4d& point) {
        m_vertices[m_count] = vertex;
        m_points.col(m_count) = point;
        return ++m_count == 4;
    }

    void flush(const Eigen::MatrixXd& goals, Eigen::MatrixXd& sum, Eigen::Index bone) {
        for (int row = 0; row < 4; ++row) {
            const auto term = [&](int at) { return goals.col(m_vertices[at]) * m_points(row, at); };
            sum.col(4 * bone + row) += term(0) + term(1) + term(2) + term(3);
        }
        *this = {};
    }

private:
    std::array<Eigen::Index, 4> m_vertices{};
    Eigen::Matrix4d m_points = Eigen::Matrix4d::Zero();
    int m_count = 0;
};

/// Adds a vertex's terms to Q, and returns its weights' own cost.
double addCouplings(const FitTerms& terms, const FitRig& rig, Eigen::Index vertex,
                    Eigen::MatrixXd& q) {
    const Eigen::Vector4d point = terms.point(vertex);
    const Eigen::Matrix4d square = point * point.transpose();
    const BonePulls pulls = terms.pullsOn(vertex, rig.weights);
    double tension = 0;
    double stray = 0;
    for (const auto& [bone, weight] : rig.weights[vertex]) {
        stray += terms.strayCost(vertex, bone) * weight;
        q.block<4, 4>(4 * bone, 4 * bone) += square * (FitTerms::attachment * weight);
        for (const BoneWeight& other : rig.weights[vertex]) {
            if (other.bone >= bone) {
                q.block<4, 4>(4 * other.bone, 4 * bone) +=
                    square * ((1 + terms.stiffness[vertex]) * weight * other.weight);
            }
        }
        tension += terms.stiffness[vertex] * weight * weight;
        for (const BonePull& pull : pulls) {
            if (pull.bone >= bone) {
                q.block<4, 4>(4 * pull.bone, 4 * bone) -= pull.point * (point * weight).transpose();
            }
            tension -= pull.bone == bone ? pull.weight() * weight : 0;
        }
    }
    return terms.weightTension * tension + stray;
}

} // namespace

MotionSolver::MotionSolver(const FitTerms& terms, const FitRig& rig)
    : m_terms(terms), m_rig(rig), m_rows(rig.boneCount()) {
    std::array<Eigen::MatrixXd, sumRuns> parts;
    std::array<double, sumRuns> weightCosts{};
    forEachRun(terms.vertexCount(), sumRuns,
               [&](std::size_t run, Eigen::Index first, Eigen::Index end) {
                   parts[run].setZero(rig.motions.rows(), rig.motions.rows());
                   double tension = 0;
                   for (Eigen::Index vertex = first; vertex < end; ++vertex) {
                       tension += addCouplings(terms, rig, vertex, parts[run]);
                   }
                   weightCosts[run] = tension;
               });
    m_weightCost = std::accumulate(weightCosts.begin(), weightCosts.end(), 0.0);
    for (Eigen::Index bone = 0; bone < rig.boneCount(); ++bone) {
        for (Eigen::Index other = bone; other < rig.boneCount(); ++other) {
            Eigen::Matrix4d block = Eigen::Matrix4d::Zero();
            for (const Eigen::MatrixXd& part : parts) {
                if (part(4 * other + 3, 4 * bone + 3) != 0) {
                    block += part.block<4, 4>(4 * other, 4 * bone);
                }
            }
            if (other == bone) {
                m_rows[bone].own = block;
            } else if (!block.isZero(0)) {
                m_rows[other].others.push_back({bone, block});
                m_rows[bone].others.push_back({other, block.transpose()});
            }
        }
    }
}

Eigen::MatrixXd MotionSolver::pushesFrom(const Eigen::MatrixXd& goals) const {
    std::array<Eigen::MatrixXd, sumRuns> parts;
    forEachRun(goals.cols(), sumRuns, [&](std::size_t run, Eigen::Index first, Eigen::Index end) {
        Eigen::MatrixXd& sum = parts[run].setZero(goals.rows(), m_rig.motions.rows());
        std::vector<PushBatch> batches(m_rig.boneCount());
        for (Eigen::Index vertex = first; vertex < end; ++vertex) {
            for (const auto& [bone, weight] : m_rig.weights[vertex]) {
                if (PushBatch& batch = batches[bone];
                    batch.add(vertex, m_terms.point(vertex) * weight)) {
                    batch.flush(goals, sum, bone);
                }
            }
        }
        for (Eigen::Index bone = 0; bone < m_rig.boneCount(); ++bone) {
            batches[bone].flush(goals, sum, bone);
        }
    });
    for (std::size_t run = 1; run < sumRuns; ++run) {
        parts[0] += parts[run];
    }
    return parts[0].transpose();
}

void MotionSolver::sweep(Eigen::Ref<Eigen::MatrixXd> motions,
                         const Eigen::Ref<const Eigen::MatrixXd>& pushes) const {
    for (Eigen::Index bone = 0; bone < std::ssize(m_rows); ++bone) {
        const BoneRow& row = m_rows[bone];
        if (m_terms.keepsMotion(bone) || !(row.own(3, 3) > 0)) {
            continue;
        }
        Motion push = pushes.block<4, 3>(4 * bone, 0);
        for (const Coupling& other : row.others) {
            push.noalias() -= other.block * motions.block<4, 3>(4 * other.bone, 0);
        }
        motions.block<4, 3>(4 * bone, 0) =
            rigidMotion(row.own, push, motions.block<4, 3>(4 * bone, 0));
    }
}

double MotionSolver::cost(const Eigen::Ref<const Eigen::MatrixXd>& motions,
                          const Eigen::Ref<const Eigen::MatrixXd>& pushes) const {
    double total = 0;
    for (Eigen::Index bone = 0; bone < std::ssize(m_rows); ++bone) {
        const Motion own = motions.block<4, 3>(4 * bone, 0);
        Motion half = m_rows[bone].own * own / 2 - pushes.block<4, 3>(4 * bone, 0);
        for (const Coupling& other : m_rows[bone].others) {
            if (other.bone > bone) {
                break;
            }
            half.noalias() += other.block * motions.block<4, 3>(4 * other.bone, 0);
        }
        total += 2 * half.cwiseProduct(own).sum();
    }
    return total;
}

void MotionSolver::settle(Eigen::MatrixXd& motions, const Eigen::MatrixXd& pushes) const {
    constexpr int sweeps = 50;
    Eigen::MatrixXd before = motions;
    for (int count = 0, run = 0; count < sweeps; ++count) {
        const Eigen::MatrixXd ahead = motions + (motions - before) * (run / (run + 3.0));
        before = std::exchange(motions, ahead);
        sweep(motions, pushes);
        // A sweep that pulls back against the momentum ends it.
        run = (motions - ahead).cwiseProduct(motions - before).sum() < 0 ? 0 : run + 1;
    }
}

double improveMotions(const FitTerms& terms, FitRig& rig, int sweeps) {
    const MotionSolver solver(terms, rig);
    const Eigen::MatrixXd pushes = inEveryFrame(terms, solver.pushesFrom(terms.goals));
    std::vector<double> costs(terms.basis.frames.size());
    parallelFor(costs.size(), [&](std::size_t frame) {
        const auto column = 3 * Eigen::Index(frame);
        for (int count = 0; count < sweeps; ++count) {
            solver.sweep(rig.motions.middleCols(column, 3), pushes.middleCols(column, 3));
        }
        costs[frame] = solver.cost(rig.motions.middleCols(column, 3), pushes.middleCols(column, 3));
    });
    return std::accumulate(costs.begin(), costs.end(), solver.weightCost());
}

void followSkin(const FitTerms& terms, FitRig& rig, Eigen::Index bone) {
    if (terms.keepsMotion(bone)) {
        return;
    }
    Eigen::Matrix4d own = Eigen::Matrix4d::Zero();
    Eigen::MatrixXd ofShapes = Eigen::MatrixXd::Zero(4, terms.basis.shapes.rows());
    for (Eigen::Index vertex = 0; vertex < terms.vertexCount(); ++vertex) {
        const auto* found = std::ranges::find(rig.weights[vertex], bone, &BoneWeight::bone);
        if (found != rig.weights[vertex].end()) {
            const Eigen::Vector4d point = terms.point(vertex) * (found->weight * found->weight);
            own += point * terms.point(vertex).transpose();
            ofShapes += point.lazyProduct(terms.basis.shapes.col(vertex).transpose());
        }
    }
    const Eigen::MatrixXd pushes = inEveryFrame(terms, ofShapes);
    for (Eigen::Index column = 0; own(3, 3) > 0 && column < pushes.cols(); column += 3) {
        rig.motions.block<4, 3>(4 * bone, column) =
            rigidMotion(own, pushes.middleCols<3>(column), Motion::Zero());
    }
}

} // namespace furrow
