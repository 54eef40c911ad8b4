#include "model/authoring/eyes/cornea.h"
#include "model/authoring/eyes/eye_map.h"
#include "model/authoring/eyes/lid_map.h"
#include "model/character/stored/catalogue.h"
#include "model/export/plan/export_plan.h"
#include "model/import/characters/import.h"
#include "model/import/characters/strand_texture.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

namespace furrow::test {

class EyesTest : public QObject {
    Q_OBJECT

    static Character eyesOf(const Mesh& mesh) {
        return characterOf(mesh, {{"Eye", PartRole::Eye, 0, true, {1, 1, 1}}, {"Skin"}});
    }

    static float sumOf(const Raster<float>& map, int firstColumn, int lastColumn) {
        float sum = 0;
        for (int i = 0; i < map.width() * map.height(); ++i) {
            sum += i % map.width() >= firstColumn && i % map.width() <= lastColumn ? map.texels()[i]
                                                                                   : 0;
        }
        return sum * square(2.0F / causticSide);
    }

private Q_SLOTS:
    void eyeballsAreFoundAtAnyScaleAndAngle() {
        const QQuaternion rotation = QQuaternion::fromEulerAngles(-8, 15, 0);
        for (const float scale : {0.01F, 1.0F, 40.0F}) {
            for (const bool hasInnerShell : {false, true}) {
                Mesh mesh;
                addAverageEye(mesh);
                if (hasInnerShell) {
                    addBall(mesh, {}, {11, 11, 10});
                }
                for (QVector3D& position : mesh.positions) {
                    position = (rotation * position + QVector3D(30, 5, 70)) * scale;
                }
                const std::vector<Eyeball> eyes = findEyeballs(eyesOf(mesh));
                QCOMPARE(eyes.size(), 1U);
                QCOMPARE(eyes[0].shellCount, hasInnerShell ? 2 : 1);
                CHECK_NEAR(length(eyes[0].rest.centre / scale - QVector3D(30, 5, 70)), 0, 0.05);
                CHECK_NEAR(eyes[0].radius / scale, 12, 0.05);
                CHECK_NEAR(eyes[0].irisRadius / scale, 5.9, 0.2);
                CHECK_BELOW(
                    angleBetween(eyes[0].rest.gaze, rotation * QVector3D(0, 0, 1)) * 180 / pi, 1);
            }
        }
        QVERIFY(findEyeballs(eyesOf(planeCharacter(8).mesh())).empty());
    }

    void anAimedEyeLooksAtItsTargetWithinReach() {
        Mesh mesh;
        addAverageEye(mesh);
        const Character character = eyesOf(mesh);
        const Eyeball eye = findEyeballs(character).at(0);
        for (const auto& [target, degrees] :
             {std::pair(QVector3D(100, -50, 400), 0.0F), std::pair(QVector3D(400, 0, 0), 58.0F)}) {
            std::vector<PosedVertex> posed = posedVertices(character, {});
            aimEye(eye, *character.surface, target, posed);
            const EyeFrame frame = posedFrame(eye, *character.surface, posed);
            CHECK_NEAR(angleBetween(frame.gaze, target) * 180 / pi, degrees, 0.1);
            CHECK_NEAR(length(frame.centre), 0, 0.05);
        }
    }

    void theCausticTableConservesEnergy() {
        const Raster<float> table = causticTable();
        for (int angle = 0; angle < causticAngles; ++angle) {
            const float degrees = widestCausticAngle * float(angle) / (causticAngles - 1);
            const Caustic caustic = traceCaustic(degrees);
            const float landed = sumOf(table, angle * causticSide, (angle + 1) * causticSide - 1);
            CHECK_NEAR(landed + caustic.reflected + caustic.spilled, caustic.arriving, 0.003);
            // Until the cornea begins to hide itself, it catches what its rim's disc would.
            if (degrees < 40) {
                CHECK_NEAR(caustic.arriving, pi * std::cos(degrees * pi / 180), 0.003);
            }
        }
        CHECK_NEAR(sumOf(table, 0, causticSide - 1) / pi, 1 - square(0.336F / 2.336F), 0.004);
    }

    void sideLightGathersOnTheFarSide() {
        const Raster<float> lit = traceCaustic(90).irradiance;
        const auto peak = std::ranges::max_element(lit.texels());
        const int column = int(peak - lit.texels().begin()) % causticSide;
        QVERIFY(column < causticSide / 3);
        QVERIFY(*peak > 2 * lit.at(causticSide - 1 - column, causticSide / 2));
    }

