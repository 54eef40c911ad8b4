#include "model/character/rig/posed_rig.h"

#include "model/base/core/lazy.h"
#include "model/character/rig/driver_values.h"
#include "model/character/rig/strain.h"

namespace furrow {
namespace {

/// Each vertex's blend of bone matrices.
std::vector<AffineRows> blendedMatrices(const Mesh& mesh, const std::vector<QMatrix4x4>& bones) {
    const AffineRows identity{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};
    std::vector<AffineRows> matrices(mesh.positions.size(), identity);
    for (const Influence& influence : mesh.influences) {
        for (int row = 0; row < 3; ++row) {
            matrices[influence.vertex][row] +=
                (bones[influence.bone].row(row) - identity[row]) * influence.weight;
        }
    }
    return matrices;
}

void addOffsets(std::vector<QVector3D>& positions, const ShapeOffsets& offsets, float amount) {
    for (const VertexOffset& moved : offsets) {
        positions[moved.vertex] += moved.offset * amount;
    }
}

void addShape(std::vector<QVector3D>& positions, const Shape& shape, float weight) {
    for (const auto& [offsets, amount] : stagesAt(shape, weight)) {
        if (offsets != nullptr) {
            addOffsets(positions, *offsets, amount);
        }
    }
}

} // namespace

struct PosedRig::Deformed {
    Deformed(const Rig& rig, const Pose& given) : pose(given), inputs(rig.inputsOf(given)) {}

    /// Empty while all bones are at rest.
    const std::vector<AffineRows>& vertexMatrices(const PosedRig& posed) const {
        return blended.get([&] {
            const bool isAtRest =
                std::ranges::count(inputs.bones, BonePose()) == std::ssize(inputs.bones);
            return isAtRest ? std::vector<AffineRows>()
                            : blendedMatrices(posed.rig().surface().mesh(), posed.boneMatrices());
        });
    }

    Pose pose;
    RigInputs inputs;
    Lazy<std::vector<QMatrix4x4>> boneMatrices;
    Lazy<std::vector<AffineRows>> blended;
    Lazy<std::vector<QVector3D>> positions;
    Lazy<std::vector<PosedVertex>> vertices;
    std::array<Lazy<std::vector<float>>, strainMeasures.size()> strain;
};

struct PosedRig::ZoneSums {
    explicit ZoneSums(const Rig& rig) : each(rig.zones().size()) {}

    std::vector<Lazy<float>> each;
};

PosedRig::PosedRig(const Rig& rig, const Pose& pose)
    : m_rig(rig), m_deformed(std::make_shared<Deformed>(rig, pose)),
      m_sums(std::make_shared<ZoneSums>(rig)) {}

PosedRig PosedRig::updated(const Character& character) const {
    const Rig rig = m_rig.updated(character);
    if (!rig.sharesDeformers(m_rig) || character.pose != m_deformed->pose) {
        return {rig, character.pose};
    }
    PosedRig posed = *this;
    if (!rig.sharesZones(m_rig)) {
        posed.m_rig = rig;
        posed.m_sums = std::make_shared<ZoneSums>(rig);
    }
    return posed;
}

const RigInputs& PosedRig::inputs() const {
    return m_deformed->inputs;
}

const CapturedMoment& PosedRig::captured() const {
    return m_deformed->pose.captured;
}

float PosedRig::weightOf(ControlId control) const {
    const std::optional<std::size_t> index = m_rig.indexOf(control);
    return index ? inputs().weights[*index] : 0;
}

Pose PosedRig::shapesAlone() const {
    Pose pose;
    for (std::size_t shape = 0; shape < m_rig.shapes().size(); ++shape) {
        setValue(pose.weights, m_rig.shapes()[shape].id, inputs().weights[shape]);
    }
    return pose;
}

Pose PosedRig::bonesAlone() const {
    Pose pose;
    for (std::size_t bone = 0; bone < m_rig.bones().size(); ++bone) {
        setBonePose(pose, m_rig.bones()[bone].id, inputs().bones[bone]);
    }
    return pose;
}

const std::vector<QMatrix4x4>& PosedRig::boneMatrices() const {
    return m_deformed->boneMatrices.get(
        [this] { return skinningMatrices(m_rig.bones(), inputs().bones); });
}

const std::vector<QVector3D>& PosedRig::positions() const {
    return m_deformed->positions.get([this] {
        std::vector<QVector3D> moved = m_rig.surface().mesh().positions;
        if (captured().capture) {
            captured().addOffsets(moved);
        }
        for (std::size_t shape = 0; shape < m_rig.shapes().size(); ++shape) {
            if (const float weight = inputs().weights[shape]; weight != 0) {
                addShape(moved, m_rig.shapes()[shape], weight);
            }
        }
        const std::vector<AffineRows>& matrices = m_deformed->vertexMatrices(*this);
        for (std::size_t vertex = 0; vertex < matrices.size(); ++vertex) {
            moved[vertex] = transformed(matrices[vertex], {moved[vertex], 1});
        }
        return moved;
    });
}

const std::vector<PosedVertex>& PosedRig::vertices() const {
    return m_deformed->vertices.get([this] {
        return framedVertices(m_rig.surface(), positions(), m_deformed->vertexMatrices(*this));
    });
}

const std::vector<float>& PosedRig::strain(StrainMeasure measure) const {
    return m_deformed->strain[std::size_t(measure)].get([&] {
        const Surface& surface = m_rig.surface();
        if (measure != StrainMeasure::Displacement) {
            return sizeStrain(surface, positions(), measure);
        }
        const std::optional<std::size_t> anchor = anchorBone(surface.mesh(), m_rig.bones().size());
        return displacementStrain(surface.mesh(), positions(),
                                  anchor ? boneMatrices()[*anchor] : QMatrix4x4());
    });
}

float PosedRig::zoneSum(std::size_t zone) const {
    return m_sums->each[zone].get(
        [&] { return drivenSum(*this, m_rig.zones()[zone], captured()); });
}

float PosedRig::zoneWeight(std::size_t zone) const {
    const CompiledZone& compiled = m_rig.zones()[zone];
    return compiled.isMuted ? 0 : compiled.curve(zoneSum(zone));
}

bool PosedRig::variesByVertex(std::size_t zone) const {
    const CompiledZone& compiled = m_rig.zones()[zone];
    return actsByVertex(compiled.driver) || blendsScans(compiled, captured());
}

std::vector<float> PosedRig::vertexWeights(std::size_t zone) const {
    return drivenVertexWeights(*this, m_rig.zones()[zone], captured());
}

std::vector<QVector3D> normalOffsets(const Surface& surface, const Shape& shape) {
    std::vector<QVector3D> positions = surface.mesh().positions;
    addShape(positions, shape, 1);
    std::vector<QVector3D> offsets = surface.shading().at(surface.mesh(), positions);
    std::ranges::transform(offsets, surface.shading().rest(), offsets.begin(),
                           [](QVector3D posed, QVector3D rest) {
                               return length(posed - rest) > 1e-4F ? posed - rest : QVector3D();
                           });
    return offsets;
}

} // namespace furrow
