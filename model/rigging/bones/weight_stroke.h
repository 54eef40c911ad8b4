// One stroke's work on a bone's skin weights.
#pragma once

#include "model/authoring/paint/brush.h"
#include "model/base/mesh/membrane.h"
#include "model/character/stored/character.h"

namespace furrow {

/// It paints the vertices of all visible parts, where they are in the character's pose.
class WeightStroke {
public:
    WeightStroke(const Character& character, std::size_t bone);

    /// One for each of the mesh's vertices.
    const std::vector<float>& weights() const { return m_weights; }

    /// Takes weights towards the brush's goal, as far as its opacity.
    void paint(std::span<const Dab> dabs);
    void smooth(std::span<const Dab> dabs);

private:
    Neighbours m_neighbours;
    std::vector<QVector3D> m_positions, m_normals;
    std::vector<float> m_before, m_cover, m_weights;
};

} // namespace furrow
