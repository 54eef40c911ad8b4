#include "model/capture/pca/frame_analysis.h"

#include "model/base/core/parallel.h"
#include "model/base/core/random.h"
#include "model/base/core/symmetric_eigen.h"

namespace furrow {
namespace {

using Eigen::MatrixXd;
using Eigen::MatrixXf;

/// Work is split by these, and not by thread, so that the sums are the same on any machine.
constexpr Eigen::Index texelsInChunk = 2048;
/// Directions beyond those asked for, which make the last ones converge.
constexpr int spareDirections = 10;

/// Calls visit(chunk, first, count) on all cores.
template <class Visit>
void forChunks(Eigen::Index columns, const Visit& visit) {
    parallelFor((columns + texelsInChunk - 1) / texelsInChunk, [&](std::size_t chunk) {
        const Eigen::Index first = Eigen::Index(chunk) * texelsInChunk;
        visit(chunk, first, std::min(texelsInChunk, columns - first));
    });
}

/// The rows' inner products, with each column counted by `scales` if there are any.
MatrixXd innerProducts(const MatrixXf& rows, std::span<const float> scales) {
    MatrixXd sum = MatrixXd::Zero(rows.rows(), rows.rows());
    for (Eigen::Index first = 0; first < rows.cols(); first += texelsInChunk) {
        MatrixXd part =
            rows.middleCols(first, std::min(texelsInChunk, rows.cols() - first)).cast<double>();
        for (Eigen::Index column = 0; column < part.cols() && !scales.empty(); ++column) {
            part.col(column) *= std::sqrt(double(scales[first + column]));
        }
        sum.noalias() += part * part.transpose();
    }
    return sum;
}

/// What to multiply rows with these inner products by to make them orthonormal. Directions that
/// are no more than rounding are dropped.
MatrixXd whitening(const MatrixXd& products) {
    const SymmetricEigen solver(products);
    const Eigen::VectorXd& values = solver.values;
    const Eigen::Index kept = (values.array() > std::max(1e-10 * values.maxCoeff(), 1e-3)).count();
    return values.tail(kept).cwiseSqrt().cwiseInverse().asDiagonal() *
           solver.vectors.rightCols(kept).transpose();
}

MatrixXf mixedRows(const MatrixXd& mixing, const MatrixXf& rows) {
    MatrixXf mixed(mixing.rows(), rows.cols());
    forChunks(rows.cols(), [&](std::size_t /*chunk*/, Eigen::Index first, Eigen::Index count) {
        const MatrixXd part = rows.middleCols(first, count).cast<double>();
        mixed.middleCols(first, count) = MatrixXd(mixing * part).cast<float>();
    });
    return mixed;
}

/// X is the texels by the samples, less the mean. All else has a row for each direction.
class Sweeps {
public:
    Sweeps(const FrameSource& frames, Progress& progress)
        : m_frames(frames), m_progress(progress), m_mean(frames.size), m_energy(frames.size) {}

    static constexpr int count = 3;

    const Raster<float>& mean() const { return m_mean; }
    const Raster<float>& energy() const { return m_energy; }

    /// Finds the mean, and returns random mixes of the samples.
    MatrixXf sketch(int directions) {
        Random random(1);
        MatrixXf signs(directions, 3 * m_frames.count);
        std::ranges::generate(std::span(signs.data(), signs.size()),
                              [&] { return 2 * random.next() - 1; });
        MatrixXf mixes = MatrixXf::Zero(directions, texelCount());
        Eigen::VectorXd sums = Eigen::VectorXd::Zero(texelCount());
        Eigen::VectorXd squares = sums;
        forBatches([&](const std::vector<QImage>& batch, Eigen::Index sample) {
            forChunks(texelCount(), [&](std::size_t, Eigen::Index first, Eigen::Index length) {
                const MatrixXf part = samplesOf(batch, first, length);
                // These are whole numbers below 2^24, and so exact.
                sums.segment(first, length) += part.rowwise().sum().cast<double>();
                squares.segment(first, length) += part.rowwise().squaredNorm().cast<double>();
                mixes.middleCols(first, length).noalias() +=
                    signs.middleCols(sample, part.cols()) * part.transpose();
            });
        });
        const Eigen::VectorXf total = signs.rowwise().sum();
        for (Eigen::Index texel = 0; texel < texelCount(); ++texel) {
            const double mean = sums[texel] / double(signs.cols());
            m_mean.texels()[texel] = float(mean);
            m_energy.texels()[texel] = float(std::max(squares[texel] - mean * sums[texel], 0.0));
            mixes.col(texel) -= total * float(mean);
        }
        return mixes;
    }

