#include "model/rigging/fit/rig_problem.h"

#include "model/base/core/parallel.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/joints.h"
#include "model/character/rig/posed_rig.h"
#include "model/rigging/bones/bone_edits.h"

#include <mutex>

namespace furrow {
namespace {

void includeAncestors(const std::vector<Bone>& bones, std::vector<bool>& chosen) {
    for (std::size_t bone = bones.size(); bone-- > 0;) {
        if (chosen[bone] && bones[bone].parent != Bone::noParent) {
            chosen[bones[bone].parent] = true;
        }
    }
}

std::set<BoneId> bonesToReplace(const Character& character, const std::set<BoneId>& carried) {
    const RigSetup& rig = character.rig;
    std::vector<bool> stays(character.bones.size());
    std::transform(
        character.bones.begin(), character.bones.end(), stays.begin(), [&](const Bone& bone) {
            return !rig.madeBones.contains(bone.id) || rig.lockedMotion.contains(bone.id) ||
                   rig.lockedWeights.contains(bone.id) || carried.contains(bone.id);
        });
    includeAncestors(character.bones, stays);
    std::set<BoneId> replaced;
    for (std::size_t bone = 0; bone < stays.size(); ++bone) {
        // A root takes the weights of those that go, so that the others' do not grow.
        const bool isNeeded =
            character.bones[bone].parent == Bone::noParent && !rig.lockedWeights.empty();
        if (!stays[bone] && !isNeeded) {
            replaced.insert(character.bones[bone].id);
        }
    }
    return replaced;
}

/// With their ancestors, which must not move them either.
std::set<BoneId> carriedBones(const Character& character, const Performance& performance) {
    std::vector<bool> isCarried(character.bones.size());
    for (std::size_t frame = 0; frame < performance.frameCount() && !isCarried.empty(); ++frame) {
        const Pose pose = performance.carriedPose(frame);
        for (std::size_t bone = 0; bone < isCarried.size(); ++bone) {
            const BoneId id = character.bones[bone].id;
            isCarried[bone] =
                isCarried[bone] || pose.rotations.contains(id) || pose.translations.contains(id);
        }
    }
    includeAncestors(character.bones, isCarried);
    std::set<BoneId> ids;
    for (std::size_t bone = 0; bone < isCarried.size(); ++bone) {
        if (isCarried[bone]) {
            ids.insert(character.bones[bone].id);
        }
    }
    return ids;
}

std::vector<bool> movingVertices(const Character& character, const Performance& performance,
                                 Progress& progress) {
    const std::vector<QVector3D>& rest = character.mesh().positions;
    const float least = 1e-5F * character.surface->bounds().radius();
    std::vector<bool> moves(rest.size());
    std::mutex mutex;
    parallelFor(performance.frameCount(), [&](std::size_t frame) {
        progress.report(double(frame) / double(performance.frameCount()));
        const std::vector<QVector3D> targets = performance.targetsToFit(frame);
        const std::scoped_lock lock(mutex);
        for (std::size_t vertex = 0; vertex < rest.size(); ++vertex) {
            moves[vertex] = moves[vertex] || length(targets[vertex] - rest[vertex]) > least;
        }
    });
    return moves;
}

/// A bone's motion in the last fit's clip, without what carries it; at rest if there is none.
std::function<QMatrix4x4(std::size_t)> fittedMotion(const Character& character,
                                                    const Performance& performance,
                                                    const std::set<BoneId>& carried, BoneId id) {
    const std::optional<std::size_t> index = indexOfId(character.clips, character.rig.clip);
    Clip clip = index ? character.clips[*index] : Clip();
    const std::size_t bone = indexOfId(character.bones, id).value_or(0);
    std::set<BoneId> line;
    for (int above = int(bone); above != Bone::noParent; above = character.bones[above].parent) {
        line.insert(character.bones[above].id);
    }
    const auto isIgnored = [&](const auto& entry) {
        return carried.contains(entry.first) || !line.contains(entry.first);
    };
    for (const BoneChannel& channel : boneChannels) {
        std::erase_if(clip.*channel.ofClip, isIgnored);
    }
    return [clip, bone, rig = Rig(character), &performance](std::size_t frame) {
        return PosedRig(rig, poseAt(clip, performance.timeOf(frame))).boneMatrices()[bone];
    };
}

/// For each bone, its weight on skin that moves. One with no weights goes by its nearest vertex.
std::vector<float> movingSkin(const Character& character, const std::vector<bool>& moves) {
    const Mesh& mesh = character.mesh();
    std::vector<float> moving(character.bones.size());
    for (const Influence& influence : mesh.influences) {
        moving[influence.bone] += moves[influence.vertex] ? influence.weight : 0;
    }
    const std::vector<float> skin = skinOfBones(mesh, moving.size());
    for (std::size_t bone = 0; bone < moving.size(); ++bone) {
        if (skin[bone] == 0) {
            const auto nearest =
                std::ranges::min_element(mesh.positions, {}, [&](QVector3D position) {
                    return (position - character.bones[bone].position).lengthSquared();
                });
            moving[bone] =
                moves[nearest - mesh.positions.begin()] || mesh.influences.empty() ? 1e-3F : 0;
        }
    }
    return moving;
}

/// Protects the artist's skinning where the performance says nothing about it.
void sparePartsAtRest(RigProblem& problem, const std::vector<bool>& moves,
                      const std::set<BoneId>& carried) {
    const Character& start = problem.start;
    SkinningProblem& skinning = problem.skinning;
    const auto isMade = [&](std::size_t bone) {
        return start.rig.madeBones.contains(start.bones[bone].id);
    };
    skinning.keepsWeights.resize(moves.size());
    for (const Influence& influence : skinning.influences) {
        if (!moves[influence.vertex] && !isMade(influence.bone)) {
            skinning.keepsWeights[influence.vertex] = true;
        }
    }
    // Of the carried bones, only the one that holds most of the moving skin gives any of it up.
    const std::vector<float> moving = movingSkin(start, moves);
    std::pair<float, std::size_t> host(-1, 0);
    for (std::size_t bone = 0; bone < moving.size(); ++bone) {
        if (carried.contains(start.bones[bone].id)) {
            host = std::max(host, {moving[bone], bone});
        }
    }
    for (std::size_t bone = 0; bone < moving.size(); ++bone) {
        const bool isCarried = carried.contains(start.bones[bone].id);
        if (isCarried || (moving[bone] == 0 && !isMade(bone))) {
            GivenBone& given = skinning.bones[bone];
            given.motion = [](std::size_t /*frame*/) { return QMatrix4x4(); };
            given.keepsWeights = given.keepsWeights || !isCarried || bone != host.second;
            ++problem.bystanders;
        }
    }
}

} // namespace

RigProblem rigProblem(const Character& character, const Performance& performance,
                      Progress& progress) {
    const std::set<BoneId> carried = carriedBones(character, performance);
    RigProblem problem{bonesToReplace(character, carried), character};
    Character& start = problem.start;
    removeBones(start, problem.replacedBones);

    SkinningProblem& skinning = problem.skinning;
    skinning.rest = start.mesh().positions;
    skinning.neighbours = neighboursIn(start.mesh(), std::vector(start.parts.size(), true));
    skinning.frameCount = performance.frameCount();
    skinning.frame = [&performance](std::size_t frame) { return performance.targetsToFit(frame); };
    skinning.influences = start.mesh().influences;
    const std::vector<QVector3D> tips = boneTips(start.mesh(), start.bones);
    for (std::size_t index = 0; index < tips.size(); ++index) {
        const Bone& bone = start.bones[index];
        skinning.bones.push_back(
            {bone.position, tips[index], start.rig.lockedWeights.contains(bone.id)});
        if (start.rig.lockedMotion.contains(bone.id)) {
            skinning.bones.back().motion = fittedMotion(character, performance, carried, bone.id);
        }
    }
    if (!start.bones.empty()) {
        sparePartsAtRest(problem, movingVertices(start, performance, progress), carried);
    }
    return problem;
}

} // namespace furrow
