#include "model/import/meshes/scene_takes.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"

#include <set>

namespace furrow {
namespace {

template <class SceneKey, class Value, class Blend>
Value keyedValue(std::span<const SceneKey> keys, double tick, Value unkeyed, const Blend& blend) {
    const auto after = std::ranges::upper_bound(keys, tick, {}, &SceneKey::mTime);
    if (after == keys.begin()) {
        return keys.empty() ? unkeyed : after->mValue;
    }
    const SceneKey& before = *std::prev(after);
    Value value = before.mValue;
    if (after != keys.end()) {
        blend(value, before.mValue, after->mValue,
              float((tick - before.mTime) / (after->mTime - before.mTime)));
    }
    return value;
}

aiMatrix4x4 localMatrix(const aiNode& node, const aiNodeAnim* keys, double tick) {
    if (keys == nullptr) {
        return node.mTransformation;
    }
    aiVector3D scale;
    aiQuaternion rotation;
    aiVector3D position;
    node.mTransformation.Decompose(scale, rotation, position);
    const Assimp::Interpolator<aiVector3D> straight;
    return {
        keyedValue<aiVectorKey>({keys->mScalingKeys, keys->mNumScalingKeys}, tick, scale, straight),
        keyedValue<aiQuatKey>({keys->mRotationKeys, keys->mNumRotationKeys}, tick, rotation,
                              Assimp::Interpolator<aiQuaternion>())
            .Normalize(),
        keyedValue<aiVectorKey>({keys->mPositionKeys, keys->mNumPositionKeys}, tick, position,
                                straight)};
}

class TakeSampler {
public:
    TakeSampler(const TakeSource& source, const aiAnimation& animation)
        : m_source(source), m_animation(animation),
          m_ticksPerSecond(animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : 25) {}

    Take sample() {
        findTicks();
        if (m_ticks.empty()) {
            return {};
        }
        Take take{m_animation.mName.C_Str(), m_ticks.size(), timeOf(m_ticks.back())};
        if (!(take.seconds <= longestClip)) {
            throw Error(
                phrase("The animation \"%1\" is damaged, or longer than a day.", take.name));
        }
        take.millimetresPerUnit = m_source.millimetresPerUnit;
        for (const aiMeshMorphAnim* morph : morphs()) {
            addChannels(*morph, take.channels);
        }
        if (m_animation.mNumChannels > 0) {
            take.bones = bones();
        }
        return take;
    }

private:
    std::span<aiNodeAnim*> nodeKeys() const {
        return {m_animation.mChannels, m_animation.mNumChannels};
    }
    std::span<aiMeshMorphAnim*> morphs() const {
        return {m_animation.mMorphMeshChannels, m_animation.mNumMorphMeshChannels};
    }
    float timeOf(double tick) const { return float((tick - m_ticks.front()) / m_ticksPerSecond); }

    /// Every time at which anything has a key, but no more than 240 a second.
    void findTicks() {
        std::set<double> all;
        const auto add = [&](const auto* keys, unsigned count) {
            for (const auto& key : std::span(keys, count)) {
                if (std::isfinite(key.mTime)) {
                    all.insert(key.mTime);
                }
            }
        };
        for (const aiNodeAnim* keys : nodeKeys()) {
            add(keys->mPositionKeys, keys->mNumPositionKeys);
            add(keys->mRotationKeys, keys->mNumRotationKeys);
        }
        for (const aiMeshMorphAnim* morph : morphs()) {
            add(morph->mKeys, morph->mNumKeys);
        }
        for (const double tick : all) {
            if (m_ticks.empty() || tick - m_ticks.back() > m_ticksPerSecond / 241) {
                m_ticks.push_back(tick);
            }
        }
    }