    /// Gives weights = pictures · X, and returns weights · Xᵀ.
    MatrixXf refine(const MatrixXf& pictures, MatrixXf& weights) {
        weights.setZero(pictures.rows(), Eigen::Index(3) * m_frames.count);
        MatrixXf refined = MatrixXf::Zero(pictures.rows(), texelCount());
        std::vector<MatrixXf> shares((texelCount() + texelsInChunk - 1) / texelsInChunk);
        forBatches([&](const std::vector<QImage>& batch, Eigen::Index sample) {
            forChunks(texelCount(),
                      [&](std::size_t chunk, Eigen::Index first, Eigen::Index length) {
                          shares[chunk].noalias() =
                              pictures.middleCols(first, length) * samplesOf(batch, first, length);
                      });
            auto own = weights.middleCols(sample, 3 * std::ssize(batch));
            for (const MatrixXf& share : shares) {
                own += share;
            }
            forChunks(texelCount(), [&](std::size_t, Eigen::Index first, Eigen::Index length) {
                refined.middleCols(first, length).noalias() +=
                    own * samplesOf(batch, first, length).transpose();
            });
        });
        return refined;
    }

private:
    Eigen::Index texelCount() const { return std::ssize(m_mean.texels()); }

    /// Calls visit(frames, first sample) for a few frames at a time.
    void forBatches(const std::function<void(const std::vector<QImage>&, Eigen::Index)>& visit) {
        const int most = int(std::clamp<Eigen::Index>((1 << 25) / texelCount(), 2, 24));
        for (int first = 0; first < m_frames.count; first += most) {
            m_progress.report((m_done + double(first) / m_frames.count) / count);
            std::vector<QImage> batch(std::min(most, m_frames.count - first));
            parallelFor(batch.size(), [&](std::size_t index) {
                batch[index] = m_frames.frame(first + int(index));
            });
            visit(batch, Eigen::Index(3) * first);
        }
        ++m_done;
    }

    /// Some rows of X. The mean is zero until it is known.
    MatrixXf samplesOf(const std::vector<QImage>& batch, Eigen::Index first,
                       Eigen::Index length) const {
        MatrixXf part(length, 3 * batch.size());
        const float* mean = &m_mean.texels()[first];
        float* red = part.data();
        for (const QImage& frame : batch) {
            const uchar* texel = frame.constBits() + 4 * first;
            for (Eigen::Index index = 0; index < length; ++index, texel += 4) {
                red[index] = float(texel[0]) - mean[index];
                red[index + length] = float(texel[1]) - mean[index];
                red[index + 2 * length] = float(texel[2]) - mean[index];
            }
            red += 3 * length;
        }
        return part;
    }

    const FrameSource& m_frames;
    Progress& m_progress;
    Raster<float> m_mean, m_energy;
    int m_done = 0;
};

std::vector<float> valuesOf(const MatrixXf& matrix) {
    return {matrix.data(), matrix.data() + matrix.size()};
}

} // namespace

PrincipalComponents analyseFrames(const FrameSource& frames, int rank,
                                  const Raster<float>& importance, Progress& progress) {
    const std::span<const float> scales = importance.texels();
    Sweeps sweeps(frames, progress);
    MatrixXf pictures = sweeps.sketch(std::min(rank + spareDirections, 3 * frames.count));
    MatrixXf weights;
    for (int sweep = 1; sweep < Sweeps::count && pictures.rows() > 0; ++sweep) {
        pictures = mixedRows(whitening(innerProducts(pictures, scales)), pictures);
        for (Eigen::Index texel = 0; texel < std::ssize(scales); ++texel) {
            pictures.col(texel) *= scales[texel];
        }
        pictures = sweeps.refine(pictures, weights);
        // Mixing both alike keeps pictures = weights · Xᵀ.
        const MatrixXd mixing =
            weights.rows() > 0 ? whitening(innerProducts(weights, {})) : MatrixXd();
        weights = mixedRows(mixing, weights);
        pictures = mixedRows(mixing, pictures);
    }
    PrincipalComponents found{3 * frames.count, std::min(rank, int(pictures.rows())), sweeps.mean(),
                              sweeps.energy()};
    if (found.rank > 0) {
        const SymmetricEigen solver(innerProducts(pictures, scales));
        const MatrixXd strongest =
            solver.vectors.rightCols(found.rank).rowwise().reverse().transpose();
        pictures = mixedRows(strongest, pictures);
        found.components = valuesOf(pictures);
        found.weights = valuesOf(mixedRows(strongest, weights));
    }
    return found;
}

} // namespace furrow
