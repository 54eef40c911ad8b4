#include "model/authoring/relief/coverage.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/character/edits/problems.h"
#include "model/character/rig/strain.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QtMath>

namespace furrow::test {

class DriversTest : public QObject {
    Q_OBJECT

    static float driven(const Driver& driver, const Pose& pose) {
        return weightIn(limbCharacter(), {.driver = driver}, pose);
    }
    static Pose turned(QVector3D rotation) { return {{}, {{"Lower"_id, rotation}}}; }

    static float coverageAt(const Character& character, QVector2D st, std::size_t layer = 0) {
        ZoneCompositor compositor({});
        const PosedRig posed(character);
        compositor.update(character, posed);
        return compositor.sample(layer, st);
    }

private Q_SLOTS:
    void curvesHaveThePapersValues() {
        CHECK_NEAR(ResponseCurve{CurveKind::Cosine}(0.25F), (std::cos(pi * 1.25) + 1) / 2, 1e-6);
        CHECK_NEAR(ResponseCurve{CurveKind::Cubic}(0.5F), 0.49945, 1e-4);
        CHECK_NEAR(ResponseCurve{CurveKind::Cubic}(0.1F), 0.21672, 1e-4);
        const ResponseCurve edited{CurveKind::Edited, {{0.2F, 0}, {0.6F, 0.8F}}};
        QCOMPARE(edited(0.1F), 0.0F);
        CHECK_NEAR(edited(0.3F), 0.2, 1e-6);
        QCOMPARE(edited(0.9F), 0.8F);
        for (const auto& kind : curveKinds) {
            QCOMPARE(ResponseCurve{kind.value}(-1), 0.0F);
            QVERIFY(ResponseCurve{kind.value}(1) == 1); // equation 4.4 as printed gives 1.006
            CHECK_NEAR(ResponseCurve{kind.value}.editable()(0.4F), ResponseCurve{kind.value}(0.4F),
                       0.02);
        }
    }

    void theTableAddsToADriverBeforeTheClampAndTheCurve() {
        const WrinkleZone zone{.weights = {{"widen"_id, -0.5F}},
                               .driver = ShapeDriver{"raise"_id},
                               .curve = {CurveKind::Cosine}};
        CHECK_NEAR(weightIn(toyCharacter(), zone, {{{"Wonder"_id, 1.25F}, {"widen"_id, 1.5F}}}),
                   0.5, 1e-6);
    }

    void aShapeShowsItsLayerInEachFacePartByItsInfluence() {
        Character plane = planeCharacter();
        plane.layers.resize(1);
        plane.skinMaps[std::size_t(facePart(0))][{}] = Shared(Mask({4, 4}, 1));
        plane.skinMaps[std::size_t(facePart(3))][{}] = Shared(Mask({4, 4}, 0.5F));
        plane.shapes = {{"on", Shared(ShapeOffsets())}};
        plane.zones = {{.driver = ShapeDriver{"on"_id, {0.25F, 1, 1, 0.5F}}}};
        plane.pose.weights["on"_id] = 0.8F;
        CHECK_NEAR(coverageAt(plane, {0.5F, 0.5F}), 0.8 * (0.25 + 0.5 * 0.5), 0.003);
    }

    /// Equation 4.1 as printed gives millimetres, so that any real move would be clamped to one.
    void aBoneCountsByItsShareOfTheWayToTheReference() {
        const BonePoseDriver driver{{{}, {}, {{"Lower"_id, {40, 0, 0}}}}, BoneMask::Painted};
        const auto moved = [&](QVector3D move) {
            return driven(driver, {{}, {}, {{"Lower"_id, move}}});
        };
        CHECK_NEAR(moved({10, 0, 0}), 0.25, 1e-6);
        CHECK_NEAR(moved({10, 30, -7}), 0.25, 1e-6);
        QCOMPARE(moved({-10, 0, 0}), 0.0F);
        QCOMPARE(moved({90, 0, 0}), 1.0F);
        QCOMPARE(driven(driver, {{}, {{"Upper"_id, {0, 0, 50}}}}), 0.0F);
        CHECK_NEAR(
            driven(BonePoseDriver{turned({60, 0, 0}), BoneMask::Painted}, turned({30, 0, 0})), 0.5,
            1e-5);
    }

