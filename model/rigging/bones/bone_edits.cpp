#include "model/rigging/bones/bone_edits.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/character/edits/edits.h"

#include "model/character/stored/catalogue.h"

namespace furrow {
namespace {

using WeightsByBone = std::map<Index, float>;

std::vector<WeightsByBone> weightsByVertex(const Mesh& mesh) {
    std::vector<WeightsByBone> weights(mesh.positions.size());
    for (const Influence& influence : mesh.influences) {
        weights[influence.vertex][influence.bone] += influence.weight;
    }
    return weights;
}

/// Each vertex's weights are scaled to sum to one.
void setWeights(Character& character, const std::vector<WeightsByBone>& weights) {
    std::vector<Influence> influences;
    for (Index vertex = 0; vertex < weights.size(); ++vertex) {
        float sum = 0;
        for (const auto& entry : weights[vertex]) {
            sum += entry.second;
        }
        for (const auto& [bone, weight] : weights[vertex]) {
            if (weight > 0) {
                influences.push_back(
                    {vertex, bone, std::abs(sum - 1) > 1e-5F ? weight / sum : weight});
            }
        }
    }
    character.surface = Shared(character.surface->withInfluences(std::move(influences)));
}

/// Drops all that refers to a bone.
void forgetBone(Character& character, BoneId bone) {
    const auto drop = [bone](Pose& pose) { setBonePose(pose, bone, {}); };
    drop(character.pose);
    drop(character.defaultPose);
    for (SceneObject& object : character.objects) {
        object.bone = object.bone == bone ? BoneId() : object.bone;
    }
    for (Expression& expression : character.expressions) {
        drop(expression.pose);
    }
    for (Clip& clip : character.clips) {
        for (const BoneChannel& channel : boneChannels) {
            (clip.*channel.ofClip).erase(bone);
        }
    }
    for (WrinkleZone& zone : character.zones) {
        std::visit(
            [&](auto& driver) {
                if constexpr (requires { driver.bone; }) {
                    driver.bone = driver.bone == bone ? BoneId() : driver.bone;
                }
                if constexpr (requires { driver.reference; }) {
                    drop(driver.reference);
                }
            },
            zone.driver);
    }
    RigSetup& rig = character.rig;
    for (std::set<BoneId>* bones :
         {&rig.madeBones, &rig.lockedMotion, &rig.lockedWeights, &rig.markerBones}) {
        bones->erase(bone);
    }
}

/// One vertex's part of setBoneWeights(). `heir` takes the rest where no other free bone is.
void setVertexWeight(WeightsByBone& weights, Index bone, float wanted,
                     const std::vector<bool>& isLocked, Index heir, std::size_t most) {
    weights.erase(bone);
    float room = 1;
    std::vector<Index> free;
    for (const auto& [other, weight] : weights) {
        if (isLocked[other]) {
            room -= weight;
        } else {
            free.push_back(other);
        }
    }
    const std::size_t locked = weights.size() - free.size();
    if (room < 1e-5F || locked >= most) {
        return;
    }
    if (free.empty() && heir != bone) {
        weights[free.emplace_back(heir)] += 0;
    }
    std::ranges::sort(free, {}, [&](Index other) { return -weights[other]; });
    while (locked + free.size() + (wanted > 0 ? 1 : 0) > most && free.size() > 1) {
        weights.erase(free.back());
        free.pop_back();
    }
    const bool isCrowded = locked + free.size() + 1 > most;
    const float own =
        free.empty() ? room : (isCrowded ? std::round(wanted) * room : std::min(wanted, room));
    float held = 0;
    for (const Index other : free) {
        held += isLocked[other] ? 0 : weights[other];
    }
    for (const Index other : free) {
        weights[other] =
            held > 0 ? weights[other] * (room - own) / held : weights[other] + room - own;
    }
    weights[bone] = own;
}

} // namespace

Bone boneUnder(const Character& character, const QString& name, QVector3D point, QVector3D normal) {
    const float depth = std::min(character.surface->bounds().radius() / 30, 10.0F);
    const QVector3D outwards = unit(normal, {0, 0, 1});
    return {uniqueName(name, namesOf(character.bones)), Bone::noParent, point - outwards * depth,
            QQuaternion::rotationTo({0, 1, 0}, outwards)};
}

BoneId addBoneAt(Character& character, SurfacePoint point) {
    std::vector<WeightsByBone> weights = weightsByVertex(character.mesh());
    if (character.bones.empty()) {
        character.bones.push_back({"Base", Bone::noParent, character.surface->bounds().centre()});
        character.rig.madeBones.insert(character.bones.back().id);
        std::ranges::fill(weights, WeightsByBone{{0, 1.0F}});
        setWeights(character, weights);
    }
    const Surface& surface = *character.surface;
    Bone bone =
        boneUnder(character, "Bone", restPositionAt(surface, point), restNormalAt(surface, point));
    if (const WeightsByBone& there = weights[sourcesOf(surface, point.triangle)[0]];
        !there.empty()) {
        bone.parent =
            int(std::ranges::max_element(there, {}, &WeightsByBone::value_type::second)->first);
        // A fitted bone would have to stay for its child's sake.
        while (character.rig.madeBones.contains(character.bones[bone.parent].id) &&
               character.bones[bone.parent].parent != Bone::noParent) {
            bone.parent = character.bones[bone.parent].parent;
        }
    }
    return appendNew(character.bones, bone).id;
}

void removeBones(Character& character, const std::set<BoneId>& ids) {
    if (ids.empty()) {
        return;
    }
    std::vector<Bone> kept;
    std::vector<int> heirs; // each bone's new index, or that of its nearest ancestor that stays
    for (Bone bone : character.bones) {
        bone.parent = bone.parent == Bone::noParent ? Bone::noParent : heirs[bone.parent];
        heirs.push_back(ids.contains(bone.id) ? bone.parent : int(kept.size()));
        if (!ids.contains(bone.id)) {
            kept.push_back(bone);
        }
    }
    std::vector<WeightsByBone> weights(character.mesh().positions.size());
    for (const Influence& influence : character.mesh().influences) {
        if (heirs[influence.bone] != Bone::noParent) {
            weights[influence.vertex][heirs[influence.bone]] += influence.weight;
        }
    }
    setWeights(character, weights);
    character.bones = kept;
    for (const BoneId bone : ids) {
        forgetBone(character, bone);
    }
}

void renameBone(Character& character, std::size_t bone, const QString& name) {
    const QString old = character.bones[bone].name;
    character.bones[bone].name = checkedName(name, old, namesOf(character.bones));
    if (character.bones[bone].name != old) {
        character.rig.madeBones.erase(character.bones[bone].id);
    }
}

void setSkeleton(Character& character, const std::vector<Bone>& bones) {
    const std::vector<BoneId> old = idsOf(character.bones);
    removeBones(character, {old.begin(), old.end()});
    character.bones = withNewIds(bones);
}

void setBoneWeights(Character& character, std::size_t bone, std::span<const float> weights) {
    const std::vector<Bone>& bones = character.bones;
    std::vector<bool> isLocked(bones.size());
    std::transform(bones.begin(), bones.end(), isLocked.begin(),
                   [&](const Bone& one) { return character.rig.lockedWeights.contains(one.id); });
    const auto heir = Index(bones[bone].parent != Bone::noParent ? bones[bone].parent : 0);
    const auto most = std::size_t(std::lround(character.settings[setting::rigInfluences]));
    const std::vector<float> before = weightsOfBone(character.mesh(), bone);
    std::vector<WeightsByBone> all = weightsByVertex(character.mesh());
    for (std::size_t vertex = 0; vertex < all.size(); ++vertex) {
        if (weights[vertex] != before[vertex]) {
            setVertexWeight(all[vertex], Index(bone), weights[vertex] > 1e-3F ? weights[vertex] : 0,
                            isLocked, heir, std::max(most, all[vertex].size()));
        }
    }
    setWeights(character, all);
    character.rig.lockedWeights.insert(bones[bone].id);
}

void setRigSource(Character& character, const RigSource& source) {
    if (std::exchange(character.rig.source, source) != source) {
        character.rig.clip = {};
    }
}

} // namespace furrow
