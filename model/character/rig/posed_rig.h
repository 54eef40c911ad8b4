// A rig in one pose: shape weights, bone matrices, vertices and zone weights.
#pragma once

#include "model/character/rig/deform.h"
#include "model/character/rig/rig.h"

namespace furrow {

/// Each result is worked out once, when it is first read, and all copies share it. The document
/// keeps one for the pose that it shows, so the viewport, the brushes and the panels pose the mesh
/// once between them. It is safe to read from any thread. References last as long as any copy does.
class PosedRig {
public:
    PosedRig(const Rig& rig, const Pose& pose);
    /// These compile a rig. For many poses of one character, keep a Rig instead.
    PosedRig(const Character& character, const Pose& pose) : PosedRig(Rig(character), pose) {}
    explicit PosedRig(const Character& character) : PosedRig(character, character.pose) {}

    /// For `character` in its own pose, sharing every result that still holds.
    PosedRig updated(const Character& character) const;
    /// Whether the two share their vertices, and so certainly have them in the same places.
    bool sharesVertices(const PosedRig& other) const { return m_deformed == other.m_deformed; }

    const Rig& rig() const { return m_rig; }
    const RigInputs& inputs() const;
    /// With what expressions add to it.
    float weightOf(ControlId control) const;
    /// The pose as plain shapes, or as plain bones: no expression is left in either.
    Pose shapesAlone() const;
    Pose bonesAlone() const;

    /// See skinningMatrices().
    const std::vector<QMatrix4x4>& boneMatrices() const;
    /// Of the mesh's vertices: shapes first, then linear blend skinning. Copies split at UV seams
    /// all read from these, so they cannot tear.
    const std::vector<QVector3D>& positions() const;
    /// The surface's vertices. Normals come from the posed polygons. Tangents turn with the bones
    /// and are then laid into the normal's plane, as engines do it.
    const std::vector<PosedVertex>& vertices() const;
    /// For each of the mesh's vertices; see strain.h.
    const std::vector<float>& strain(StrainMeasure measure) const;

    /// The table's signed sum plus the driver's value; for a driver that acts by vertex, the
    /// largest.
    float zoneSum(std::size_t zone) const;
    /// curve(clamp(zoneSum())), or 0 for a muted zone. The clamp comes after the sum, so that one
    /// expression can cancel another.
    float zoneWeight(std::size_t zone) const;
    /// Whether its driver acts by vertex, or its table has the shape of a scan that a tracked clip
    /// is blending.
    bool variesByVertex(std::size_t zone) const;
    /// One for each of the mesh's vertices. Only for a zone that varies by vertex.
    std::vector<float> vertexWeights(std::size_t zone) const;

private:
    struct Deformed;
    struct ZoneSums;

    const CapturedMoment& captured() const;

    Rig m_rig;
    std::shared_ptr<const Deformed> m_deformed;
    std::shared_ptr<const ZoneSums> m_sums;
};

/// What a shape at full weight adds to each fan's normal; see CornerNormals. Changes too small
/// to see are zero.
std::vector<QVector3D> normalOffsets(const Surface& surface, const Shape& shape);

} // namespace furrow