    void skinWeightsMaskAReferencePose() {
        Character limb = limbCharacter();
        limb.layers.resize(1);
        limb.zones = {{.driver = BonePoseDriver{turned({60, 0, 0})}, .curve = {CurveKind::Cubic}}};
        limb.pose = turned({30, 0, 0});
        const float expected = ResponseCurve{CurveKind::Cubic}(0.5F);
        QCOMPARE(coverageAt(limb, {0.5F, 0.2F}), 0.0F);
        CHECK_NEAR(coverageAt(limb, {0.5F, 0.8F}), expected, 0.003);
        CHECK_NEAR(coverageAt(limb, {0.5F, 0.5F}), expected,
                   0.003); // half the weight counts in full
    }

    void aHingeFollowsEquation46OnEitherSide() {
        for (const float bend : {0.0F, 45.0F, 90.0F, 120.0F, 150.0F}) {
            const double expected = std::min((1 - std::cos(qDegreesToRadians(bend))) / 1.5, 1.0);
            const Pose pose{{}, {{"Lower"_id, {bend, 0, 0}}, {"Upper"_id, {10, 20, 30}}}};
            CHECK_NEAR(driven(HingeDriver{"Lower"_id, 60}, pose), expected, 1e-5);
            CHECK_NEAR(driven(HingeDriver{"Lower"_id, 60, JointSide::Outer}, pose), 1 - expected,
                       1e-5);
        }
        QCOMPARE(HingeDriver().side, JointSide::Inner);
        QCOMPARE(Joints(limbCharacter()).hinges(), std::vector<std::size_t>{1});
    }

    void aBallJointsQuadrantsBlendWithoutPopping() {
        const auto weights = [](float degreesRound) {
            const float angle = qDegreesToRadians(degreesRound);
            const Pose pose = turned(QVector3D(-std::cos(angle), 0, std::sin(angle)) * 20);
            QVector4D found;
            for (int quadrant = 0; quadrant < 4; ++quadrant) {
                found[quadrant] = driven(BallDriver{"Lower"_id, 40, Quadrant(quadrant)}, pose);
            }
            return found;
        };
        const double bend =
            (1 - std::cos(qDegreesToRadians(20.0))) / (1 - std::cos(qDegreesToRadians(40.0)));
        CHECK_NEAR(weights(0)[int(Quadrant::Front)], bend, 1e-5);
        CHECK_NEAR(weights(90)[int(Quadrant::Left)], bend, 1e-5);
        for (int degrees = 0; degrees < 360; degrees += 6) {
            CHECK_NEAR(QVector4D::dotProduct(weights(float(degrees)), {1, 1, 1, 1}), bend, 1e-5);
            CHECK_BELOW((weights(float(degrees)) - weights(float(degrees + 6))).length(),
                        0.16 * bend);
        }
    }

    void strainIsTheRelativeChangeAndIgnoresRigidMotion() {
        Character plane = planeCharacter(4);
        std::vector<QVector3D> posed = plane.mesh().positions;
        for (QVector3D& point : posed) {
            point = quaternionOf({20, 50, 10}).rotatedVector(point * 0.9F) + QVector3D(5, 6, 7);
        }
        plane.shapes = {{"shrink", Shared(offsetsBetween(plane.mesh().positions, posed))}};
        const Pose pose{{{"shrink"_id, 1.0F}}};
        CHECK_NEAR(PosedRig(plane, pose).strain(StrainMeasure::Area)[12], -0.19, 1e-5);
        CHECK_NEAR(PosedRig(plane, pose).strain(StrainMeasure::EdgeLength)[12], -0.1, 1e-5);
    }

