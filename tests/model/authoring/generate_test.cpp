#include "model/anatomy/face/face_frame.h"
#include "model/authoring/generate/driven_layers.h"
#include "model/authoring/relief/crease_edits.h"
#include "model/authoring/sample/sample_character.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/names.h"
#include "model/character/edits/edits.h"
#include "model/character/edits/problems.h"
#include "model/character/stored/catalogue.h"
#include "model/project/storage/project_file.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class GenerateTest : public QObject {
    Q_OBJECT

    /// Two shapes that squeeze the same skin at right angles.
    static Character squeezed() {
        Character plane = planeCharacter(30);
        plane.shapes = {squeezeShape(plane, "a", {0, 20, 0}, 20, {0, 1, 0}, 0.12F),
                        squeezeShape(plane, "b", {0, 20, 0}, 20, {1, 0, 0}, 0.12F)};
        return plane;
    }

    static Character grown(Character character) {
        applyWrinkles(character, generateWrinkles(character, noProgress()));
        return character;
    }

    /// The share of the creases' length, counted by depth, that runs along `axis`.
    static float shareAlong(const Creases& creases, QVector3D axis) {
        QVector2D sum;
        for (const Crease& crease : creases) {
            const QVector3D chord = crease.points.back().position - crease.points.front().position;
            sum += QVector2D(square(dot(unit(chord), axis)), 1) * length(chord) * crease.depth;
        }
        return sum.x() / sum.y();
    }

    static float deepest(const Character& character) {
        return std::ranges::max(*character.layers[0].creases, {}, &Crease::depth).depth;
    }

    /// Of those that cover the middle of the squeeze.
    static WrinkleZone zoneDrivenBy(const Character& character, const QString& shape) {
        return std::ranges::max(character.zones, {}, [&](const WrinkleZone& zone) {
            return valueOf(zone.weights, character.controlNamed(shape)) *
                   zone.masks.at({})->sample(0.55F, 0.3F);
        });
    }

