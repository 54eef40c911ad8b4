#include "model/authoring/relief/crease_edits.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "render/shoot.h"
#include "tests/render/render_fixture.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class LayerRenderTest : public QObject {
    Q_OBJECT

    RenderFixture m_fixture;

    static Character showing(Character character, const WrinkleLayer& layer) {
        character.layers = {layer};
        revealLayer(character, 0);
        return character;
    }
    static WrinkleLayer groove() {
        return {.creases = Shared(Creases{straightCrease({-45, 0, 0}, {45, 0, 0}, 10, 2)})};
    }

    Picture debugPicture(const Character& character, DebugView view, const QString& changes = {}) {
        Scene scene = plainScene(character, 64, changes);
        scene.view = view;
        return m_fixture.linear(scene, 64, 1);
    }

private Q_SLOTS:
    void aCreaseIsADentOnBothHalvesOfMirroredUvs() {
        Mesh mesh;
        addPlane(mesh, {-50, -50, 0}, {50, 0, 0}, {0, 100, 0}, {0, 0, 0.5, 1});
        addPlane(mesh, {0, -50, 0}, {50, 0, 0}, {0, 100, 0}, {1, 1, -0.45, -1});
        const WrinkleLayer crossed{
            .creases = Shared(Creases{straightCrease({-16, -45, 0}, {-16, 45, 0}, 10, 2),
                                      straightCrease({16, -45, 0}, {16, 45, 0}, 10, 2)})};
        const Picture normals =
            debugPicture(showing(characterOf(mesh), crossed), DebugView::Normals);
        for (const int column : {16, 48}) {
            QVERIFY(normals.at(column - 2, 32).x() > 0.6F && normals.at(column + 1, 32).x() < 0.4F);
        }
    }

    void anEditedLayerLooksAsAFreshOneDoes() {
        Scene scene = plainScene(showing(planeCharacter(), groove()), 64);
        const QImage before = m_fixture.image(scene, {{64, 64}, 1});
        addCrease(scene.character.layers[0], straightCrease({0, 15, 0}, {9, 20, 0}, 3));
        const QImage followed = m_fixture.image(scene, {{64, 64}, 1});
        QVERIFY(followed != before);
        QCOMPARE(followed, RenderFixture().image(scene, {{64, 64}, 1}));
    }

    void colourOcclusionAndSlopesEachHaveAStrength() {
        Character grey = planeCharacter();
        grey.parts[0].texture(MapKind::Albedo) =
            textureOf(imageOf({2, 2}, [](int, int) { return QColor(188, 188, 188); })); // a half
        WrinkleLayer layer{"",
                           {{Tile(), Shared(SlopeMap({4, 4}, {0.4F, 0}))}},
                           {{Tile(), Shared(ColourMap({4, 4}, {0.2F, -0.1F, 0}))}}};
        layer.map(LayerMap::Occlusion)[{}] = Shared(Mask({4, 4}, 0.6F));
        layer.strengths = {0.5F, 0.5F, 0.5F};
        const Colour albedo = meanOf(debugPicture(showing(grey, layer), DebugView::Albedo));
        CHECK_NEAR(length(albedo - Colour(0.6F, 0.45F, 0.5F) * 0.8F), 0, 0.015);
        CHECK_NEAR(meanOf(debugPicture(showing(grey, layer), DebugView::Normals)).x(),
                   0.5 + unit({0.2F, 0, 1}).x() / 2, 0.005);
    }

    void eachLayerShowsJustWhereItsMaskIsAsThatMoves() {
        const auto band = [](int first) {
            Mask mask({16, 1});
            for (int x = first; x < first + 6; ++x) {
                mask.set(x, 0, 65535);
            }
            return Shared(mask);
        };
        Character plane = planeCharacter(20);
        plane.shapes = {{"on", Shared(ShapeOffsets())}};
        plane.pose.weights["on"_id] = 1;
        for (const float slope : {0.1F, 0.2F, 0.4F}) {
            plane.zones.push_back({.layer = plane.layers.size(), .weights = {{"on"_id, 1}}});
            plane.layers.push_back({"", {{Tile(), Shared(SlopeMap({4, 4}, {slope, 0}))}}});
        }
        for (const std::array<int, 3>& firsts : {std::array{0, 3, 5}, {10, 6, 1}}) {
            for (std::size_t zone = 0; zone < firsts.size(); ++zone) {
                plane.zones[zone].masks[{}] = band(firsts[zone]);
            }
            Scene scene = plainScene(plane, 100);
            scene.view = DebugView::Normals;
            const Picture normals = m_fixture.linear(scene, 64, 1);
            for (int x = 1; x < 63; ++x) {
                float slope = 0;
                for (const WrinkleZone& zone : plane.zones) {
                    slope += zone.masks.at({})->sample(texelCentre(x, 64), 0.5F) *
                             plane.layers[zone.layer].slopes.at({})->at(0, 0).x();
                }
                CHECK_NEAR(normals.at(x, 32).x(), 0.5 + unit({slope, 0, 1}).x() / 2, 0.02);
            }
        }
    }

    void wrinklesFadeWithDistance() {
        const Character plane =
            showing(planeCharacter(), {"", {{Tile(), Shared(SlopeMap({4, 4}, {0.4F, 0}))}}});
        const auto leanAt = [&](float span) {
            Scene scene = plainScene(plane, span, "wrinkles.fade_distance=3");
            scene.view = DebugView::Normals;
            return m_fixture.linear(scene, 64, 1).at(32, 32).x() - 0.5F;
        };
        CHECK_NEAR(leanAt(60), unit({0.4F, 0, 1}).x() / 2, 0.005);
        CHECK_NEAR(leanAt(600), 0, 0.005);
    }

    void displacementNotchesTheSilhouette() {
        Mesh mesh;
        addBall(mesh, {}, {30, 30, 30}, {0, 0, 1, 1}, 24);
        Crease ring{{}, 8, 3, 0, 0};
        for (int step = 0; step <= 12; ++step) {
            const QVector3D normal(std::sin(0.25F * float(step)), 0, std::cos(0.25F * float(step)));
            ring.points.push_back({normal * 30, normal});
        }
        const Character ball = showing(characterOf(mesh), {.creases = Shared(Creases{ring})});
        const auto reach = [&](const QString& changes, int row) {
            const Picture albedo = debugPicture(ball, DebugView::Albedo, changes);
            int column = 32;
            while (column < 63 && albedo.at(column, row).x() > 0.3F) {
                ++column;
            }
            return column;
        };
        CHECK_NEAR(reach({}, 32) - reach("wrinkles.displace=1", 32), 2.5, 1);
        QCOMPARE(reach("wrinkles.displace=1", 8), reach({}, 8));
        QCOMPARE(reach("wrinkles.displace=1 wrinkles.enabled=0", 32), reach({}, 32));
    }

    void aTakeRendersEachFrameWithWrinklesOffAndOn() {
        const Scratch scratch;
        Character plane = planeCharacter();
        plane.shapes = {{"on", Shared(ShapeOffsets())}};
        plane.layers = {groove()};
        plane.zones = {{.masks = {{Tile(), Shared(Mask({4, 4}, 1))}}, .weights = {{"on"_id, 1}}}};
        Shoot shoot{ShootKind::Take, scratch.filePath("take.png"), {128, 96}, 1};
        shoot.take = {{"", 1}, 2, 0, longestClip, true};
        keyPose(shoot.take.clip, 1, {{{"on"_id, 1.0F}}});
        const QStringList files = renderShoot(
            m_fixture.device(), plainScene(plane, 64, "light1.elevation=60"), shoot, noProgress());
        QCOMPARE(files.size(), 3);
        const auto contrast = [&](qsizetype frame) {
            return meanDifference(QImage(files[frame]).copy(0, 36, 64, 24),
                                  QImage(files[frame]).copy(64, 36, 64, 24));
        };
        QCOMPARE(QImage(files[0]).size(), shoot.size);
        QVERIFY(contrast(0) < 0.002 && contrast(1) > 0.01 && contrast(2) > 1.5 * contrast(1));
    }
};

const bool layerRenderSuite = addSuite<LayerRenderTest>();

} // namespace furrow::test

#include "layer_render_test.moc"
