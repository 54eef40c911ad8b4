// glTF's node transforms, and the animations that key them.
#include "model/character/stored/pose.h"
#include "model/import/gltf/gltf_parts.h"

namespace furrow {
namespace {

enum class GltfPath { Translation, Rotation, Scale, Weights };
enum class GltfInterpolation { Step, Linear, Cubic };

struct GltfChannel {
    std::size_t node = 0;
    GltfPath path = GltfPath::Translation;
    GltfInterpolation interpolation = GltfInterpolation::Linear;
    std::vector<float> times;
    /// A cubic key has three values: its tangent in, itself and its tangent out.
    std::vector<float> values;
    std::size_t width = 0; ///< of one value

    std::size_t valuesPerKey() const { return interpolation == GltfInterpolation::Cubic ? 3 : 1; }

    /// `tangent` is -1 or 1 for one of a cubic key's.
    Eigen::VectorXd key(std::size_t index, int tangent = 0) const {
        const std::size_t first =
            (index * valuesPerKey() + valuesPerKey() / 2 + std::size_t(tangent)) * width;
        return Eigen::Map<const Eigen::VectorXf>(&values[first], Eigen::Index(width))
            .cast<double>();
    }

    /// As appendix C of the specification has it.
    Eigen::VectorXd at(double time) const {
        const auto next = std::size_t(std::ranges::upper_bound(times, time) - times.begin());
        if (next == 0 || next == times.size() || interpolation == GltfInterpolation::Step) {
            return key(next == 0 ? 0 : next - 1);
        }
        const double span = double(times[next]) - times[next - 1];
        const double t = (time - times[next - 1]) / span;
        const Eigen::VectorXd from = key(next - 1);
        const Eigen::VectorXd to = key(next);
        if (interpolation == GltfInterpolation::Cubic) {
            const double eased = t * t * (3 - 2 * t);
            return from + (to - from) * eased +
                   span * t * (1 - t) * ((1 - t) * key(next - 1, 1) - t * key(next, -1));
        }
        if (path == GltfPath::Rotation) {
            return Eigen::Quaterniond(from.data())
                .normalized()
                .slerp(t, Eigen::Quaterniond(to.data()).normalized())
                .coeffs();
        }
        return from + (to - from) * t;
    }

    void apply(double time, GltfNodes& nodes) const {
        const Eigen::VectorXd value = at(time);
        GltfTransform& transform = nodes.transforms[node];
        if (path == GltfPath::Weights) {
            for (std::size_t shape = 0; shape < std::min(width, nodes.weights[node].size());
                 ++shape) {
                nodes.weights[node][shape] = saneOr(value[Eigen::Index(shape)], 0);
            }
            return;
        }
        transform.matrix.reset();
        if (path == GltfPath::Rotation) {
            transform.rotation = Eigen::Quaterniond(value.data());
        } else {
            (path == GltfPath::Scale ? transform.scale : transform.translation) =
                Eigen::Vector3d(value.data());
        }
    }
};

GltfChannel readChannel(GltfFile& file, const tinygltf::AnimationSampler& sampler, std::size_t node,
                        GltfPath path) {
    GltfChannel channel{node, path, GltfInterpolation::Linear,
                        file.floats(sampler.input, 1).numbers,
                        file.floats(sampler.output, 1).numbers};
    if (sampler.interpolation == "STEP") {
        channel.interpolation = GltfInterpolation::Step;
    } else if (sampler.interpolation == "CUBICSPLINE") {
        channel.interpolation = GltfInterpolation::Cubic;
    }
    const std::size_t count = channel.times.size() * channel.valuesPerKey();
    channel.width = count == 0 ? 0 : channel.values.size() / count;
    const bool fits = path == GltfPath::Weights
                          ? channel.width > 0
                          : channel.width == (path == GltfPath::Rotation ? 4 : 3);
    if (!fits ||
        !std::ranges::all_of(channel.times, [](float time) { return std::isfinite(time); }) ||
        !std::ranges::is_sorted(channel.times)) {
        throw Error("Its keys are damaged.");
    }
    return channel;
}

} // namespace

SceneMoment GltfNodes::moment() const {
    SceneMoment moment{{}, weights};
    moment.world.reserve(transforms.size());
    for (const GltfTransform& own : transforms) {
        Affine local = Affine::Identity();
        if (own.matrix) {
            local = *own.matrix;
        } else {
            local.translation() = own.translation;
            local.linear() =
                own.rotation.normalized().toRotationMatrix() * keptOffZero(own.scale).asDiagonal();
        }
        const std::optional<std::size_t> parent = parents[moment.world.size()];
        moment.world.push_back((parent ? moment.world[*parent] : upright) * local);
    }
    return moment;
}

SceneAnimation readGltfAnimation(GltfFile& file, const tinygltf::Animation& animation,
                                 const std::shared_ptr<const GltfNodes>& nodes) {
    static const QStringList paths{"translation", "rotation", "scale", "weights"};
    SceneAnimation result{.name = QString::fromStdString(animation.name), .start = 0};
    std::vector<GltfChannel> channels;
    for (const tinygltf::AnimationChannel& source : animation.channels) {
        // The others are an extension's, which is named in a warning.
        const qsizetype path = paths.indexOf(QString::fromStdString(source.target_path));
        const std::optional<std::size_t> node =
            path < 0 || source.target_node < 0
                ? std::nullopt
                : gltfItem(nodes->sceneNodeOf, source.target_node, "node");
        if (!node) {
            continue;
        }
        const GltfChannel& channel = channels.emplace_back(readChannel(
            file, gltfItem(animation.samplers, source.sampler, "sampler"), *node, GltfPath(path)));
        result.keyTimes.insert(channel.times.begin(), channel.times.end());
        for (std::size_t key = 1; key < channel.times.size(); ++key) {
            const bool steps = channel.interpolation == GltfInterpolation::Step ||
                               channel.times[key] == channel.times[key - 1];
            if (steps && channel.key(key) != channel.key(key - 1)) {
                result.jumps.insert(channel.times[key]);
            }
        }
        if (channel.path != GltfPath::Weights) {
            result.keyedNodes.insert(*node);
        }
        for (std::size_t shape = 0;
             channel.path == GltfPath::Weights && shape < nodes->weights[*node].size(); ++shape) {
            result.keyedShapes.insert({*node, shape});
        }
    }
    result.at = [nodes, channels = std::move(channels)](double time) {
        GltfNodes posed = *nodes;
        for (const GltfChannel& channel : channels) {
            channel.apply(time, posed);
        }
        return posed.moment();
    };
    return result;
}

} // namespace furrow
