// The character's controls, bones and zone drivers, compiled so that a pose needs no look-ups.
#pragma once

#include "model/character/rig/joints.h"
#include "model/character/stored/character.h"

#include <memory>

namespace furrow {

/// One term of a weighted sum over controls.
struct ControlTerm {
    std::size_t control = 0;
    float weight = 0;
};

/// A zone's driver and its column of the weight table, with indices in the place of identities.
struct CompiledZone {
    std::vector<ControlTerm> table;
    Driver driver;
    /// The shape driver's control, or the joint's bone; nothing while none is chosen.
    std::optional<std::size_t> source;
    /// Of a reference pose: each bone that the zone follows, and where that pose has it.
    std::vector<std::pair<std::size_t, BonePose>> reference;
    /// What each scan adds while a tracked clip blends it, by the scan's name.
    std::map<QString, float> scans;
    ResponseCurve curve;
    bool isMuted = false;
};

/// What a pose sets, by index, with each expression's share added in. The expressions' own weights
/// stay, since they drive zones.
struct RigInputs {
    std::vector<float> weights;
    std::vector<BonePose> bones;
};

/// The shapes have the first control indices, in the character's order, and the expressions
/// follow. A rig is immutable, cheap to copy and safe to share between threads.
class Rig {
public:
    explicit Rig(const Character& character);

    /// A rig of `character` that shares whatever has not changed.
    Rig updated(const Character& character) const;
    /// The same rig, driving other zones.
    Rig withZones(const std::vector<WrinkleZone>& zones) const;
    bool sharesDeformers(const Rig& other) const { return m_deformers == other.m_deformers; }
    bool sharesZones(const Rig& other) const { return m_zones == other.m_zones; }

    const Surface& surface() const;
    const std::vector<Shape>& shapes() const;
    const std::vector<Bone>& bones() const;
    const std::vector<CompiledZone>& zones() const;
    std::optional<std::size_t> indexOf(ControlId control) const;
    std::optional<std::size_t> indexOf(BoneId bone) const;

    /// Measured when first asked for.
    const Joints& joints() const;

    /// What the pose says of things that the rig lacks is ignored.
    RigInputs inputsOf(const Pose& pose) const;

private:
    struct Deformers;
    struct Zones;

    void compileZones(const std::vector<WrinkleZone>& zones,
                      const std::map<QString, ControlId>& scanShapes);
    CompiledZone compile(const WrinkleZone& zone,
                         const std::map<QString, ControlId>& scanShapes) const;

    std::shared_ptr<const Deformers> m_deformers;
    std::shared_ptr<const Zones> m_zones;
};

} // namespace furrow
