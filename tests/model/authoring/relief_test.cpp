#include "model/authoring/paint/relief_stroke.h"
#include "model/authoring/relief/crease_edits.h"
#include "model/authoring/relief/displaced_skin.h"
#include "model/authoring/relief/layer_detail.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "model/authoring/wrinkles/map_saving.h"
#include "model/authoring/wrinkles/sculpt_bake.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/import/textures/texture_reader.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class ReliefTest : public QObject {
    Q_OBJECT

    static constexpr int side = 512;

    static WrinkleLayer layerOf(const Creases& creases) {
        return {.name = "Lines", .creases = Shared(creases)};
    }
    static WrinkleLayer groove() { return layerOf({straightCrease({-40, 0, 0}, {40, 0, 0})}); }

    static ReliefTexel texelAt(const Raster<ReliefTexel>& relief, QVector2D st) {
        const auto member = [&](auto read) {
            return sampleBilinear(relief.size(), st.x(), st.y(),
                                  [&](int x, int y) { return read(relief.at(x, y)); });
        };
        return {member([](const ReliefTexel& texel) { return texel.slope; }),
                member([](const ReliefTexel& texel) { return texel.height; })};
    }
    /// On planeCharacter(), in millimetres.
    static ReliefTexel onPlane(const WrinkleLayer& layer, float x, float y) {
        const auto relief = reliefOf(planeCharacter(), layer, {}, side);
        return relief ? texelAt(*relief, {0.5F + x / 100, 0.5F - y / 100}) : ReliefTexel();
    }

    static WrinkleLayer brushed(const WrinkleLayer& layer, ReliefBrush kind, QVector3D centre) {
        SkinCanvas canvas;
        canvas.setCharacter(planeCharacter());
        ReliefStroke stroke(canvas, layer, kind);
        for (int dab = 0; dab < 6; ++dab) {
            stroke.apply({{centre, {16, 0.5F, 1}}});
        }
        return stroke.layer();
    }

    static WrinkleLayer reloaded(const Character& character, const QString& path,
                                 const WrinkleMapOptions& options) {
        WrinkleLayer layer;
        layerMapFrom(readTexture(path, character.tiles()), character, options)(layer);
        return layer;
    }

