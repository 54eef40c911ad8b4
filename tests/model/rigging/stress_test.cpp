#include "model/character/rig/posed_rig.h"
#include "model/character/rig/strain.h"
#include "model/character/rig/zone_drive.h"
#include "model/character/stored/catalogue.h"
#include "model/project/storage/project_file.h"
#include "model/rigging/stress/stress_maps.h"
#include "tests/support/rigged.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class StressTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    Character m_rigged; ///< coarse, and fitted to a dense plane that folds

    static StressMaps mapsOf(const Character& character) {
        return bakeStressMaps(
            character, {character, Shared(readSourceFiles(character, noProgress()))}, noProgress());
    }

    /// With a layer that "squeeze" shows, which tilts and reddens the skin.
    static Character withFlush(Character character) {
        character.layers = {{"Flush",
                             {{Tile(), Shared(SlopeMap({4, 4}, {0, 0.2F}))}},
                             {{Tile(), Shared(ColourMap({4, 4}, {0.1F, 0, 0}))}}}};
        character.zones = {
            {"Flush", 0, {}, {{Tile(), Shared(Mask({4, 4}, 1))}}, {{"squeeze"_id, 1.0F}}}};
        return character;
    }

    static void checkFlush(const WrinkleLayer& layer, float shown) {
        CHECK_NEAR(layer.slopes.at({})->sample(0.5F, 0.5F).y() * shown, 0.2, 0.03);
        CHECK_NEAR(layer.colours.at({})->sample(0.5F, 0.5F).x() * shown, 0.1, 0.015);
    }

private Q_SLOTS:
    void initTestCase() {
        saveProject(withFlush(foldingPlane(80)), m_scratch.filePath("dense.furrow"), noProgress());
        m_rigged = planeCharacter(8);
        m_rigged.rig.source.mesh = m_scratch.filePath("dense.furrow");
        m_rigged = withFittedRig(m_rigged, "rig.bones=4");
    }

    void displacementIsMeasuredOnTheHead() {
        const Character toy = toyCharacter();
        const VertexOffset moved = toy.shapes[0].offsets->back();
        const Pose pose{{{"raise"_id, 1.0F}}, {{"Neck"_id, {20, 50, 0}}}};
        CHECK_NEAR(PosedRig(toy, pose).strain(StrainMeasure::Displacement)[moved.vertex],
                   length(moved.offset) / unitDisplacement, 1e-5);
    }

    void theExtremeFramesGiveTheSourcesRidgesAndColour() {
        const StressMaps maps = mapsOf(m_rigged);
        QVERIFY(maps.frames == std::set<std::size_t>({5, 10}));
        QVERIFY(maps.layers[0].layer.isBare()); // both are flat at rest
        const WrinkleLayer& squeezed = maps.layers[1].layer;
        checkFlush(squeezed, 1);
        // The crest and the trough beside the middle, 6 mm apart at rest, and the slope between
        // them.
        const Mask& height = *squeezed.map(LayerMap::Height).at({});
        CHECK_NEAR((height.sample(0.53F, 0.5F) - height.sample(0.47F, 0.5F)) * heightRange, 1.4,
                   0.3);
        CHECK_NEAR(squeezed.slopes.at({})->sample(0.5F, 0.5F).x(), -0.7 * 2 * pi / (12 * 0.7),
                   0.12);
        QVERIFY(maps.layers[2].layer.colours.empty());
    }

    void theyAreOrdinaryLayersThatKeepTheirPaint() {
        Character character = m_rigged;
        applyStressMaps(character, mapsOf(character));
        const WrinkleZone zone = character.zones.at(0);
        QCOMPARE(weightIn(character, zone, {}), 0.0F);
        QCOMPARE(weightIn(character, zone, poseAt(character.clips[0], 0.5F)), 1.0F);
        character.layers[0].map(LayerMap::Erased)[{}] = Shared(Mask({4, 4}, 0.5F));
        character.zones[0].masks[{}] = Shared(Mask({4, 4}, 0.5F));
        Character again = character;
        applyStressMaps(again, mapsOf(again));
        QVERIFY(again == character);
    }

    void theMeasureChoosesTheDriverAndTheSizeTheMaps() {
        Character character = m_rigged;
        character.settings.set(setting::stressMeasure, StrainMeasure::Displacement);
        character.settings.set(setting::stressSize, StressSize::Of2048);
        const StressMaps maps = mapsOf(character);
        QVERIFY(maps.layers[1].layer.isBare());
        QCOMPARE(maps.layers[2].layer.slopes.at({})->width(), 2048);
        QCOMPARE(std::get<StrainDriver>(maps.layers[2].zone.driver).measure,
                 StrainMeasure::Displacement);
    }

    void anObjSequencesOwnTexturesGiveTheColour() {
        const Character dense = foldingPlane(8);
        QDir(m_scratch.path()).mkdir("take");
        const auto write = [&](const QString& name, float squeeze, const QColor& colour) {
            Mesh mesh = dense.mesh();
            for (QVector3D& point : mesh.positions) {
                point.setX(point.x() * (1 - squeeze));
            }
            QFile plain(m_scratch.writeObj("plain.obj", mesh));
            plain.open(QIODevice::ReadOnly);
            m_scratch.write("take/" + name + ".png",
                            imageOf({4, 4}, [&](int, int) { return colour; }));
            m_scratch.write("take/" + name + ".mtl",
                            phrase("newmtl Skin\nmap_Kd %1.png\n", name).toUtf8());
            return m_scratch.write("take/" + name + ".obj",
                                   phrase("mtllib %1.mtl\n", name).toUtf8() + plain.readAll());
        };
        Character game = planeCharacter(4);
        game.parts[0].colour = {0.5F, 0.5F, 0.5F}; // which multiplies the layers
        write("f1", 0, Qt::black);
        game.rig.source = {write("f2", 0.2F, Qt::green), {}, write("rest", 0, Qt::black)};
        const StressMaps maps = mapsOf(withFittedRig(game, "rig.bones=3"));
        CHECK_NEAR(maps.layers[1].layer.colours.at({})->sample(0.5F, 0.5F).y(), 2, 0.2);
        CHECK_NEAR(maps.layers[0].layer.colours.at({})->sample(0.5F, 0.5F).y(), -1,
                   0.01); // from white
    }

    void scansCanStandInForThePerformance() {
        Character character = withFlush(foldingPlane(8));
        CHECK_SAYS(failureOf([&] { bakeStressMapsFromScans(character, noProgress()); }), "No scan");
        character.scans.expressions = {{.shape = "squeeze"_id}};
        character.rig.source.clip = "Work"_id;
        CHECK_SAYS(failureOf([&] { mapsOf(character); }), "Fit the bones");
        checkFlush(bakeStressMapsFromScans(withFittedRig(character, "rig.bones=4"), noProgress())
                       .layers[1]
                       .layer,
                   1);
    }
};

const bool stressSuite = addSuite<StressTest>();

} // namespace furrow::test

#include "stress_test.moc"