    void compressAndStretchLayersShowWhereEachHappens() {
        Character plane = planeCharacter(20);
        plane.shapes = {squeezeShape(plane, "in", {0, 30, 0}, 12, {1, 0, 0}, 0.1F),
                        squeezeShape(plane, "out", {0, -30, 0}, 12, {1, 0, 0}, -0.15F)};
        plane.pose.weights = {{"in"_id, 1}, {"out"_id, 1}};
        plane.layers.resize(2);
        plane.zones = {{.layer = 0, .driver = StrainDriver{StrainSign::Compress}},
                       {.layer = 1, .driver = StrainDriver{StrainSign::Stretch}}};
        CHECK_NEAR(coverageAt(plane, {0.5F, 0.2F}, 0), 0.5, 0.01);
        CHECK_NEAR(coverageAt(plane, {0.5F, 0.8F}, 1), 0.75, 0.01);
        QCOMPARE(coverageAt(plane, {0.5F, 0.8F}, 0) + coverageAt(plane, {0.5F, 0.2F}, 1), 0.0F);
        plane.zones[0].masks[{}] = Shared(Mask({4, 4}, 0.5F));
        CHECK_NEAR(coverageAt(plane, {0.5F, 0.2F}, 0), 0.25, 0.01);
        QCOMPARE(poseThatDrives(plane, plane.zones[1]), Pose({{{"out"_id, 1.0F}}}));
    }

    void thePoseThatDrivesAZoneDrivesItFully() {
        const std::vector<Driver> drivers{HingeDriver{"Lower"_id},
                                          BallDriver{"Lower"_id, 30, Quadrant::Right},
                                          BonePoseDriver{turned({9, 9, 0})}};
        for (const Driver& driver : drivers) {
            CHECK_NEAR(driven(driver, poseThatDrives(limbCharacter(), {.driver = driver}).value()),
                       1, 1e-4);
        }
        QCOMPARE(poseThatDrives(toyCharacter(), toyCharacter().zones[0]),
                 Pose({{{"Wonder"_id, 1.0F}}}));
        QVERIFY(!poseThatDrives(toyCharacter(), {}));
    }

    void aDriverWithNothingChosenIsFlagged() {
        Character toy = wrinkledToy();
        QVERIFY(findProblems(toy).empty());
        for (const Driver& driver :
             std::vector<Driver>{ShapeDriver(), BonePoseDriver(), HingeDriver(), BallDriver()}) {
            toy.zones[1].driver = driver;
            CHECK_SAYS(zoneProblem(toy, toy.zones[1]), "nothing to drive it");
        }
    }

    void zonesMuteSoloMirrorAndMerge() {
        Character plane = planeCharacter(4);
        plane.shapes = {{"brow_L", Shared(ShapeOffsets())},
                        {"brow_R", Shared(ShapeOffsets())},
                        {"jaw", Shared(ShapeOffsets())}};
        plane.layers.resize(1);
        Raster<float> patch({8, 8});
        patch.at(6, 2) = 1;
        plane.zones = {{"Frown left",
                        0,
                        {},
                        {{Tile(), Shared(Mask(patch))}},
                        {{"brow_L"_id, 1}, {"jaw"_id, -0.5F}}}};
        const WrinkleZone mirrored = mirroredZone(plane, plane.zones[0], noProgress());
        QCOMPARE(putZone(plane, mirrored), 1U);
        QCOMPARE(putZone(plane, mirrored), 1U);
        QCOMPARE(plane.zones[1].name, "Frown right");
        QCOMPARE(plane.zones[1].weights, Weights({{"brow_R"_id, 1}, {"jaw"_id, -0.5F}}));

        plane.pose.weights = {{"brow_L"_id, 1}, {"brow_R"_id, 1}};
        const QVector2D left(6.5F / 8, 2.5F / 8);
        const QVector2D right(1.5F / 8, 2.5F / 8);
        const auto shown = [&](const Character& character) {
            return QPoint(qRound(coverageAt(character, left)),
                          qRound(coverageAt(character, right)));
        };
        QCOMPARE(shown(plane), QPoint(1, 1));
        Character solo = plane;
        soloZone(solo, 1);
        QCOMPARE(shown(solo), QPoint(0, 1));
        solo.zones[1].driver = StrainDriver();
        CHECK_SAYS(failureOf([&] { mergeZones(solo, 1, 0); }), "different drivers");
        solo.zones[0] = {.name = "Everywhere", .driver = StrainDriver()};
        mergeZones(solo, 0, 1);
        QVERIFY(solo.zones[0].masks.empty());
        mergeZones(plane, 1, 0);
        plane.pose.weights = {{"brow_R"_id, 1}};
        QCOMPARE(plane.zones.size(), 1U);
        QCOMPARE(shown(plane), QPoint(1, 1));
    }
};

const bool driversSuite = addSuite<DriversTest>();

} // namespace furrow::test

#include "drivers_test.moc"
