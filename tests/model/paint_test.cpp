#include "model/paint/skin_canvas.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

namespace furrow::test {

class PaintTest : public QObject {
    Q_OBJECT

    static constexpr Brush soft{30, 0.2F, 0.8F};

    static SheetMap<Mask> dab(const Character& character, QVector3D centre) {
        SkinCanvas canvas;
        canvas.setCharacter(character);
        SheetMap<Mask> masks;
        canvas.paint(masks, 0, soft, std::array{centre});
        return masks;
    }

    static float valueAt(const SheetMap<Mask>& masks, Sheet sheet, QVector2D st) {
        const Shared<Mask> mask = pictureOn(masks, sheet);
        return mask ? sampleBilinear(
                          mask->size(), st.x(), st.y(),
                          [&](int x, int y) { return float(mask->at(x, y)) / Mask::full; })
                    : 0;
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
        const SheetMap<Mask> masks = dab(character, centre);
        QCOMPARE(masks.size(), 2U);
        for (const Patch& patch : character.surface->patches()) {
            for (const SurfaceVertex& vertex : character.surface->verticesOf(patch)) {
                const float distance = length(character.mesh().positions[vertex.source] - centre);
                CHECK_NEAR(valueAt(masks, character.sheetOf(patch), vertex.st),
                           soft.strengthAt(distance), 0.01);
            }
        }
    }

    void paintSpreadsPastASeamForMipLevels() {
        const SheetMap<Mask> masks = dab(seamed(), {});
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
        plane.pose.weights["slide"] = 1;
        const SheetMap<Mask> masks = dab(plane, {});
        CHECK_NEAR(valueAt(masks, {}, {0.2F, 0.5F}), soft.flow, 0.001);
        QCOMPARE(valueAt(masks, {}, {0.5F, 0.5F}), 0.0F);
    }

    void flowBuildsUpAndErasingAllLeavesNothing() {
        SkinCanvas canvas;
        canvas.setCharacter(planeCharacter());
        for (const float unpainted : {0.0F, 0.337F}) {
            SheetMap<Mask> masks;
            canvas.paint(masks, unpainted, {20, 0.5F, 0.5F}, std::array<QVector3D, 2>{});
            CHECK_NEAR(valueAt(masks, {}, {0.5F, 0.5F}), mix(unpainted, 1.0F, 0.75F), 0.001);
            canvas.paint(masks, unpainted, {40, 1, 1, unpainted}, std::array<QVector3D, 1>{});
            QVERIFY(masks.empty());
        }
    }
};

const bool paintSuite = addSuite<PaintTest>();

} // namespace furrow::test

#include "paint_test.moc"
