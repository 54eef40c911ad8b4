#include "model/authoring/paint/mask_filters.h"
#include "model/authoring/paint/mask_stroke.h"
#include "model/export/content/encoded_textures.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

namespace furrow::test {

class PaintTest : public QObject {
    Q_OBJECT

    static constexpr Brush soft{30, 0.2F, 0.8F};

    static TileMap<Mask> stroked(const Character& character, const PaintedMasks& before,
                                 const std::function<void(MaskStroke&)>& act) {
        SkinCanvas canvas;
        canvas.setCharacter(character);
        MaskStroke stroke(canvas, before.masks, before.unpainted);
        act(stroke);
        return stroke.masks();
    }

    static TileMap<Mask> dab(const Character& character, QVector3D centre,
                             const Brush& brush = soft, std::optional<QVector3D> facing = {}) {
        return stroked(character, {}, [&](MaskStroke& stroke) {
            stroke.paint(std::array{Dab{centre, brush, facing}});
        });
    }

    /// On seamed(), at a place in millimetres.
    static float valueOnSeamed(const TileMap<Mask>& masks, float x, float y) {
        return x < 0 ? valueAt(masks, {0, 1001}, {0.6F + x / 100, 0.65F - y / 100})
                     : valueAt(masks, {0, 1002}, {0.9F - 0.016F * x, 0.65F - 0.006F * y});
    }

    static float valueAt(const TileMap<Mask>& masks, Tile tile, QVector2D st) {
        const Shared<Mask> mask = pictureOn(masks, tile);
        return mask ? mask->sample(st.x(), st.y()) : 0;
    }

    /// Two halves that meet at x = 0. The right one is stretched, mirrored and in another tile.
    static Character seamed() {
        Mesh mesh;
        addPlane(mesh, {-50, -25, 0}, {50, 0, 0}, {0, 50, 0}, {0.1, 0.1, 0.5, 0.5}, 20);
        addPlane(mesh, {0, -25, 0}, {50, 0, 0}, {0, 50, 0}, {1.9, 0.2, -0.8, 0.3}, 20);
        return characterOf(mesh);
    }

private Q_SLOTS:
    void aDabIsRoundInMillimetresAcrossSeamsAndTiles() {
        const Character character = seamed();
        const QVector3D centre(2, 3, 0);
        const TileMap<Mask> masks = dab(character, centre);
        QCOMPARE(masks.size(), 2U);
        for (const Patch& patch : character.surface->patches()) {
            for (const SurfaceVertex& vertex : character.surface->verticesOf(patch)) {
                const float distance = length(character.mesh().positions[vertex.source] - centre);
                CHECK_NEAR(valueAt(masks, character.tileOf(patch), vertex.st),
                           soft.strengthAt(distance), 0.01);
            }
        }
    }

    void paintSpreadsPastASeamForMipLevels() {
        const TileMap<Mask> masks = dab(seamed(), {});
        CHECK_NEAR(valueAt(masks, {}, {0.6F + 6.0F / 1024, 0.65F}), soft.flow, 0.01);
        QCOMPARE(valueAt(masks, {}, {0.6F + 12.0F / 1024, 0.65F}), 0.0F);
    }

    void theSameUvsElsewhereStayClean() {
        Mesh mesh;
        addPlane(mesh, {0, 0, 0}, {100, 0, 0}, {0, 100, 0}, {0, 0, 1, 1});
        addPlane(mesh, {200, 0, 0}, {100, 0, 0}, {0, 100, 0}, {1, 0, 1, 1});
        addPlane(mesh, {400, 0, 0}, {100, 0, 0}, {0, 100, 0}, {0, 0, 1, 1}, 1, 1);
        addPlane(mesh, {600, 0, 0}, {100, 0, 0}, {0, 100, 0}, {0, 0, 1, 1}, 1, 2);
        const Character character =
            characterOf(mesh, {{"Head"}, {"Body", PartRole::Skin, 1}, {"Eye", PartRole::Eye, 2}});
        QVERIFY(dab(character, {250, 50, 0}).size() == 1 &&
                dab(character, {250, 50, 0}).contains({0, 1002}));
        QVERIFY(dab(character, {450, 50, 0}).size() == 1 &&
                dab(character, {450, 50, 0}).contains({1, 1001}));
        QVERIFY(dab(character, {650, 50, 0}).empty());
    }

