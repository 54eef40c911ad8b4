#include "model/capture/track/lighting.h"

#include <Eigen/Cholesky>

namespace furrow {
namespace {

using Harmonics = Eigen::Matrix<float, 9, 1>;

Harmonics harmonicsOf(QVector3D n) {
    return Harmonics({{1, n.x(), n.y(), n.z(), n.x() * n.y(), n.x() * n.z(), n.y() * n.z(),
                       square(n.x()) - square(n.y()), square(n.z())}});
}

} // namespace

GreyMap litLike(const UnlitPicture& skin, const GreyMap& frame) {
    Eigen::Matrix<double, 9, 9> normal = Eigen::Matrix<double, 9, 9>::Zero();
    Eigen::Matrix<double, 9, 1> target = Eigen::Matrix<double, 9, 1>::Zero();
    const int stride = std::max(frame.height() / 100, 1);
    for (int y = 0; y < frame.height(); y += stride) {
        for (int x = 0; x < frame.width(); x += stride) {
            if (const double weight = skin.weights.at(x, y); weight > 0) {
                const Eigen::Matrix<double, 9, 1> row =
                    (harmonicsOf(skin.normals.at(x, y)) * skin.albedo.at(x, y)).cast<double>();
                normal.noalias() += weight * row * row.transpose();
                target += weight * frame.at(x, y) * row;
            }
        }
    }
    normal.diagonal().tail<8>().array() += 1e-4 * normal(0, 0);
    normal.diagonal().array() += 1;
    const Harmonics light = normal.ldlt().solve(target).cast<float>();

    GreyMap lit = frame;
    for (std::size_t at = 0; at < lit.texels().size(); ++at) {
        if (skin.weights.texels()[at] > 0) {
            lit.texels()[at] =
                skin.albedo.texels()[at] * light.dot(harmonicsOf(skin.normals.texels()[at]));
        }
    }
    return lit;
}

} // namespace furrow
