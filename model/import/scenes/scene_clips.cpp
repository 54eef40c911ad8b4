#include "model/import/scenes/scene_clips.h"

#include "model/base/core/error.h"
#include "model/base/core/vectors.h"

namespace furrow {
namespace {

constexpr float weightNoise = 1e-4F;

/// So that no curve, however wild, gives more keys than this.
constexpr double mostSubdivisions = 30'000;

Eigen::Vector3d columnLengths(const Eigen::Matrix3d& matrix) {
    return matrix.colwise().norm().transpose();
}

} // namespace

/// Collects the samples of one animation, in rising time.
class SceneSampler::Recorder {
public:
    Recorder(const SceneSampler& sampler, const SceneAnimation& animation, double start)
        : m_sampler(sampler), m_start(start), m_weights(sampler.m_shapes.size()),
          m_bones(sampler.m_skeleton.bones().size()) {
        for (const NodeShape shape : animation.keyedShapes) {
            if (const QString name = sampler.m_shapes.fileNameOf(shape);
                !indexOfName(m_take.channels, name)) {
                m_take.channels.push_back({name});
                m_channelSources.push_back(shape);
            }
        }
        if (!animation.keyedNodes.empty()) {
            listTakeBones(animation);
        }
    }

    void add(const Sample& sample) {
        const auto time = float(sample.time - m_start);
        for (std::size_t shape = 0; shape < m_weights.size(); ++shape) {
            appendKey(m_weights[shape], {time, sample.weights[shape]}, 0);
        }
        for (std::size_t bone = 0; bone < m_bones.size(); ++bone) {
            for (std::size_t channel = 0; channel < boneChannels.size(); ++channel) {
                appendKey(m_bones[bone][channel],
                          {time, sample.bones[bone].*boneChannels[channel].ofBone},
                          m_sampler.m_noise[channel] / 100);
            }
        }
        for (std::size_t channel = 0; channel < m_channelSources.size(); ++channel) {
            const auto [node, shape] = m_channelSources[channel];
            m_take.channels[channel].keys.push_back(
                {time, saneOr(sample.moment.weights[node][shape], 0)});
        }
        for (std::size_t node = 0; node < m_take.bones.size(); ++node) {
            m_take.bones[node].keys.push_back({time, placeOf(sample.moment, node)});
        }
    }

    SampledAnimation finish(const QString& name, std::size_t frames, float seconds) && {
        m_take.name = name;
        m_take.frames = frames;
        m_take.seconds = seconds;
        m_take.millimetresPerUnit = m_sampler.m_scene.millimetresPerUnit;
        Clip clip = emptyClipFor(m_take);
        // A channel that the file's pose uses needs a track even at zero, to overrule that pose.
        const auto keep = [](auto& tracks, const auto& shown, auto id, auto& keys, float noise) {
            if (shown.contains(id) || !staysAtZero(keys, noise)) {
                tracks[id] = Shared(std::move(keys));
            }
        };
        const Pose& shown = m_sampler.m_shownPose;
        for (std::size_t shape = 0; shape < m_weights.size(); ++shape) {
            keep(clip.weights, shown.weights, m_sampler.m_shapes.idOf(shape), m_weights[shape], 0);
        }
        for (std::size_t bone = 0; bone < m_bones.size(); ++bone) {
            for (std::size_t index = 0; index < boneChannels.size(); ++index) {
                const BoneChannel& channel = boneChannels[index];
                keep(clip.*channel.ofClip, shown.*channel.ofPose,
                     m_sampler.m_skeleton.bones()[bone].id, m_bones[bone][index],
                     m_sampler.m_noise[index]);
            }
        }
        return {std::move(clip), std::move(m_take)};
    }

private:
    void listTakeBones(const SceneAnimation& animation) {
        const FileScene& scene = m_sampler.m_scene;
        const SceneSkeleton& skeleton = m_sampler.m_skeleton;
        // Where a bone and an object share a name, it means the bone.
        NameMaker names;
        for (const Bone& bone : skeleton.bones()) {
            names.take(bone.name);
        }
        for (std::size_t node = 0; node < scene.nodes.size(); ++node) {
            const int bone = skeleton.boneOf(node);
            const Affine& rest = skeleton.restOf(node);
            m_take.bones.push_back({bone == Bone::noParent ? names.take(scene.nodes[node].name)
                                                           : skeleton.bones()[bone].name,
                                    {toQt(rest.translation()), orientationOf(rest)},
                                    {},
                                    animation.keyedNodes.contains(node),
                                    skeleton.isInSkin(node)});
        }
    }

