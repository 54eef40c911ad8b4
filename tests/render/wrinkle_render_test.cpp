#include "model/authoring/sample/sample_character.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "tests/render/render_fixture.h"

namespace furrow::test {

class WrinkleRenderTest : public QObject {
    Q_OBJECT

    RenderFixture m_fixture;

    QVector3D normalAt(const Character& character, QPoint pixel = {16, 16}) {
        Scene scene = plainScene(character, 90);
        scene.view = DebugView::Normals;
        return m_fixture.linear(scene, 32, 1).at(pixel.x(), pixel.y()).toVector3D() * 2 -
               QVector3D(1, 1, 1);
    }

private Q_SLOTS:
    void surpriseAndAngerCancelOnTheForehead() {
        Scene scene{sampleCharacter()};
        scene.camera = {{0, 52, 80}, 0, 0, 28}; // the inner forehead
        const auto wrinkling = [&](const Weights& weights) {
            scene.character.pose.weights = weights;
            const StillOptions options{{64, 64}, 2};
            return meanDifference(m_fixture.image(scene, options),
                                  m_fixture.image(with(scene, "wrinkles.enabled=false"), options));
        };
        const double surprised = wrinkling({{"Surprise"_id, 1}});
        const double both = wrinkling({{"Surprise"_id, 1}, {"Anger"_id, 1}});
        qInfo("Wrinkles change the forehead by %.4f in surprise, and by %.4f with anger added",
              surprised, both);
        QVERIFY(surprised > 0.01);
        CHECK_BELOW(both, surprised / 50);
        QCOMPARE(wrinkling({}), 0.0);
    }

    void allEightLayersAddUnderTheirMasks() {
        Character plane = planeCharacter();
        plane.shapes = {{"on", Shared(ShapeOffsets())}};
        plane.pose.weights["on"_id] = 1;
        QVector2D expected;
        for (std::size_t layer = 0; layer < mostLayers; ++layer) {
            const auto number = float(layer + 1);
            const QVector2D slope(0.05F * number, layer % 2 == 0 ? 0.2F : -0.1F);
            plane.layers.push_back({"", {{Tile(), Shared(SlopeMap({int(layer) + 2, 4}, slope))}}});
            plane.zones.push_back(
                {"", layer, {}, {{Tile(), Shared(Mask({4, 4}, 0.5F))}}, {{"on"_id, number / 8}}});
            expected += slope * 0.5F * number / 8;
        }
        CHECK_NEAR(length(normalAt(plane) - unit({expected, 1})), 0, 0.01);
    }

    void aSlopeLeansTheSameWayOnMirroredUvsAndWithGreenDown() {
        Mesh mesh;
        addPlane(mesh, {-50, -50, 0}, {50, 0, 0}, {0, 100, 0}, {0, 0, 1, 1});
        addPlane(mesh, {0, -50, 0}, {50, 0, 0}, {0, 100, 0}, {1, 0, -1, 1});
        Character halves = characterOf(mesh);
        for (const GreenAxis axis : {GreenAxis::Up, GreenAxis::Down}) {
            halves.parts[0].greenAxis = axis;
            halves.parts[0].texture(MapKind::Normal) = textureOf(imageOf({4, 4}, [&](int, int) {
                return QColor(170, axis == GreenAxis::Up ? 178 : 78, 236);
            }));
            const QVector3D left = normalAt(halves, {8, 16});
            CHECK_NEAR(length(left - unit({42, 50, 108.5F})), 0, 0.01);
            CHECK_NEAR(length(normalAt(halves, {24, 16}) - left * QVector3D(-1, 1, 1)), 0, 0.01);
        }
    }

    void eachTileShowsItsOwnPictureTheRightWayUp() {
        Mesh mesh;
        addPlane(mesh, {-50, -50, 0}, {100, 0, 0}, {0, 100, 0}, {0, 0, 2, 1}, 2);
        Character plane = characterOf(mesh);
        const auto tile = [](Qt::GlobalColor top) {
            return Shared(
                encodePng(imageOf({8, 8}, [=](int, int y) { return y < 4 ? top : Qt::black; })));
        };
        plane.parts[0].texture(MapKind::Albedo) = {
            "tiles", {{1001, tile(Qt::red)}, {1002, tile(Qt::green)}}};
        Scene scene = plainScene(plane, 100);
        scene.view = DebugView::Albedo;
        const Picture picture = m_fixture.linear(scene, 32, 1);
        CHECK_NEAR(length(picture.at(15, 4).toVector3D() - Colour(1, 0, 0)), 0,
                   0.01); // right up to U = 1
        CHECK_NEAR(length(picture.at(16, 4).toVector3D() - Colour(0, 1, 0)), 0, 0.01);
        CHECK_NEAR(length(picture.at(8, 28).toVector3D()), 0, 0.01);
    }

    void zonesReddenAndPaleTheSkin() {
        Character toy = toyCharacter();
        toy.pose.weights["Wonder"_id] = 1;
        const auto redOverGreen = [&](float flush) {
            toy.zones[0].flush = flush;
            const Colour colour = meanOf(m_fixture.linear(plainScene(toy, 240)), {28, 16, 8, 6});
            return colour.x() / colour.y();
        };
        QVERIFY(redOverGreen(1) > 1.1F * redOverGreen(0));
        QVERIFY(redOverGreen(-1) < 0.9F * redOverGreen(0));
    }

    void paintedMapsSetGlossAndScattering() {
        Scene scene = plainScene(planeCharacter(), 60);
        scene.character.skinMaps[std::size_t(SkinMap::Gloss)][{}] =
            Shared(Mask({100, 70}, 124.0F / 255));
        scene.view = DebugView::Gloss;
        CHECK_NEAR(meanOf(m_fixture.linear(scene)).x(), 124.0 / 255, 0.005);

        scene = plainScene(toyCharacter(), 100, "light1.azimuth=70");
        const QImage without = m_fixture.image(with(scene, "scattering.enabled=0"), {{96, 96}, 1});
        QVERIFY(meanDifference(m_fixture.image(scene, {{96, 96}, 1}), without) > 0.001);
        for (const Tile tile : scene.character.skinTiles()) {
            scene.character.skinMaps[std::size_t(SkinMap::Scattering)][tile] = Shared(Mask({4, 4}));
        }
        CHECK_BELOW(meanDifference(m_fixture.image(scene, {{96, 96}, 1}), without), 1e-4);
    }
};

const bool wrinkleRenderSuite = addSuite<WrinkleRenderTest>();

} // namespace furrow::test

#include "wrinkle_render_test.moc"
