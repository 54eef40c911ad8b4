#include "model/authoring/operations/driver_operations.h"

#include "model/authoring/generate/driven_layers.h"
#include "model/base/core/error.h"
#include "model/character/rig/posed_rig.h"

namespace furrow {

namespace op {

const Op<ZoneId> driveByTable{{"drive-by-table", "Drive by the Table",
                               "Leaves a zone to its weights over expressions and shapes alone."},
                              {"zone", "The zone."},
                              [](Character& character, ZoneId zone) {
                                  itemIn(character.zones, zone).driver = TableDriver();
                              }};

const Op<ZoneId, ControlId, std::vector<float>> driveByShape{
    {"drive-by-shape", "Drive by a Shape",
     "Has one shape show a zone's layer, by an amount in each of the four face parts."},
    {"zone", "The zone."},
    {"control", "The shape or expression.", Optional()},
    {"parts",
     "The amounts in the upper left, upper right, lower left and lower right. Those left out are "
     "1.",
     Range{0, 1}, Optional()},
    [](Character& character, ZoneId zone, ControlId control, const std::vector<float>& parts) {
        if (parts.size() > facePartCount) {
            throw Error(phrase("There are only %1 face parts.", facePartCount));
        }
        ShapeDriver driver{control};
        std::ranges::copy(parts, driver.parts.begin());
        if (kindOf(std::exchange(itemIn(character.zones, zone).driver, driver)) !=
            DriverKind::Shape) {
            ensureFaceParts(character);
        }
    }};

const Op<ZoneId, BoneMask, BoneId, bool> driveByBonePose{
    {"drive-by-bone-pose", "Drive by a Reference Pose",
     "Has a zone follow how far the bones have gone towards their present pose."},
    {"zone", "The zone."},
    {"mask", "Where it shows.", boneMasks, Default{BoneMask::SkinWeights}},
    {"bone", "The bone that a painted mask follows. Without it, all that move.", Optional()},
    {"keep_reference", "Keeps the reference pose that the zone has already.", Default{false}},
    [](Character& character, ZoneId zone, BoneMask mask, BoneId bone, bool keepsReference) {
        Driver& driver = itemIn(character.zones, zone).driver;
        const auto* before = std::get_if<BonePoseDriver>(&driver);
        driver =
            BonePoseDriver{keepsReference && before != nullptr ? before->reference
                                                               : PosedRig(character).bonesAlone(),
                           mask, bone};
    }};

const Op<ZoneId, BoneId, float, JointSide> driveByHinge{
    {"drive-by-hinge", "Drive by a Hinge", "Has a zone follow the angle of a knee or an elbow."},
    {"zone", "The zone."},
    {"bone", "The bone that starts at the joint.", Optional()},
    {"tightest", "The angle between the two bones when the joint is fully bent.",
     Range{0, 179, "degrees"}, Default{HingeDriver().tightest}},
    {"side", "Which side of the joint the zone is on.", jointSides, Default{JointSide::Inner}},
    [](Character& character, ZoneId zone, BoneId bone, float tightest, JointSide side) {
        itemIn(character.zones, zone).driver = HingeDriver{bone, tightest, side};
    }};

const Op<ZoneId, BoneId, float, Quadrant> driveByBall{
    {"drive-by-ball", "Drive by a Ball Joint",
     "Has a zone follow how far a waist, a neck or a shoulder leans one way."},
    {"zone", "The zone."},
    {"bone", "The bone that starts at the joint.", Optional()},
    {"full_bend", "The lean that gives a weight of one.", Range{1, 180, "degrees"},
     Default{BallDriver().fullBend}},
    {"towards", "The way of leaning.", quadrants, Default{Quadrant::Front}},
    [](Character& character, ZoneId zone, BoneId bone, float fullBend, Quadrant towards) {
        itemIn(character.zones, zone).driver = BallDriver{bone, fullBend, towards};
    }};

const Op<ZoneId, StrainSign, StrainMeasure, float> driveByStrain{
    {"drive-by-strain", "Drive by Strain", "Has a zone follow the skin's strain at each vertex."},
    {"zone", "The zone."},
    {"shows_on", "Whether it shows where skin shrinks or where it grows.", strainSigns,
     Default{StrainSign::Compress}},
    {"measure", "What is compared with the neutral mesh.", strainMeasures,
     Default{StrainMeasure::Area}},
    {"full", "The relative change that gives a weight of one.", Range{0.001F, 10},
     Default{StrainDriver().full}},
    [](Character& character, ZoneId zone, StrainSign sign, StrainMeasure measure, float full) {
        itemIn(character.zones, zone).driver = StrainDriver{sign, measure, full};
    }};

} // namespace op

Call driverCall(ZoneId zone, const Driver& driver) {
    return std::visit(
        Overloaded{[zone](const TableDriver&) { return op::driveByTable(zone); },
                   [zone](const ShapeDriver& shape) {
                       return op::driveByShape(zone, shape.control,
                                               {shape.parts.begin(), shape.parts.end()});
                   },
                   [zone](const BonePoseDriver& bones) {
                       return op::driveByBonePose(zone, bones.mask, bones.bone, true);
                   },
                   [zone](const HingeDriver& hinge) {
                       return op::driveByHinge(zone, hinge.bone, hinge.tightest, hinge.side);
                   },
                   [zone](const BallDriver& ball) {
                       return op::driveByBall(zone, ball.bone, ball.fullBend, ball.quadrant);
                   },
                   [zone](const StrainDriver& strain) {
                       return op::driveByStrain(zone, strain.sign, strain.measure, strain.full);
                   }},
        driver);
}

} // namespace furrow
