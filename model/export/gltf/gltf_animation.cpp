#include "model/export/gltf/gltf_animation.h"

#include "model/export/content/sampled_clips.h"

namespace furrow {
namespace {

class GltfClip {
public:
    GltfClip(GltfBuilder& gltf, const SampledClip& clip)
        : m_gltf(gltf), m_times(gltf.addTimes(clip.times)) {
        m_animation.name = clip.name.toStdString();
    }

    template <class Sample, class Convert>
    void add(int node, const char* path, int type, const std::vector<Sample>& samples,
             const Convert& convert) {
        std::vector<std::invoke_result_t<Convert, Sample>> values(samples.size());
        std::ranges::transform(samples, values.begin(), convert);
        tinygltf::AnimationChannel& channel = m_animation.channels.emplace_back();
        channel.sampler = int(m_animation.samplers.size());
        channel.target_node = node;
        channel.target_path = path;
        tinygltf::AnimationSampler& sampler = m_animation.samplers.emplace_back();
        sampler.input = m_times;
        sampler.output = m_gltf.addAccessor(values, TINYGLTF_COMPONENT_TYPE_FLOAT, type, 0);
    }

    const tinygltf::Animation& animation() const { return m_animation; }

private:
    GltfBuilder& m_gltf;
    int m_times;
    tinygltf::Animation m_animation;
};

/// glTF keys all of a mesh's shapes together.
std::vector<float> allWeights(const SampledClip& clip, std::size_t shapeCount) {
    std::vector<float> weights(clip.times.size() * shapeCount);
    for (const auto& [shape, values] : clip.shapes) {
        for (std::size_t time = 0; time < values.size(); ++time) {
            weights[time * shapeCount + shape] = values[time];
        }
    }
    return weights;
}

} // namespace

void addGltfClips(GltfBuilder& gltf, const ExportContent& content, Progress& progress) {
    tinygltf::Model& model = gltf.model();
    const int meshNode = int(model.nodes.size()) - 1;
    std::map<std::size_t, int> nodes;
    for (const auto& [expression, name] : expressionNodes(content)) {
        model.scenes.front().nodes.push_back(nodes[expression] = int(model.nodes.size()));
        model.nodes.emplace_back().name = name.toStdString();
    }
    for (const SampledClip& sampled : sampleClips(content, progress)) {
        GltfClip clip(gltf, sampled);
        if (!sampled.shapes.empty()) {
            clip.add(meshNode, "weights", TINYGLTF_TYPE_SCALAR,
                     allWeights(sampled, content.character.shapes.size()),
                     [](float weight) { return weight; });
        }
        for (const auto& [bone, places] : sampled.bones) {
            clip.add(int(bone), "translation", TINYGLTF_TYPE_VEC3, places,
                     [](const LocalPlace& place) { return place.position * metresPerMillimetre; });
            clip.add(int(bone), "rotation", TINYGLTF_TYPE_VEC4, places,
                     [](const LocalPlace& place) { return place.rotation.toVector4D(); });
            if (sampled.scaledBones.contains(bone)) {
                clip.add(int(bone), "scale", TINYGLTF_TYPE_VEC3, places,
                         [](const LocalPlace& place) { return place.scale; });
            }
        }
        for (const auto& [expression, weights] : sampled.expressions) {
            clip.add(nodes.at(expression), "scale", TINYGLTF_TYPE_VEC3, weights,
                     [](float weight) { return QVector3D(1, 1, 1) * (1 + weight); });
        }
        model.animations.push_back(clip.animation());
    }
}

} // namespace furrow