    void paintLandsOnThePosedSkin() {
        Character plane = planeCharacter();
        plane.shapes = {
            {"slide", Shared(ShapeOffsets{
                          {0, {30, 0, 0}}, {1, {30, 0, 0}}, {2, {30, 0, 0}}, {3, {30, 0, 0}}})}};
        plane.pose.weights["slide"_id] = 1;
        const TileMap<Mask> masks = dab(plane, {});
        CHECK_NEAR(valueAt(masks, {}, {0.2F, 0.5F}), soft.flow, 0.001);
        QCOMPARE(valueAt(masks, {}, {0.5F, 0.5F}), 0.0F);
    }

    void flowBuildsUpAndErasingAllLeavesNothing() {
        for (const float unpainted : {0.0F, 0.337F}) {
            const std::vector<Dab> twice(2, {{}, {20, 0.5F, 0.5F}});
            const auto masks = stroked(planeCharacter(), {{}, unpainted},
                                       [&](MaskStroke& stroke) { stroke.paint(twice); });
            CHECK_NEAR(valueAt(masks, {}, {0.5F, 0.5F}), mix(unpainted, 1.0F, 0.75F), 0.001);
            const std::array eraser{Dab{{}, {40, 1, 1, unpainted}}};
            QVERIFY(stroked(planeCharacter(), {masks, unpainted}, [&](MaskStroke& stroke) {
                        stroke.paint(eraser);
                    }).empty());
        }
    }

    void opacityCapsAStrokeButNotTheNext() {
        const auto scrub = [](MaskStroke& stroke) {
            for (int pass = 0; pass < 20; ++pass) {
                stroke.paint(std::array{Dab{{}, {20, 0.5F, 0.5F, 1, 0.4F}}});
            }
        };
        const TileMap<Mask> once = stroked(planeCharacter(), {}, scrub);
        CHECK_NEAR(valueAt(once, {}, {0.5F, 0.5F}), 0.4, 0.001);
        CHECK_NEAR(valueAt(stroked(planeCharacter(), {once}, scrub), {}, {0.5F, 0.5F}), 0.64,
                   0.001);
    }

    void aSeamHoldsInTheExportedMasksMipLevels() {
        Character character = seamed();
        character.zones = {{.masks = dab(character, {}, {40, 1, 1})}};
        character.layers = {{"Layer"}};
        character.settings.set(setting::exportMaskSize, SizeLimit::To128);
        const ExportContent content = exportContent(character, "out", noProgress());
        const Texels eighth =
            finishedTexture(content, content.textures.at(content.masks.at(0).texture)).texels;
        CHECK_NEAR(eighth.sample(0.6F, 0.65F).x(), 1, 0.08);
    }

    void aUvOfExactlyOneAndAFaceAcrossTwoTilesPaintWhereTheyAre() {
        const TileMap<Mask> corner = dab(planeCharacter(4), {50, 50, 0});
        QCOMPARE(corner.size(), 1U);
        CHECK_NEAR(valueAt(corner, {}, {1, 0}), soft.flow, 0.001);
        QCOMPARE(valueAt(corner, {}, {0, 1}) + valueAt(corner, {}, {0, 0}), 0.0F);

        Mesh mesh;
        addPlane(mesh, {}, {100, 0, 0}, {0, 100, 0}, {0.5, 0, 0.7, 1});
        const TileMap<Mask> across = dab(characterOf(mesh), {65, 50, 0});
        CHECK_NEAR(valueAt(across, {}, {0.955F, 0.5F}), soft.flow, 0.001);
        QCOMPARE(valueAt(across, {}, {0.02F, 0.5F}), 0.0F);
    }