    void aTextureIsFoundWhereverItsUvsLie() {
        Mesh mesh;
        addAverageEye(mesh);
        for (Corner& corner : mesh.corners) { // on its side, in a corner of the picture
            const QVector3D p = mesh.positions[corner.vertex];
            corner.uv = QVector2D(p.y(), -p.x()) / 50 + QVector2D(0.25F, 0.75F);
        }
        Character character = eyesOf(mesh);
        character.parts[0].texture(MapKind::Albedo) =
            textureOf(imageOf({400, 400}, [](int x, int y) {
                return std::hypot(x - 99.5, y - 99.5) > 40
                           ? QColor(Qt::white)
                           : QColor(x > 100 ? 90 : 0, 0, x > 100 ? 0 : 90);
            }));
        const EyeMap map = makeEyeMap(character, findEyeballs(character).at(0));
        CHECK_NEAR(map.irisRadius, 5, 0.3);
        const int side = map.pixels.width();
        QCOMPARE(map.pixels.pixel(side / 2, side * 38 / 100), qRgb(90, 0, 0)); // the top half
        QCOMPARE(map.pixels.pixel(side / 2, side * 62 / 100), qRgb(0, 0, 90));
    }

    void theLidMapFollowsABlink() {
        Mesh mesh;
        addAverageEye(mesh);
        const auto lid = Index(mesh.positions.size());
        addPlane(mesh, {-18, 4, 14}, {36, 0, 0}, {0, 16, 0}, {0, 0, 1, 1}, 2, 1);
        Character character = eyesOf(mesh);
        character.shapes = {
            {"blink", Shared(ShapeOffsets{
                          {lid, {0, -14, 0}}, {lid + 1, {0, -14, 0}}, {lid + 2, {0, -14, 0}}})}};
        const Eyeball eye = findEyeballs(character).at(0);
        const auto coverAt = [&](float blink, int row) {
            return qRed(Lids(character, eye)
                            .map(eye.rest, posedVertices(character, {{{"blink"_id, blink}}}))
                            .pixel(lidMapSide / 2, row));
        };
        QVERIFY(coverAt(0, lidMapSide / 2) == 0 && coverAt(0, lidMapSide / 4) >= 254 &&
                coverAt(1, lidMapSide / 2) >= 254);
    }

    void strandsGrowFromTheEdgeOnTheSkin() {
        for (const QRectF uvs : {QRectF(0, 0, 1, 1), QRectF(0, 1, 1, -1)}) {
            Mesh mesh = planeCharacter(20).mesh();
            addPlane(mesh, {-15, 0, 0}, {30, 0, 0}, {0, 3, 9}, uvs, 4, 1);
            const Texture strands =
                strandTexture(characterOf(mesh, {{"Skin"}, {"Lashes", PartRole::HairCard}}), 1);
            const Raster<float> alpha = imageValues(strands.imageFor(1001)->pixels)
                                            .map([](QVector4D texel) { return texel.w(); })
                                            .resized({1, 4});
            const float root = alpha.at(0, uvs.height() > 0 ? 3 : 0);
            QVERIFY(root > 0.1F && root < 0.4F && alpha.at(0, uvs.height() > 0 ? 0 : 3) < root / 4);
        }
    }

    void aBarePairOfEyesImportsAndExportsWithIrises() {
        Mesh mesh;
        addAverageEye(mesh, {-31, 0, 0});
        addAverageEye(mesh, {31, 0, 0});
        const Scratch scratch;
        Character pair =
            importCharacter({scratch.writeObj("a.obj", mesh, 0.01F)}, noProgress()).character;
        QCOMPARE(pair.parts.at(0).role, PartRole::Eye);
        CHECK_NEAR(pair.millimetresPerUnit, 100, 1e-3);

        pair.settings.set(setting::irisColour, {0, 0, 1});
        exportCharacter(pair, scratch.path(), "out", noProgress());
        const Character read =
            importCharacter({scratch.filePath("out.glb")}, noProgress()).character;
        const QImage map = makeEyeMap(read, findEyeballs(read).at(0)).pixels;
        const QColor iris = map.pixelColor(map.width() * 68 / 100, map.height() / 2);
        QVERIFY(iris.blue() > 2 * iris.red() && map.pixelColor(map.rect().center()).value() < 10);
    }
};

const bool eyesSuite = addSuite<EyesTest>();

} // namespace furrow::test

#include "eyes_test.moc"
