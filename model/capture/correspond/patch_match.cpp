#include "model/capture/correspond/patch_match.h"

#include "model/capture/correspond/read_four.h"

#include <Eigen/Cholesky>
#include <Eigen/LU>

namespace furrow {
namespace {

constexpr int patchTexels = SkinPatch::side * SkinPatch::side;
constexpr float patchMiddle = (SkinPatch::side - 1) / 2.0F;

struct PatchLayout {
    Eigen::Array<float, patchTexels, 1> x, y, window;
};

const PatchLayout& patchLayout() {
    static const PatchLayout layout = [] {
        PatchLayout made;
        for (int index = 0; index < patchTexels; ++index) {
            const int row = index / SkinPatch::side;
            made.x[index] = float(index % SkinPatch::side) - patchMiddle;
            made.y[index] = float(row) - patchMiddle;
        }
        // The square root of a Gaussian's weights, since both pictures are multiplied by it.
        constexpr float sigma = 6;
        made.window = (-(made.x.square() + made.y.square()) / (4 * sigma * sigma)).exp();
        return made;
    }();
    return layout;
}

/// Reads a square of `count` texels a side through a match, row by row. Zero outside the picture.
void readThrough(const Raster<float>& picture, const PatchMatch& match, int count, float* out) {
    const float half = float(count - 1) / 2;
    const Eigen::Array2f reach = match.stretch.cwiseAbs().rowwise().sum().array() * half + 0.01F;
    const Eigen::Array2f last(float(picture.width() - 1), float(picture.height() - 1));
    const bool isWithin =
        (match.centre.array() > reach).all() && (match.centre.array() + reach < last).all();

    for (int row = 0; row < count; ++row) {
        const Eigen::Vector2f start =
            match.centre + match.stretch * Eigen::Vector2f(-half, float(row) - half);
        // Four texels at a time, which the count is a multiple of.
        for (int column = 0; column < count; column += 4, out += 4) {
            const Eigen::Array4f steps = Eigen::Array4f(0, 1, 2, 3) + float(column);
            const Eigen::Array4f x = start.x() + match.stretch(0, 0) * steps;
            const Eigen::Array4f y = start.y() + match.stretch(1, 0) * steps;
            if (isWithin) {
                Eigen::Array4f::Map(out) = readFour(picture, x, y);
            } else {
                const auto isOn = (x >= 0 && y >= 0 && x < last.x() && y < last.y()).eval();
                Eigen::Array4f::Map(out) =
                    isOn.select(readFour(picture, isOn.select(x, 0), isOn.select(y, 0)), 0);
            }
        }
    }
}

/// Skin stretches and the view of it turns, but not by this much.
bool isPlausibleStretch(const Eigen::Matrix2f& stretch) {
    const float squares = stretch.squaredNorm();
    const float area = stretch.determinant();
    return area > 0.15F && squares < 25 && squares < 6 * area;
}

} // namespace

SkinPatch::SkinPatch(const Raster<float>& target, QPoint topLeft) {
    constexpr int framedSide = side + 2;
    Eigen::Matrix<float, framedSide, framedSide> framed; // x runs down its columns
    framed.setZero();
    const QRect wanted(topLeft - QPoint(1, 1), QSize(framedSide, framedSide));
    const QRect area = wanted & QRect({}, target.size());
    for (int y = area.top(); y <= area.bottom(); ++y) {
        std::copy_n(&target.at(area.left(), y), area.width(),
                    &framed(area.left() - wanted.left(), y - wanted.top()));
    }
    using Square = Eigen::Map<Eigen::Matrix<float, side, side>>;
    Square(m_values.data()) = framed.block<side, side>(1, 1);
    if ((m_values.array() != 0).count() < patchTexels / 2) {
        return;
    }
    const PatchLayout& layout = patchLayout();
    m_window = (m_values.array() != 0).select(layout.window, 0);
    m_values.array() *= m_window.array();
    m_norm = m_values.norm();

    Square(m_descent.col(0).data()) =
        (framed.block<side, side>(2, 1) - framed.block<side, side>(0, 1)) / 2;
    Square(m_descent.col(1).data()) =
        (framed.block<side, side>(1, 2) - framed.block<side, side>(1, 0)) / 2;
    for (int axis = 0; axis < 2; ++axis) {
        m_descent.col(axis).array() *= m_window.array();
        m_descent.col(2 + axis) = m_descent.col(axis).array() * layout.x;
        m_descent.col(4 + axis) = m_descent.col(axis).array() * layout.y;
    }
    Eigen::Matrix<float, 6, 6> hessian;
    for (int row = 0; row < 6; ++row) {
        for (int column = 0; column <= row; ++column) {
            hessian(row, column) = hessian(column, row) =
                m_descent.col(row).dot(m_descent.col(column));
        }
    }
    // Damped, so that what the patch cannot tell stays as it was guessed.
    hessian.diagonal().head<2>().array() += 0.005F * square(m_norm);
    hessian.diagonal().tail<4>().array() += 4 * square(m_norm);
    m_inverseHessian = hessian.llt().solve(Eigen::Matrix<float, 6, 6>::Identity());
}

std::optional<PatchMatch> SkinPatch::refine(const Raster<float>& source,
                                            const PatchMatch& guess) const {
    constexpr int mostSteps = 10;
    constexpr float settled = 0.08F; // texels
    constexpr float furthest = 3;
    PatchMatch match = guess;
    Values seen;
    for (int step = 0; step < mostSteps; ++step) {
        if (!isPlausibleStretch(match.stretch) ||
            !((guess.stretch.inverse() * (match.centre - guess.centre)).norm() < furthest)) {
            return std::nullopt;
        }
        readThrough(source, match, side, seen.data());
        seen.array() *= m_window.array();
        const float norm = seen.norm();
        if (norm < 0.2F * m_norm) {
            return std::nullopt;
        }
        match.score = seen.dot(m_values) / (norm * m_norm);
        if (step >= 2 && match.score < 0.2F) {
            return std::nullopt;
        }
        // Dividing by the score scales the shared pattern, and not the noise, to the target's.
        seen = seen * (m_norm / (norm * std::max(match.score, 0.6F))) - m_values;
        const Eigen::Matrix<float, 6, 1> change =
            m_inverseHessian * m_descent.transpose().lazyProduct(seen).eval();
        match.stretch *=
            (Eigen::Matrix2f::Identity() + Eigen::Map<const Eigen::Matrix2f>(change.data() + 2))
                .inverse();
        match.centre -= match.stretch * change.head<2>();
        if (change.head<2>().norm() + 3 * change.tail<4>().norm() < settled) {
            break;
        }
    }
    return isPlausibleStretch(match.stretch) ? std::optional(match) : std::nullopt;
}

std::optional<PatchMatch> SkinPatch::search(const Raster<float>& source, const PatchMatch& guess,
                                            int reach) const {
    if (!isPlausibleStretch(guess.stretch)) {
        return std::nullopt;
    }
    const int count = side + 2 * reach;
    Eigen::MatrixXf around(count, count);
    readThrough(source, guess, count, around.data());
    const Values weighted = m_values.cwiseProduct(m_window);
    const Eigen::Map<const Eigen::Matrix<float, side, side>> pattern(weighted.data());
    // The contrast is even, so plain correlation ranks the places as the normalised one would.
    float best = 0;
    Eigen::Vector2f bestStep = Eigen::Vector2f::Zero();
    for (int y = 0; y <= 2 * reach; ++y) {
        for (int x = 0; x <= 2 * reach; ++x) {
            if (const float sum = around.block<side, side>(x, y).cwiseProduct(pattern).sum();
                sum > best) {
                best = sum;
                bestStep = {float(x - reach), float(y - reach)};
            }
        }
    }
    return refine(source, guess.carried(bestStep));
}

} // namespace furrow