private Q_SLOTS:
    void creasesRunAcrossTheSqueezeAndCrossingOnesGetTheirOwnLayer() {
        const Character plane = grown(squeezed());
        const WrinkleZone a = zoneDrivenBy(plane, "a");
        const WrinkleZone b = zoneDrivenBy(plane, "b");
        QVERIFY(a.layer != b.layer && !a.weights.contains("b"_id) && !b.weights.contains("a"_id));
        for (const auto& [layer, axis] :
             {std::pair(a.layer, QVector3D(1, 0, 0)), std::pair(b.layer, QVector3D(0, 1, 0))}) {
            Creases middle = *plane.layers[layer].creases;
            std::erase_if(middle, [](const Crease& crease) {
                return length(crease.points[crease.points.size() / 2].position -
                              QVector3D(0, 20, 0)) > 18;
            });
            CHECK_BELOW(0.9, shareAlong(middle, axis));
        }
        QVERIFY(findProblems(plane).empty());
        for (const WrinkleZone& zone : plane.zones) {
            QCOMPARE(weightIn(plane, zone, {}), 0.0F);
        }
    }

    void namesDoNotMatterAndEachControlDoes() {
        const Character usual = grown(squeezed());
        Character renamed = squeezed();
        renamed.shapes[0].name = "mouthSmileLeft";
        QVERIFY(grown(renamed).layers == usual.layers);
        const auto withSetting = [](Setting<float> control, float value) {
            Character plane = squeezed();
            plane.settings.set(control, value);
            return grown(plane);
        };
        CHECK_NEAR(deepest(usual), 0.8, 0.4);
        CHECK_NEAR(deepest(withSetting(setting::autoWrinkleDepth, 2)), 2 * deepest(usual), 1e-5);
        QVERIFY(deepest(withSetting(setting::autoWrinkleAge, 80)) > 1.2F * deepest(usual));
        QVERIFY(withSetting(setting::autoWrinkleSpacing, 0.5F).layers[0].creases->size() >
                2 * usual.layers[0].creases->size());
        const Character other = withSetting(setting::autoWrinkleSeed, 7);
        QVERIFY(other.layers != usual.layers && other.zones == usual.zones);
    }

    void aShapeThatOnlyStretchesOrMovesGivesAClearError() {
        Character plane = planeCharacter(20);
        CHECK_SAYS(failureOf([&] { grown(plane); }), "needs blendshapes");
        CHECK_SAYS(failureOf([&] { strainLayers(plane, noProgress()); }), "Nothing moves");
        plane.shapes = {squeezeShape(plane, "pull", {}, 100, {1, 0, 0}, -0.2F)};
        CHECK_SAYS(failureOf([&] { grown(plane); }), "None of the shapes squeezes");
    }

    void eyesTeethAndSmallPiecesAreSkipped() {
        Mesh mesh = planeCharacter(30).mesh();
        addPlane(mesh, {-50, -160, 0}, {100, 0, 0}, {0, 100, 0}, {0, 0, 1, 1}, 20, 1);
        addBall(mesh, {0, -200, 0}, {8, 8, 8}, {1, 0, 1, 1});
        Character character = characterOf(mesh, {{"Skin"}, {"Teeth", PartRole::Teeth, 1}});
        character.shapes = {squeezeShape(character, "all", {}, 500, {0, 1, 0}, 0.15F)};
        for (const WrinkleLayer& layer : grown(character).layers) {
            for (const Crease& crease : *layer.creases) {
                QVERIFY(crease.points.front().position.y() >= -50.01F);
            }
        }
    }

    void runningAgainKeepsWhatTheArtistEdited() {
        Character plane = grown(squeezed());
        QVERIFY(grown(plane) == plane);

        const Crease removed = plane.layers[0].creases->at(1);
        const std::size_t count = plane.layers[0].creases->size();
        replaceCrease(plane.layers[0], 1, {});
        Crease deepened = plane.layers[0].creases->at(0);
        deepened.depth = 3;
        replaceCrease(plane.layers[0], 0, deepened);
        addCrease(plane.layers[0], straightCrease({-9, -40, 0}, {9, -40, 0}));
        plane.layers[0].map(LayerMap::Sculpt)[{}] = Shared(Mask({4, 4}, 0.4F));
        plane.zones[0].weights["a"_id] = 0.33F;
        plane.zones[1].masks[{}] = Shared(Mask({4, 4}, 0.5F));
        plane.zones[2].layer = 1;
        const QString gone = plane.zones.back().name;
        removeZone(plane, plane.zones.size() - 1);
        addZone(plane, addLayer(plane, "Mine"), "My zone");

        const Scratch scratch;
        saveProject(plane, scratch.filePath("a.furrow"), noProgress());
        Character again = grown(openProject(scratch.filePath("a.furrow"), noProgress()));
        QCOMPARE(again.layers[0].creases->size(), count);
        QCOMPARE(std::ranges::count(*again.layers[0].creases, removed), 0);
        again.settings.set(setting::autoWrinkleSeed, 5);
        again = grown(again);
        QCOMPARE(deepest(again), 3.0F);
        QCOMPARE(std::ranges::count(*again.layers[0].creases, false, &Crease::isGenerated), 2);
        QVERIFY(again.layers[0].maps == plane.layers[0].maps &&
                again.layers.back() == plane.layers.back());
        QCOMPARE(again.zones.size(), plane.zones.size());
        for (const WrinkleZone& kept :
             {plane.zones[0], plane.zones[1], plane.zones[2], plane.zones.back()}) {
            QCOMPARE(std::ranges::count(again.zones, kept), 1);
        }
        QVERIFY(!indexOfName(again.zones, gone));
    }

    void aNewGroupTakesNoLayerThatAnotherHad() {
        const GeneratedLayer face{"Face", {}, {{.name = "Brow", .origin = {"brow"}}}};
        const GeneratedLayer joints{"Joints", {}, {{.name = "Elbow", .origin = {"elbow"}}}};
        Character plane = planeCharacter();
        applyWrinkles(plane, {joints});
        applyWrinkles(plane, {face, joints});
        for (const WrinkleZone& zone : plane.zones) {
            QCOMPARE(plane.layers[zone.layer].name, zone.name == "Brow" ? "Face" : "Joints");
        }
        QCOMPARE(plane.zones.size(), 2U);
    }

    void hidingTheEyesDoesNotMoveTheFace() {
        Character sample = sampleCharacter();
        for (Part& part : sample.parts) {
            part.visible = part.role != PartRole::Eye;
        }
        QVERIFY(FaceFrame(sample).isFace());
    }

    void itFitsBesideTheArtistsLayersAndCanBeCancelled() {
        Character plane = squeezed();
        while (plane.layers.size() + 1 < mostLayers) {
            addLayer(plane, "Mine");
        }
        QCOMPARE(grown(plane).layers.size(), mostLayers);
        Progress stopped;
        stopped.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, generateWrinkles(plane, stopped));
        addLayer(plane, "Mine");
        CHECK_SAYS(failureOf([&] { grown(plane); }), "no room");
    }

    void theSamplesFaceGetsZonesOnTheSideThatMoves() {
        const Character sample = grown(sampleCharacter());
        const auto weight = [&](const QString& zone, const QString& shape) {
            return valueOf(sample.zones.at(indexOfName(sample.zones, zone).value()).weights,
                           sample.controlNamed(shape));
        };
        QVERIFY(weight("Crow's feet left", "cheekSquintLeft") > 0.7F);
        QCOMPARE(weight("Crow's feet right", "cheekSquintLeft"), 0.0F);
        QVERIFY(sample.layers[0] == sampleCharacter().layers[0]);
    }

    void aLimbFoldsAcrossItselfOnTheInsideOfItsJoint() {
        const Character limb = grown(limbCharacter());
        QCOMPARE(limb.zones.size(), 1U);
        QCOMPARE(kindOf(limb.zones[0].driver), DriverKind::Hinge);
        CHECK_BELOW(shareAlong(*limb.layers[0].creases, {0, 1, 0}), 0.2);
        const Mask& mask = *limb.zones[0].masks.at({});
        QVERIFY(mask.sample(0.75F, 0.5F) > 0.9F); // the back, as of a knee
        QCOMPARE(mask.sample(0.25F, 0.5F) + mask.sample(0.75F, 0.1F), 0.0F);
    }

    void eachDriversLayerShowsAtOnce() {
        Character limb = limbCharacter();
        limb.shapes = {squeezeShape(limb, "pinch", {0, -100, 40}, 30, {0, 1, 0}, 0.15F)};
        limb.pose.rotations["Lower"_id] = {70, 0, 0};
        for (const auto& layers :
             {shapeLayer(limb, "pinch"_id, noProgress()), referencePoseLayer(limb, noProgress()),
              strainLayers(limb, noProgress()),
              jointLayer(limb, 1, DriverKind::Hinge, noProgress()),
              jointLayer(limb, 1, DriverKind::Ball, noProgress())}) {
            addLayers(limb, layers);
        }
        QCOMPARE(limb.zones.size(), 9U);
        for (const WrinkleZone& zone : limb.zones) {
            QCOMPARE(zoneProblem(limb, zone), "");
            QCOMPARE(weightIn(limb, zone, {}), 0.0F);
        }
    }
};

const bool generateSuite = addSuite<GenerateTest>();

} // namespace furrow::test

#include "generate_test.moc"