private Q_SLOTS:
    void aCreaseIsASharpValleyBetweenRidgesThatHoldItsSkin() {
        CHECK_NEAR(creaseProfile(0, 0), -1, 1e-6);
        CHECK_NEAR(creaseProfile(1.06F, 0), 0, 0.002);
        QVERIFY(creaseProfile(2, 0) > 0.1F && creaseProfile(0.25F, 0) > -0.7F);
        QCOMPARE(creaseProfile(creaseReach, 0), 0.0F);
        CHECK_NEAR(onPlane(groove(), 0, 0).height, -1, 0.04); // no texel lies on the very bottom
        CHECK_NEAR(onPlane(groove(), 0, 2.12F).height, 0, 0.01);
        QCOMPARE(onPlane(groove(), 0, 10).height, 0.0F);
        Crease tapered = groove().creases->front();
        tapered.taper = 1;
        CHECK_NEAR(onPlane(layerOf({tapered}), 20, 0).height, -0.5, 0.03);
    }

    /// Hughes's equation 4.7 takes both slopes from the x gradient.
    void eachSlopeComesFromItsOwnGradient() {
        const float rise = (creaseProfile(0.51F, 0) - creaseProfile(0.49F, 0)) / 0.04F;
        CHECK_NEAR((onPlane(groove(), 0, 1).slope - QVector2D(0, -rise)).length(), 0, 0.01);
        CHECK_NEAR((onPlane(layerOf({straightCrease({0, -40, 0}, {0, 40, 0})}), 1, 0).slope -
                    QVector2D(-rise, 0))
                       .length(),
                   0, 0.01);
    }

    void aCreaseKeepsItsShapeAcrossASeamOnStretchedMirroredUvsAndInThePadding() {
        Mesh mesh;
        addPlane(mesh, {-50, -25, 0}, {50, 0, 0}, {0, 50, 0}, {0.1, 0.1, 0.5, 0.5}, 5);
        addPlane(mesh, {0, -25, 0}, {50, 0, 0}, {0, 50, 0}, {1.9, 0.2, -0.8, 0.3}, 5);
        const WrinkleLayer diagonal = layerOf({straightCrease({-20, -20, 0}, {20, 20, 0})});
        const auto left = reliefOf(characterOf(mesh), diagonal, {0, 1001}, 1024).value();
        const auto right = reliefOf(characterOf(mesh), diagonal, {0, 1002}, 1024).value();
        for (const float y : {-3.0F, -1.5F, 1.0F, 2.0F}) {
            const ReliefTexel a = texelAt(left, {0.6F, 0.65F - y / 100});
            const ReliefTexel b = texelAt(right, {0.9F, 0.65F - y * 0.006F});
            CHECK_NEAR(a.height, b.height, 0.01);
            CHECK_NEAR((a.slope - b.slope * QVector2D(-1, 1)).length(), 0, 0.01);
        }
        CHECK_NEAR(texelAt(left, {0.605F, 0.645F}).height, -1, 0.05);
    }

    void aCreaseLeavesSkinThatFacesAwayAlone() {
        Mesh mesh = planeCharacter().mesh();
        addPlane(mesh, {50, -50, -1}, {-100, 0, 0}, {0, 100, 0}, {1, 0, 1, 1});
        QCOMPARE(
            texelAt(reliefOf(characterOf(mesh), groove(), {0, 1002}, side).value(), {0.5F, 0.5F})
                .height,
            0.0F);
    }

    void brushesDeepenSmoothAndEraseOnlyUnderThemselves() {
        const WrinkleLayer carved = brushed(groove(), ReliefBrush::Deepen, {0, 25, 0});
        CHECK_NEAR(onPlane(carved, 0, 25).height, -16 * ReliefStroke::depthPerDiameter, 0.01);
        CHECK_NEAR(onPlane(brushed(carved, ReliefBrush::Erase, {0, 25, 0}), 0, 25).height, 0,
                   0.001);
        QVERIFY(onPlane(brushed(carved, ReliefBrush::Smooth, {7, 25, 0}), 7.5F, 25).slope.length() <
                0.7F * onPlane(carved, 7.5F, 25).slope.length());

        const WrinkleLayer erased = brushed(groove(), ReliefBrush::Erase, {});
        CHECK_NEAR(onPlane(erased, 0, 0).height, 0, 0.01);
        CHECK_NEAR(onPlane(erased, 20, 0).height, -1, 0.04);
        QCOMPARE(erased.creases->front().points, groove().creases->front().points);
        CHECK_BELOW(onPlane(brushed(groove(), ReliefBrush::Smooth, {}), 0, 0.5F).slope.length(),
                    onPlane(groove(), 0, 0.5F).slope.length() / 3);

        const WrinkleLayer loaded{
            "", wrinkleMapFrom(textureOf(ridgeMap(512, 64)), planeCharacter(), {})};
        for (const ReliefBrush kind : {ReliefBrush::Erase, ReliefBrush::Smooth}) {
            CHECK_BELOW(onPlane(brushed(loaded, kind, {}), 0, 0.4F).slope.length(),
                        onPlane(loaded, 0, 0.4F).slope.length() / 2);
            QCOMPARE(onPlane(brushed(loaded, kind, {}), 20, 0.4F).slope,
                     onPlane(loaded, 20, 0.4F).slope);
        }
    }

    void followingEditsGivesTheSameMapAsStartingAfresh() {
        const Shared chart(TileChart(planeCharacter(), {}, side));
        WrinkleLayer layer = groove();
        LayerDetail detail(layer, {}, side, chart, noProgress());
        const std::vector<std::function<void()>> edits{
            [&] {
                addCrease(layer, straightCrease({30, -45, 0}, {35, -20, 0}));
            },
            [&] {
                layer = brushed(layer, ReliefBrush::Deepen, {-25, 25, 0});
            },
            [&] {
                layer = brushed(layer, ReliefBrush::Erase, {10, 0, 0});
            },
            [&] { replaceCrease(layer, 0, {}); }};
        for (const auto& edit : edits) {
            edit();
            QVERIFY(!detail.follow(layer).value().empty());
            QVERIFY(detail.map().levels ==
                    LayerDetail(layer, {}, side, chart, noProgress()).map().levels);
        }
    }

    void everyKindOfMapComesBackAsItWasSaved() {
        const Scratch scratch;
        Character plane = planeCharacter();
        plane.parts[0].texture(MapKind::Normal) = textureOf(ridgeMap(64, 3));
        const WrinkleLayer layer{
            "",
            {{Tile(),
              Shared(reliefOf(plane, groove(), {}, 128).value().map([](const ReliefTexel& texel) {
                  return texel.slope;
              }))}}};
        for (const auto& [saved, kind] :
             {std::pair(SavedMap::Normals, WrinkleMapKind::WrinklesOnly),
              std::pair(SavedMap::Slopes, WrinkleMapKind::Slopes),
              std::pair(SavedMap::Difference, WrinkleMapKind::Difference)}) {
            for (const QString name : {"map.png", "map.exr"}) {
                const QString path =
                    saveLayerMaps(plane, layer, saved, scratch.filePath(name), noProgress())
                        .files.first();
                CHECK_NEAR((onPlane(reloaded(plane, path, {kind}), 0, 1).slope -
                            onPlane(layer, 0, 1).slope)
                               .length(),
                           0, 0.003);
            }
        }
        const WrinkleLayer steep{"", {{Tile(), Shared(SlopeMap({4, 4}, {3, 0}))}}};
        CHECK_SAYS(
            saveLayerMaps(plane, steep, SavedMap::Slopes, scratch.filePath("a.png"), noProgress())
                .warning,
            "clipped");
        const WrinkleLayer sunk{
            .maps = {{{}, {{Tile(), Shared(Mask({4, 4}, levelHeight - 1 / heightRange))}}}}};
        const QString path =
            saveLayerMaps(plane, sunk, SavedMap::Height, scratch.filePath("h.png"), noProgress())
                .files.first();
        CHECK_NEAR(onPlane(reloaded(plane, path,
                                    {.kind = WrinkleMapKind::Height, .heightSpan = heightRange}),
                           0, 0)
                       .height,
                   -1, 0.002);
    }

    /// Jimenez: the wrinkled normal less the base's, about a middle grey.
    void aDifferenceMapAddsToTheNormal() {
        const Texture grey =
            textureOf(imageOf({4, 4}, [](int, int) { return QColor(128 + 76, 128, 128 - 25); }));
        const auto slopes = wrinkleMapFrom(grey, planeCharacter(), {WrinkleMapKind::Difference});
        CHECK_NEAR(slopes.at({})->at(1, 1).x(), 0.6 / 0.8, 0.01);
    }

    void aHeightMapGivesSlopesOnlyUntilThereIsASlopeMap() {
        const Texture ramp =
            textureOf(imageOf({256, 4}, [](int x, int) { return QColor(x, x, x); }));
        WrinkleLayer layer;
        layerMapFrom(ramp, planeCharacter(),
                     {.kind = WrinkleMapKind::Height, .heightSpan = 10})(layer);
        CHECK_NEAR(onPlane(layer, 0, 0).slope.x(), -0.1, 0.003);
        layer.slopes[{}] = Shared(SlopeMap({4, 4}, {0.3F, 0}));
        CHECK_NEAR(onPlane(layer, 25, 0).slope.x(), 0.3, 1e-5);
        CHECK_NEAR(onPlane(layer, 25, 0).height, 2.5, 0.05);
    }

    void everyKindOfMapIsPaddedPastItsSeams() {
        Mesh mesh;
        addPlane(mesh, {}, {50, 0, 0}, {0, 50, 0}, {0, 0, 0.5, 1});
        Character half = characterOf(mesh);
        half.parts[0].texture(MapKind::Albedo) =
            textureOf(imageOf({4, 4}, [](int, int) { return QColor(Qt::black); }));
        const Texture unpadded = textureOf(imageOf({512, 8}, [](int x, int) {
            return x < 256 ? QColor(160, 128, 240) : QColor(Qt::black);
        }));
        WrinkleLayer layer;
        for (const auto kind : {WrinkleMapKind::WrinklesOnly, WrinkleMapKind::Albedo,
                                WrinkleMapKind::Occlusion, WrinkleMapKind::Height}) {
            layerMapFrom(unpadded, half, {kind})(layer);
        }
        const auto holds = [](const auto& maps) {
            return maps.at({})->at(259, 4) == maps.at({})->at(200, 4);
        };
        QVERIFY(holds(layer.slopes) && holds(layer.colours) &&
                holds(layer.map(LayerMap::Occlusion)) && holds(layer.map(LayerMap::Height)));
        QVERIFY(holds(maskFrom(unpadded, half, MaskChannel::Red, 0)));
    }

    void aSculptBakesToItsSlopesAndHeightInThePose() {
        Character plane = planeCharacter();
        plane.shapes = {
            {"lift", Shared(ShapeOffsets{
                         {0, {0, 0, 20}}, {1, {0, 0, 20}}, {2, {0, 0, 20}}, {3, {0, 0, 20}}})}};
        Mesh sculpt = planeCharacter(100).mesh();
        for (QVector3D& point : sculpt.positions) {
            point.setZ(20 + 0.8F * std::sin(point.y() / 4));
        }
        const Scratch scratch;
        const QString path = scratch.writeObj("brow.obj", sculpt, 0.1F);
        CHECK_SAYS(failureOf([&] { bakeSculptFile(plane, path, {256}, noProgress()); }),
                   "brow.obj: Most of it is over 6 mm");
        plane.pose.weights["lift"_id] = 1;
        addBakedSculpt(plane, bakeSculptFile(plane, path, {256}, noProgress()));
        for (const float y : {-20.0F, 3.0F, 11.0F}) {
            CHECK_NEAR(onPlane(plane.layers[0], 7, y).height, 0.8 * std::sin(y / 4), 0.02);
            CHECK_NEAR(
                (onPlane(plane.layers[0], 7, y).slope - QVector2D(0, -0.2F * std::cos(y / 4)))
                    .length(),
                0, 0.01);
        }
        QCOMPARE(plane.zones.at(0).name, "brow");
        QCOMPARE(weightIn(plane, plane.zones[0], plane.pose), 1.0F);
    }

    void displacedSkinFollowsTheHeightAndStaysClosed() {
        Character ball = toyCharacter();
        ball.layers = {layerOf(
            {{{{{-10, 0, -89}, {0, 0, -1}}, {{10, 0, -89}, {0, 0, -1}}}, 8, 2, 0, 0}})}; // over the
                                                                                         // UV seam
        const std::vector<PosedVertex> smooth = posedVertices(ball, {});
        const DisplacedSkin skin(ball, 1.5F, noProgress());
        const std::vector<PosedVertex> flat = skin.displaced(smooth, [](auto...) { return 0.0F; });
        const std::vector<PosedVertex> moved = skin.displaced(smooth, [](auto...) { return 0.5F; });
        float deepest = 0;
        for (std::size_t vertex = 0; vertex < flat.size(); ++vertex) {
            deepest = std::min(
                deepest, dot(moved[vertex].position - flat[vertex].position, flat[vertex].normal));
        }
        CHECK_NEAR(deepest, -1, 0.12);

        const auto openEdges = [](std::span<const Triangle> triangles,
                                  const std::vector<PosedVertex>& vertices) {
            std::map<std::array<float, 3>, int> uses; // by the edge's middle
            for (const Triangle& triangle : triangles) {
                for (std::size_t i = 0; i < 3; ++i) {
                    const QVector3D middle =
                        vertices[triangle[i]].position + vertices[triangle[(i + 1) % 3]].position;
                    uses[{middle.x(), middle.y(), middle.z()}] += middle.z() < -100 ? 1 : 0;
                }
            }
            return std::ranges::count(uses, 1, [](const auto& use) { return use.second; });
        };
        QVERIFY(skin.triangles().size() > 2 * ball.surface->triangles().size());
        QCOMPARE(openEdges(skin.triangles(), moved), 0);
    }
};

const bool reliefSuite = addSuite<ReliefTest>();

} // namespace furrow::test

#include "relief_test.moc"
