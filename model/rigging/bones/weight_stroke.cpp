#include "model/rigging/bones/weight_stroke.h"

#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"
#include "model/rigging/bones/bone_edits.h"

namespace furrow {

WeightStroke::WeightStroke(const Character& character, std::size_t bone)
    : m_positions(PosedRig(character).positions()),
      m_normals(character.surface->normalsAt(m_positions)),
      m_before(weightsOfBone(character.mesh(), bone)), m_cover(m_before.size()),
      m_weights(m_before) {
    std::vector<bool> isVisible(character.parts.size());
    std::transform(character.parts.begin(), character.parts.end(), isVisible.begin(),
                   std::mem_fn(&Part::visible));
    m_neighbours = neighboursIn(character.mesh(), isVisible);
}

void WeightStroke::paint(std::span<const Dab> dabs) {
    for (const Dab& dab : dabs) {
        for (std::size_t vertex = 0; vertex < m_weights.size(); ++vertex) {
            const float strength = dab.strengthAt(m_positions[vertex], m_normals[vertex]);
            if (strength > 0 && !m_neighbours[vertex].empty()) {
                m_cover[vertex] = mix(m_cover[vertex], 1.0F, strength);
                m_weights[vertex] =
                    mix(m_before[vertex], dab.brush.goal, m_cover[vertex] * dab.brush.opacity);
            }
        }
    }
}

void WeightStroke::smooth(std::span<const Dab> dabs) {
    for (const Dab& dab : dabs) {
        const std::vector<float> means = averagedAlongEdges(m_neighbours, m_weights, 1);
        for (std::size_t vertex = 0; vertex < m_weights.size(); ++vertex) {
            m_weights[vertex] =
                mix(m_weights[vertex], means[vertex],
                    dab.strengthAt(m_positions[vertex], m_normals[vertex]) * dab.brush.opacity);
        }
    }
}

} // namespace furrow
