#include "model/rigging/skinning/frame_basis.h"

#include "model/base/core/parallel.h"
#include "model/base/core/symmetric_eigen.h"

#include <numeric>

namespace furrow {
namespace {

constexpr std::size_t mostWorkingFrames = 256;
constexpr Eigen::Index mostBasisShapes = 40;
/// Of the animation's energy.
constexpr double negligibleShare = 1e-10;

/// A few vertices of every frame, by which frames are compared.
Eigen::MatrixXf sketchFrames(const FitSpace& space, Progress& progress) {
    const Eigen::Index stride = space.rest().cols() / 400 + 1;
    const Eigen::Index count = space.rest().cols() / stride;
    const std::size_t frames = space.problem().frameCount;
    Eigen::MatrixXf sketches(3 * count, frames);
    parallelFor(frames, [&](std::size_t frame) {
        progress.report(0.5 * double(frame) / double(frames));
        const Eigen::Matrix3Xd offsets = space.frame(frame).offsets;
        for (Eigen::Index vertex = 0; vertex < count; ++vertex) {
            sketches.block<3, 1>(3 * vertex, Eigen::Index(frame)) =
                offsets.col(vertex * stride).cast<float>();
        }
    });
    return sketches;
}

void chooseFrames(const FitSpace& space, FrameBasis& basis, Progress& progress) {
    const std::size_t count = space.problem().frameCount;
    basis.nearest.resize(count);
    if (count <= mostWorkingFrames) {
        std::iota(basis.nearest.begin(), basis.nearest.end(), 0);
        basis.frames = basis.nearest;
        return;
    }
    const Eigen::MatrixXf sketches = sketchFrames(space, progress);
    std::vector<float> distances(count, Bounds::huge);
    const std::size_t even = mostWorkingFrames / 2;
    for (std::size_t chosen = 0; chosen < mostWorkingFrames; ++chosen) {
        progress.poll();
        const std::size_t next =
            chosen < even ? chosen * count / even
                          : std::size_t(std::ranges::max_element(distances) - distances.begin());
        basis.frames.push_back(next);
        for (std::size_t frame = 0; frame < count; ++frame) {
            const float distance =
                (sketches.col(Eigen::Index(frame)) - sketches.col(Eigen::Index(next)))
                    .squaredNorm();
            if (distance < distances[frame]) {
                distances[frame] = distance;
                basis.nearest[frame] = chosen;
            }
        }
    }
}

/// The principal components, from the frames' products with one another.
Eigen::MatrixXd principalAmounts(const Eigen::MatrixXf& offsets, Progress& progress) {
    const Eigen::Index frames = offsets.cols();
    std::vector<Eigen::MatrixXd> parts(32, Eigen::MatrixXd::Zero(frames, frames));
    forEachRun(offsets.rows(), parts.size(),
               [&](std::size_t run, Eigen::Index first, Eigen::Index end) {
                   progress.poll();
                   const Eigen::MatrixXd rows =
                       offsets.middleRows(first, end - first).cast<double>().transpose();
                   if (end > first) { // or Eigen divides by zero
                       parts[run].selfadjointView<Eigen::Lower>().rankUpdate(rows);
                   }
               });
    Eigen::MatrixXd products = Eigen::MatrixXd::Zero(frames, frames); // its lower half
    for (const Eigen::MatrixXd& part : parts) {
        products += part;
    }
    const SymmetricEigen solver(products);
    Eigen::Index kept = 1;
    while (kept < std::min(frames, mostBasisShapes) &&
           solver.values[frames - 1 - kept] > negligibleShare * products.trace()) {
        ++kept;
    }
    return solver.vectors.rightCols(kept);
}

} // namespace

FrameBasis findFrameBasis(const FitSpace& space, Progress& progress) {
    FrameBasis basis;
    chooseFrames(space, basis, progress);
    const Eigen::Index vertices = space.rest().cols();
    Eigen::MatrixXf offsets(3 * vertices, basis.frames.size());
    basis.toWorld.resize(basis.frames.size());
    parallelFor(basis.frames.size(), [&](std::size_t index) {
        progress.poll();
        const FitFrame frame = space.frame(basis.frames[index]);
        offsets.col(Eigen::Index(index)) = frame.offsets.reshaped().cast<float>();
        basis.toWorld[index] = frame.toWorld;
    });
    basis.amounts = principalAmounts(offsets, progress);
    basis.shapes.resize(3 * basis.amounts.cols(), vertices);
    forEachRun(vertices, 64, [&](std::size_t /*run*/, Eigen::Index first, Eigen::Index end) {
        const Eigen::MatrixXd rows =
            offsets.middleRows(3 * first, 3 * (end - first)).cast<double>();
        const Eigen::MatrixXd inBasis = rows * basis.amounts;
        for (Eigen::Index vertex = first; vertex < end; ++vertex) {
            basis.shapes.col(vertex) = inBasis.middleRows<3>(3 * (vertex - first)).reshaped();
        }
    });
    return basis;
}

} // namespace furrow