    void addChannels(const aiMeshMorphAnim& morph, std::vector<TakeChannel>& channels) const {
        // Assimp names the node, and for FBX adds "*" and a number.
        const QString owner = morph.mName.C_Str();
        const aiNode* node = m_source.scene.mRootNode->FindNode(morph.mName);
        node = node != nullptr ? node
                               : m_source.scene.mRootNode->FindNode(
                                     owner.section('*', 0, -2).toUtf8().constData());
        if (node == nullptr || node->mNumMeshes == 0) {
            return;
        }
        const QStringList names = m_source.shapeNames(*m_source.scene.mMeshes[node->mMeshes[0]]);
        std::map<unsigned, std::vector<Key<float>>> byTarget;
        for (const aiMeshMorphKey& key : std::span(morph.mKeys, morph.mNumKeys)) {
            for (unsigned index = 0; index < key.mNumValuesAndWeights; ++index) {
                if (key.mValues[index] < names.size() &&
                    std::isfinite(key.mWeights[index] + key.mTime)) {
                    byTarget[key.mValues[index]].push_back(
                        {timeOf(key.mTime), float(key.mWeights[index])});
                }
            }
        }
        for (auto& [target, keys] : byTarget) {
            std::ranges::stable_sort(keys, {}, &Key<float>::time);
            if (const QString& name = names[target]; !indexOfName(channels, name)) {
                channels.push_back({name, keys});
            }
        }
    }

    static BonePlace placeFrom(const QMatrix4x4& matrix, const aiNode& node) {
        const BonePlace place{matrix.column(3).toVector3D(), orientationOf(matrix)};
        if (!isFinite(place.position) || !isFinite(place.orientation.vector())) {
            throw Error(phrase("The animation of \"%1\" is damaged.", node.mName.C_Str()));
        }
        return place;
    }

    std::vector<TakeBone> bones() const {
        // The last matrix of each node is its place with no animation.
        using Matrices = std::shared_ptr<const std::vector<QMatrix4x4>>;
        std::vector<std::pair<const aiNode*, Matrices>> pending{
            {m_source.scene.mRootNode,
             std::make_shared<std::vector<QMatrix4x4>>(m_ticks.size() + 1, m_source.upright)}};
        std::vector<TakeBone> found;
        while (!pending.empty()) {
            const aiNode& node = *pending.back().first;
            const auto matrices = std::make_shared<std::vector<QMatrix4x4>>(*pending.back().second);
            pending.pop_back();
            const auto entry = std::ranges::find(nodeKeys(), node.mName, &aiNodeAnim::mNodeName);
            const aiNodeAnim* keys = entry == nodeKeys().end() ? nullptr : *entry;
            matrices->back() *= QMatrix4x4(node.mTransformation[0]);
            TakeBone bone{
                node.mName.C_Str(), placeFrom(matrices->back(), node), {}, keys != nullptr};
            if (const auto bound = indexOfName(m_source.bones, bone.name)) {
                bone.rest = {m_source.bones[*bound].position, m_source.bones[*bound].orientation};
                bone.isBound = true;
            }
            for (std::size_t frame = 0; frame < m_ticks.size(); ++frame) {
                (*matrices)[frame] *= QMatrix4x4(localMatrix(node, keys, m_ticks[frame])[0]);
                bone.keys.push_back({timeOf(m_ticks[frame]), placeFrom((*matrices)[frame], node)});
            }
            for (unsigned child = node.mNumChildren; child-- > 0;) {
                pending.emplace_back(node.mChildren[child], matrices);
            }
            found.push_back(std::move(bone));
        }
        return found;
    }

    const TakeSource& m_source;
    const aiAnimation& m_animation;
    double m_ticksPerSecond;
    std::vector<double> m_ticks;
};

} // namespace

std::vector<Take> sceneTakes(const TakeSource& source) {
    std::vector<Take> takes;
    for (const aiAnimation* animation :
         std::span(source.scene.mAnimations, source.scene.mNumAnimations)) {
        if (Take take = TakeSampler(source, *animation).sample(); take.frames > 1) {
            takes.push_back(std::move(take));
        }
    }
    return takes;
}

} // namespace furrow
