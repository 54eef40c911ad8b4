// Which skin can wrinkle, and how a pose squeezes it.
#pragma once

#include "model/authoring/generate/face_anatomy.h"
#include "model/base/core/progress.h"
#include "model/base/mesh/ray_caster.h"
#include "model/character/rig/rig.h"

namespace furrow {

/// A symmetric tensor. For a unit vector d along the skin, along(d) is the relative change in
/// length.
struct Strain {
    QVector3D diagonal;
    QVector3D mixed; ///< yz, zx and xy

    /// `amount` along a unit vector, and nothing across it.
    static Strain inDirection(QVector3D d, float amount) {
        return {d * d * amount, QVector3D(d.y() * d.z(), d.z() * d.x(), d.x() * d.y()) * amount};
    }
    float between(QVector3D a, QVector3D b) const {
        return dot(diagonal, a * b) +
               dot(mixed, {a.y() * b.z() + a.z() * b.y(), a.z() * b.x() + a.x() * b.z(),
                           a.x() * b.y() + a.y() * b.x()});
    }
    float along(QVector3D d) const { return between(d, d); }

    Strain operator+(const Strain& other) const {
        return {diagonal + other.diagonal, mixed + other.mixed};
    }
    Strain operator*(float factor) const { return {diagonal * factor, mixed * factor}; }
};

/// One for each of the mesh's vertices.
using StrainField = std::vector<Strain>;

/// The way in which skin shortens most. Creases run across it.
struct Squeeze {
    QVector3D direction; ///< of unit length; its sign means nothing
    float amount = 0;    ///< 0.1 is a tenth shorter; 0 where it only stretches
};

Squeeze squeezeOf(const Strain& strain, QVector3D normal);

class SkinSurvey {
public:
    SkinSurvey(Character character, Progress& progress);

    const Character& character() const { return m_character; }
    const Surface& surface() const { return *m_character.surface; }
    const FaceFrame& face() const { return m_face; }
    /// The surface's triangles that are skin, less small pieces such as eyes in the skin's
    /// material.
    const std::vector<Index>& triangles() const { return m_triangles; }
    /// For each of the mesh's vertices, in square millimetres; 0 if it is on none of those.
    const std::vector<float>& areas() const { return m_areas; }
    /// For each vertex: 1 where skin is in the open, and 0 inside the mouth, nose and lids.
    const std::vector<float>& exposure() const { return m_exposure; }

    /// For each vertex, how far apart creases lie, in millimetres.
    const std::vector<float>& spacings() const { return m_spacings; }

    std::optional<RayHit> nearest(QVector3D point, float reach) const {
        return m_caster.nearest(point, reach);
    }

    /// From rest to `pose`, as the skin feels it: smoothed over a few millimetres, and weighed by
    /// the exposure and by how readily the skin folds in each direction.
    StrainField strainIn(const Pose& pose) const;

    /// Averages values at the vertices over a few millimetres of open skin.
    template <class Value>
    std::vector<Value> smoothed(const std::vector<Value>& values) const {
        std::vector<Value> means(values.size());
        for (std::size_t vertex = 0; vertex < values.size(); ++vertex) {
            for (const auto& [other, weight] : m_neighbours[vertex]) {
                means[vertex] = means[vertex] + values[other] * weight;
            }
        }
        return means;
    }

private:
    struct Neighbour {
        Index vertex = 0;
        float weight = 0;
    };

    void findSkin();
    void measureExposure(Progress& progress);
    void findNeighbours();

    Character m_character;
    Rig m_rig{m_character};
    FaceFrame m_face;
    RayCaster m_caster;
    std::vector<Index> m_triangles;
    std::vector<float> m_areas, m_exposure, m_spacings;
    std::vector<SkinGrain> m_grain;
    std::vector<std::vector<Neighbour>> m_neighbours; ///< their weights sum to one
};

} // namespace furrow
