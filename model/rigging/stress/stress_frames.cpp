#include "model/rigging/stress/stress_frames.h"

#include "model/base/core/median.h"
#include "model/base/core/parallel.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/rig/strain.h"

namespace furrow {
namespace {

/// A mean below this is the fit's own noise.
constexpr float leastStress = 0.005F;

float stressOfSign(float stress, StrainSign sign) {
    return std::max(sign == StrainSign::Compress ? -stress : stress, 0.0F);
}

/// Those on skin only: teeth and eyeballs have no wrinkles.
std::vector<Influence> influencesOnSkin(const Character& character) {
    std::vector<bool> isSkin(character.mesh().positions.size());
    for (const Patch& patch : character.skinPatches()) {
        for (const SurfaceVertex& vertex : character.surface->verticesOf(patch)) {
            isSkin[vertex.source] = true;
        }
    }
    std::vector<Influence> influences = character.mesh().influences;
    std::erase_if(influences, [&](const Influence& one) { return !isSkin[one.vertex]; });
    return influences;
}

} // namespace

std::array<StressFrames, 2> findStressFrames(const Character& character, StrainMeasure measure,
                                             std::size_t frameCount,
                                             const std::function<Pose(std::size_t)>& poseOf,
                                             Progress& progress) {
    const Rig rig(character);
    const std::vector<Influence> influences = influencesOnSkin(character);
    // By frame and bone: the sums of compression, of stretch and of the weights.
    std::vector<std::vector<QVector3D>> sums(frameCount,
                                             std::vector<QVector3D>(character.bones.size()));
    parallelFor(frameCount, [&](std::size_t frame) {
        progress.report(double(frame) / double(frameCount));
        const std::vector<float> stress = PosedRig(rig, poseOf(frame)).strain(measure);
        for (const auto& [vertex, bone, weight] : influences) {
            sums[frame][bone] += QVector3D(stressOfSign(stress[vertex], StrainSign::Compress),
                                           stressOfSign(stress[vertex], StrainSign::Stretch), 1) *
                                 weight;
        }
    });
    std::array<StressFrames, 2> sets;
    for (const auto& sign : strainSigns) {
        StressFrames& set = sets[std::size_t(sign.value)];
        std::vector<std::optional<std::size_t>> frames(character.bones.size());
        for (std::size_t bone = 0; bone < frames.size(); ++bone) {
            const auto stressIn = [&](const std::vector<QVector3D>& frame) {
                return frame[bone][int(sign.value)];
            };
            const auto most = std::ranges::max_element(sums, {}, stressIn);
            if (stressIn(*most) > leastStress * (*most)[bone].z()) {
                frames[bone] = most - sums.begin();
            }
        }
        for (const auto& [vertex, bone, weight] : influences) {
            if (const std::optional<std::size_t> frame = frames[bone]) {
                set.shares.try_emplace(*frame, character.mesh().positions.size())
                    .first->second[vertex] += weight;
            }
        }
        std::vector<float> reached;
        for (const auto& [frame, shares] : set.shares) {
            const std::vector<float> stress = PosedRig(rig, poseOf(frame)).strain(measure);
            for (std::size_t vertex = 0; vertex < shares.size(); ++vertex) {
                if (const float value = stressOfSign(stress[vertex], sign.value);
                    shares[vertex] > 0.3F && value > leastStress) {
                    reached.push_back(value);
                }
            }
        }
        set.driver = {sign.value, measure, std::clamp(quantileOf(reached, 0.75), 0.02F, 1.0F)};
    }
    return sets;
}

} // namespace furrow
