// The things that can give a zone its weight. Each adds to the zone's row of the table.
#pragma once

#include "model/base/core/overloaded.h"
#include "model/character/stored/pose.h"
#include "model/character/stored/response_curve.h"

#include <variant>

namespace furrow {

/// The table of expressions and shapes alone.
struct TableDriver {
    bool operator==(const TableDriver&) const = default;
};

inline constexpr std::size_t facePartCount = 4;

/// One shape shows a whole layer, by a different amount in each of the face parts that all such
/// zones share (Unity Technologies, "Wrinkle Maps in The Blacksmith").
struct ShapeDriver {
    ControlId control;
    std::array<float, facePartCount> parts{1, 1, 1, 1};

    bool operator==(const ShapeDriver&) const = default;
};

enum class BoneMask { SkinWeights, Painted };

inline constexpr std::array<Term<BoneMask>, 2> boneMasks{{
    {BoneMask::SkinWeights, "skin_weights", "Skin weights"},
    {BoneMask::Painted, "painted", "Paint"},
}};

/// How far each bone has gone from rest towards a reference pose. This and the joints are from
/// section 4.3 of Hughes's dissertation on wrinkles for skinned characters.
struct BonePoseDriver {
    Pose reference; ///< of bones only
    BoneMask mask = BoneMask::SkinWeights;
    BoneId bone; ///< that a painted mask follows; if null, the mean of all that move

    bool follows(BoneId other) const {
        return mask == BoneMask::SkinWeights || !bone || bone == other;
    }
    bool operator==(const BonePoseDriver&) const = default;
};

enum class JointSide { Inner, Outer };

inline constexpr std::array<Term<JointSide>, 2> jointSides{{
    {JointSide::Inner, "inner", "Inner: as it bends"},
    {JointSide::Outer, "outer", "Outer: as it straightens"},
}};

/// A knee or an elbow.
struct HingeDriver {
    BoneId bone;         ///< that starts at the joint
    float tightest = 50; ///< degrees between the two bones when fully bent
    JointSide side = JointSide::Inner;

    bool operator==(const HingeDriver&) const = default;
};

enum class Quadrant { Front, Back, Left, Right };

inline constexpr std::array<Term<Quadrant>, 4> quadrants{{
    {Quadrant::Front, "front", "Front"},
    {Quadrant::Back, "back", "Back"},
    {Quadrant::Left, "left", "Left"},
    {Quadrant::Right, "right", "Right"},
}};

/// One of the four ways in which a waist, a neck or a shoulder can lean.
struct BallDriver {
    BoneId bone;
    float fullBend = 35; ///< degrees
    Quadrant quadrant = Quadrant::Front;

    bool operator==(const BallDriver&) const = default;
};

enum class StrainSign { Compress, Stretch };
enum class StrainMeasure { Area, EdgeLength, Displacement };

inline constexpr std::array<Term<StrainSign>, 2> strainSigns{{
    {StrainSign::Compress, "compress", "Compression"},
    {StrainSign::Stretch, "stretch", "Stretch"},
}};
inline constexpr std::array<Term<StrainMeasure>, 3> strainMeasures{{
    {StrainMeasure::Area, "area", "Area"},
    {StrainMeasure::EdgeLength, "edge_length", "Edge length"},
    {StrainMeasure::Displacement, "displacement", "Displacement"},
}};

/// The skin's strain at each vertex, whatever has caused it.
struct StrainDriver {
    StrainSign sign = StrainSign::Compress;
    StrainMeasure measure = StrainMeasure::Area;
    float full = 0.2F; ///< the relative change that gives a weight of one

    /// What the strain is multiplied by. Displacement has no sign.
    float scale() const {
        return (sign == StrainSign::Compress && measure != StrainMeasure::Displacement ? -1.0F
                                                                                       : 1.0F) /
               full;
    }
    bool operator==(const StrainDriver&) const = default;
};

using Driver =
    std::variant<TableDriver, ShapeDriver, BonePoseDriver, HingeDriver, BallDriver, StrainDriver>;

/// In the order of Driver's types.
enum class DriverKind { Table, Shape, BonePose, Hinge, Ball, Strain };

inline constexpr std::array<Term<DriverKind>, 6> driverKinds{{
    {DriverKind::Table, "table", "Weight table"},
    {DriverKind::Shape, "shape", "Shape and face parts"},
    {DriverKind::BonePose, "bone_pose", "Bone reference pose"},
    {DriverKind::Hinge, "hinge", "Hinge joint"},
    {DriverKind::Ball, "ball", "Ball joint"},
    {DriverKind::Strain, "strain", "Skin strain"},
}};

inline DriverKind kindOf(const Driver& driver) {
    return DriverKind(driver.index());
}

/// Whether it gives each vertex a weight of its own. A mask is then optional, and confines it.
inline bool actsByVertex(const Driver& driver) {
    const auto* bones = std::get_if<BonePoseDriver>(&driver);
    return kindOf(driver) == DriverKind::Strain ||
           (bones != nullptr && bones->mask == BoneMask::SkinWeights);
}

} // namespace furrow