    void onlyFrontFacesArePaintedIfAsked() {
        Mesh mesh = planeCharacter().mesh();
        addPlane(mesh, {50, -50, -2}, {-100, 0, 0}, {0, 100, 0}, {1, 0, 1, 1});
        QCOMPARE(dab(characterOf(mesh), {}).size(), 2U);
        QCOMPARE(dab(characterOf(mesh), {}, soft, QVector3D(0, 0, 1)).size(), 1U);
    }

    void lipsThatTouchAtRestArePaintedApartOnceOpen() {
        Mesh mesh;
        addPlane(mesh, {-20, 0, 0}, {40, 0, 0}, {0, 10, 0});
        addPlane(mesh, {-20, -10, 0}, {40, 0, 0}, {0, 10, 0}, {1, 0, 1, 1});
        Character lips = characterOf(mesh);
        const QVector3D drop(0, -30, 0);
        lips.shapes = {{"open", Shared(ShapeOffsets{{4, drop}, {5, drop}, {6, drop}, {7, drop}})}};
        lips.pose.weights["open"_id] = 1;
        QCOMPARE(dab(lips, {}).size(), 1U);
    }

    void theMirrorFindsTheOtherSideInALopsidedPose() {
        Character plane = planeCharacter();
        plane.shapes = {{"lift", Shared(ShapeOffsets{{1, {0, 0, 40}}, {3, {0, 0, 40}}})}};
        plane.pose.weights["lift"_id] = 1;
        SkinCanvas canvas;
        canvas.setCharacter(plane);
        const SurfacePoint twin =
            canvas.mirrored(canvas.pick({{25, 10, 100}, {0, 0, -1}}).value().place).value();
        CHECK_NEAR(length(canvas.positionOf(twin) - QVector3D(-25, 10, 10)), 0, 1e-3);
    }

    void fillKeepsToItsIslandAndSmoothingCrossesTheSeam() {
        const TileMap<Mask> filled = stroked(seamed(), {}, [](MaskStroke& stroke) {
            stroke.fill({0, {1, 0, 0}}, {});
        });
        QCOMPARE(valueOnSeamed(filled, -1, 0) - valueOnSeamed(filled, 1, 0), 1.0F);
        const auto smoothed = stroked(seamed(), {filled}, [](MaskStroke& stroke) {
            stroke.smooth(std::array{Dab{{}, {30, 0.9F, 1}}}, 4);
        });
        CHECK_NEAR(valueOnSeamed(smoothed, -0.1F, 0), valueOnSeamed(smoothed, 0.1F, 0), 0.04);
        CHECK_NEAR(valueOnSeamed(smoothed, 0.1F, 0), 0.5, 0.1);
    }

    void gradientsInvertingGrowingAndShrinkingWorkInMillimetresAcrossSeams() {
        const auto ramp = stroked(seamed(), {}, [](MaskStroke& stroke) {
            stroke.gradient({-20, 0, 0}, {20, 0, 0}, {});
        });
        CHECK_NEAR(valueOnSeamed(ramp, 10, 5), 0.25, 0.002);
        CHECK_NEAR(valueOnSeamed(invertedMasks(seamed(), {ramp}, noProgress()), -10, 5), 0.25,
                   0.002);

        const TileMap<Mask> disc =
            dab(seamed(), {-6, 0, 0}, {10, 1, 1}); // ends 1 mm before the seam
        const TileMap<Mask> grown = grownMasks(seamed(), {disc}, 3, noProgress());
        QCOMPARE(valueOnSeamed(grown, 1.6F, 0) - valueOnSeamed(grown, 2.4F, 0), 1.0F);
        const TileMap<Mask> shrunk = grownMasks(seamed(), {disc}, -3, noProgress());
        QCOMPARE(valueOnSeamed(shrunk, -6, 1.6F) - valueOnSeamed(shrunk, -6, 2.4F), 1.0F);
    }
};

const bool paintSuite = addSuite<PaintTest>();

} // namespace furrow::test

#include "paint_test.moc"
