// Works out the zones' weights in a pose.
#pragma once

#include "model/drivers/joints.h"

namespace furrow {

/// weight = curve(clamp(the table's signed sum + the driver's value)), or 0 for a muted zone. The
/// clamp comes after the sum, so that one expression can cancel another.
class ZoneDrive {
public:
    /// In the character's own pose. It must outlive this.
    explicit ZoneDrive(const Character& character);

    /// Before the clamp and the curve. For a driver that acts by vertex, the largest.
    float sum(const WrinkleZone& zone);
    float weight(const WrinkleZone& zone);
    /// Whether its driver acts by vertex, or its table has the shape of a scan that a tracked clip
    /// is blending.
    bool variesByVertex(const WrinkleZone& zone) const;
    /// One for each of the mesh's vertices. Only for a zone that varies by vertex.
    std::vector<float> vertexWeights(const WrinkleZone& zone);

private:
    float tableSum(const WrinkleZone& zone) const;
    /// The scans of the captured moment that the table has, each with its amount.
    Weights capturedScans(const WrinkleZone& zone) const;
    std::vector<float> capturedValues(const WrinkleZone& zone) const;
    float driverValue(const Driver& driver);
    float referenceValue(const BonePoseDriver& driver);
    /// Before the table is added.
    std::vector<float> strainValues(const StrainDriver& driver);
    std::vector<float> boneValues(const BonePoseDriver& driver, const ResponseCurve& curve);
    const Joints& joints();

    const Character& m_character;
    Pose m_pose; ///< expanded
    std::optional<Joints> m_joints;
    std::map<StrainMeasure, std::vector<float>> m_strain;
};

struct WeightedMasks {
    SheetMap<Mask> masks;
    float weight = 1;
};

/// The masks that add up to where a zone shows: its own, or a shape driver's face parts.
std::vector<WeightedMasks> masksShowing(const Character& character, const WrinkleZone& zone);

/// The pose that shows a zone best: the expression or shape that drives it most, or its joint
/// fully bent. Nothing if nothing drives it.
std::optional<Pose> poseThatDrives(const Character& character, const WrinkleZone& zone);

} // namespace furrow