    BonePlace placeOf(const SceneMoment& moment, std::size_t node) const {
        const Affine& world = moment.world[node];
        const Eigen::Vector3d scale =
            columnLengths(world.linear())
                .cwiseQuotient(columnLengths(m_sampler.m_skeleton.restOf(node).linear()));
        const BonePlace place{toQt(world.translation()), orientationOf(world), toQt(scale)};
        if (!(length(place.position) + place.orientation.length() + length(place.scale) < 1e12F)) {
            throw Error(
                phrase("The animation of \"%1\" is damaged.", m_sampler.m_scene.nodes[node].name));
        }
        return place;
    }

    const SceneSampler& m_sampler;
    double m_start;
    std::vector<std::vector<Key<float>>> m_weights;
    std::vector<std::array<std::vector<Key<QVector3D>>, boneChannels.size()>> m_bones;
    Take m_take;
    std::vector<NodeShape> m_channelSources;
};

SceneSampler::SceneSampler(const FileScene& scene, const SceneSkeleton& skeleton,
                           const SceneShapes& shapes, float size)
    : m_scene(scene), m_skeleton(skeleton), m_shapes(shapes),
      m_noise{0.004F, 4e-6F * size, 5e-5F, 5e-5F} {
    const Sample shown = sampleOf(scene.shown, 0);
    for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
        setValue(m_shownPose.weights, shapes.idOf(shape), shown.weights[shape]);
    }
    for (std::size_t bone = 0; bone < shown.bones.size(); ++bone) {
        for (std::size_t index = 0; index < boneChannels.size(); ++index) {
            const BoneChannel& channel = boneChannels[index];
            if (const QVector3D value = shown.bones[bone].*channel.ofBone;
                length(value) > m_noise[index]) {
                (m_shownPose.*channel.ofPose)[skeleton.bones()[bone].id] = value;
            }
        }
    }
}

SceneSampler::Sample SceneSampler::sampleOf(SceneMoment moment, double time) const {
    Sample sample{time, {}, m_skeleton.poseAt(moment), m_shapes.weightsAt(moment)};
    sample.moment = std::move(moment);
    return sample;
}

bool SceneSampler::liesOnLine(const Sample& from, const Sample& between, const Sample& to,
                              float slack) const {
    const auto share = float((between.time - from.time) / (to.time - from.time));
    for (std::size_t shape = 0; shape < between.weights.size(); ++shape) {
        if (std::abs(mix(from.weights[shape], to.weights[shape], share) - between.weights[shape]) >
            slack * weightNoise) {
            return false;
        }
    }
    for (std::size_t bone = 0; bone < between.bones.size(); ++bone) {
        for (std::size_t index = 0; index < boneChannels.size(); ++index) {
            const auto valueIn = [&](const Sample& sample) {
                return sample.bones[bone].*boneChannels[index].ofBone;
            };
            const QVector3D miss =
                boneChannels[index].kind == ChannelKind::Rotation
                    ? rotationVectorOf(QQuaternion::slerp(quaternionOf(valueIn(from)),
                                                          quaternionOf(valueIn(to)), share) *
                                       quaternionOf(-valueIn(between)))
                    : mix(valueIn(from), valueIn(to), share) - valueIn(between);
            if (length(miss) > slack * m_noise[index]) {
                return false;
            }
        }
    }
    return true;
}

SampledAnimation SceneSampler::sample(const SceneAnimation& animation) const {
    const std::vector<double> times = sampleTimesOf(animation, m_scene.nodes.size());
    const double seconds = times.back() - times.front();
    const double finest = std::max(1.0 / 480, seconds / mostSubdivisions);
    const auto sampleAt = [&](double time) { return sampleOf(animation.at(time), time); };
    Recorder recorder(*this, animation, times.front());
    Sample last = sampleAt(times.front());
    recorder.add(last);
    for (const double time : std::span(times).subspan(1)) {
        for (std::vector<Sample> ahead{sampleAt(time)}; !ahead.empty();) {
            const Sample& next = ahead.back();
            if (const double step = next.time - last.time; step > finest) {
                // An animator sees only the frames, so between them only a gross miss counts.
                const float slack =
                    animation.framesPerSecond > 0 && step * animation.framesPerSecond < 1.01 ? 300
                                                                                             : 4;
                // The middle of an S-curve lies on the line, so a quarter is tried too.
                Sample middle = sampleAt(last.time + step / 2);
                if (!liesOnLine(last, middle, next, slack) ||
                    !liesOnLine(last, sampleAt(last.time + step / 4), next, slack)) {
                    ahead.push_back(std::move(middle));
                    continue;
                }
            }
            last = std::move(ahead.back());
            ahead.pop_back();
            recorder.add(last);
        }
    }
    SampledAnimation sampled =
        std::move(recorder).finish(animation.name, times.size(), float(seconds));
    if (animation.framesPerSecond > 0) {
        sampled.clip.framesPerSecond = float(animation.framesPerSecond);
    }
    return sampled;
}

} // namespace furrow
