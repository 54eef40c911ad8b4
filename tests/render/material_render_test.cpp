#include "model/base/files/file_access.h"
#include "model/character/edits/edits.h"
#include "model/import/characters/import.h"
#include "tests/render/render_fixture.h"
#include "tests/support/scene_texts.h"
#include "tests/support/suite.h"

namespace furrow::test {

/// Each test writes a file, imports it and looks at the picture.
class MaterialRenderTest : public QObject {
    Q_OBJECT

    std::optional<RenderFixture> m_fixture;

    Picture draw(const Character& character, DebugView view = DebugView::Final,
                 const QString& changes = {}) {
        Scene scene = plainScene(character, 200, changes);
        scene.camera.target = {100, 100, 0};
        scene.view = view;
        return m_fixture->linear(scene);
    }

    Picture draw(const GltfText& text, DebugView view = DebugView::Final) {
        return draw(importBytes("a.glb", text.glb()), view);
    }

    static Colour quarterOf(const Picture& picture, int quarter) {
        return meanOf(picture, {12 + 32 * (quarter % 2), 12 + 32 * (quarter / 2), 8, 8});
    }

    /// The quarters' colours, each as the initial of its name.
    static QString lettersOf(const Picture& picture) {
        QString letters;
        for (int quarter = 0; quarter < 4; ++quarter) {
            const Colour colour = quarterOf(picture, quarter);
            letters += "krgybmcw"[int(colour.x() > 0.4F) + 2 * int(colour.y() > 0.4F) +
                                  4 * int(colour.z() > 0.4F)];
        }
        return letters;
    }

    static GltfText cloth(const QString& json) {
        return GltfText().picture(quarters()).set("materials/0", "{'name': 'cloth', " + json + '}');
    }

private Q_SLOTS:
    void initTestCase() { m_fixture.emplace(); }
    void cleanupTestCase() { m_fixture.reset(); }

    void aPictureLiesWhereItsFileSays() {
        const auto lettersWith = [&](GltfText text, const QString& info) {
            return lettersOf(draw(text.set("materials/0/pbrMetallicRoughness/baseColorTexture",
                                           "{'index': 0" + info + '}'),
                                  DebugView::Albedo));
        };
        const auto transform = [](const char* json) {
            return phrase(", 'extensions': {'KHR_texture_transform': {%1}}", json);
        };
        GltfText text = GltfText().picture(quarters());
        QCOMPARE(lettersWith(GltfText().picture(quarters(), "webp"), ""), "rgby");
        QCOMPARE(lettersWith(GltfText(text).attribute("TEXCOORD_0", "VEC2",
                                                      {0, 0.0625, 0.0625, 0.0625, 0.0625, 0, 0, 0}),
                             transform("'scale': [16, 16]")),
                 "rgby");
        QCOMPARE(
            lettersWith(GltfText(text).attribute("TEXCOORD_1", "VEC2", {1, 0, 0, 0, 0, 1, 1, 1}),
                        ", 'texCoord': 1"),
            "ybgr");
        QCOMPARE(lettersWith(text, transform("'rotation': 1.5707963, 'offset': [0, 1]")), "bryg");
        QCOMPARE(lettersWith(text, transform("'offset': [0.5, 1]")), "gryb");
        QCOMPARE(lettersWith(text.set("textures/0/sampler", "0")
                                 .set("samplers", "[{'wrapS': 33071, 'wrapT': 33648}]"),
                             transform("'offset': [0.5, 1]")),
                 "yygg");
    }

    void anObjsMapOptionsMayStandOnEitherSide() {
        const Scratch scratch;
        scratch.write("skin colour.png", quarters());
        scratch.write("n.png", ridgeMap(16, 2));
        for (const char* map : {"-s 1 1 1 -o 0.5 0 0 skin colour.png", "skin colour.png -o 0.5"}) {
            scratch.write("my head.mtl",
                          "newmtl skin\nmap_Kd " + QByteArray(map) + "\nbump n.png -bm 0.5\n");
            const Character read =
                importCharacter(
                    {scratch.write(
                         "a.obj",
                         QByteArray(
                             "mtllib my head.mtl\nusemtl skin\nv 0 0 0\nv 200 0 0\nv 200 200 0\nv "
                             "0 200 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n")),
                     {},
                     1},
                    noProgress())
                    .character;
            QVERIFY(read.parts[0].texture(MapKind::Normal).imageFor(1001) &&
                    read.parts[0].finish.normalStrength == 0.5F);
            QCOMPARE(lettersOf(draw(read, DebugView::Albedo)), "gryb");
        }
    }

    void vertexColoursShowWithoutUvs() {
        QCOMPARE(
            lettersOf(draw(GltfText()
                               .set("meshes/0/primitives/0/attributes", "{'POSITION': 0}")
                               .attribute("COLOR_0", "VEC3", {0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0}),
                           DebugView::Albedo)),
            "rrbb");
    }

    void aNormalMapHasItsStrengthAndTurnsWithItsTransform() {
        const auto slopeWith = [&](const QString& info) {
            const QImage leaning = imageOf({4, 4}, [](int, int) { return QColor(179, 128, 245); });
            const Colour normal =
                quarterOf(draw(GltfText().picture(leaning).set(
                                   "materials/0",
                                   "{'name': 'cloth', 'normalTexture': {'index': 0" + info + "}}"),
                               DebugView::Normals),
                          0) *
                    2 -
                Colour(1, 1, 1);
            return normal.toVector2D() / normal.z();
        };
        const QVector2D whole = slopeWith("");
        CHECK_NEAR(whole.x(), 0.44, 0.02);
        CHECK_BELOW((slopeWith(", 'scale': 0.25") - whole / 4).length(), 0.01);
        // The picture's right then lies down the square.
        CHECK_BELOW(
            (slopeWith(", 'extensions': {'KHR_texture_transform': {'rotation': 1.5707963}}") -
             QVector2D(0, -whole.x()))
                .length(),
            0.02);
    }

    void aRoughnessMapDrivesTheSkinsGlossAndOcclusionDarkens() {
        const QImage map = imageOf(
            {16, 16}, [](int x, int y) { return QColor(y < 8 ? 255 : 102, x < 8 ? 77 : 153, 0); });
        const GltfText text = GltfText().picture(map).set(
            "materials/0", "{'name': 'skin', 'occlusionTexture': {'index': 0}, "
                           "'pbrMetallicRoughness': {'metallicRoughnessTexture': {'index': 0}}}");
        const Picture gloss = draw(text, DebugView::Gloss);
        CHECK_NEAR(quarterOf(gloss, 0).x(), glossFromRoughness(0.3F), 0.02);
        CHECK_NEAR(quarterOf(gloss, 1).x(), glossFromRoughness(0.6F), 0.02);
        const Picture occlusion = draw(text, DebugView::Occlusion);
        CHECK_NEAR(quarterOf(occlusion, 2).z() / quarterOf(occlusion, 0).z(), 0.4, 0.08);
    }

    void metalHasNoDiffuseAndTintsWhatItMirrors() {
        const GltfText gold = cloth(
            "'pbrMetallicRoughness': {'baseColorFactor': [1, 0.5, 0, 1], 'roughnessFactor': 0.6}");
        CHECK_BELOW(length(meanOf(draw(gold, DebugView::Diffuse))), 1e-3);
        const Colour shine = quarterOf(draw(gold), 0);
        QVERIFY(shine.x() > 0.1F);
        CHECK_BELOW(length(shine / shine.x() - Colour(1, 0.5F, 0)), 0.03);
    }

    void emissionShowsAndAlphaCutsOrBlends() {
        const QString dark =
            "'pbrMetallicRoughness': {'baseColorFactor': [0, 0, 0, 1], 'baseColorTexture': "
            "{'index': 1}}, 'emissiveFactor': [1, 1, 1], 'emissiveTexture': {'index': 0}";
        const QImage alpha =
            imageOf({16, 16}, [](int x, int) { return QColor(255, 255, 255, x < 8 ? 255 : 64); });
        const auto drawAs = [&](const char* mode) {
            return draw(cloth(dark + phrase(", 'alphaMode': '%1'", mode)).picture(alpha));
        };
        QCOMPARE(lettersOf(drawAs("OPAQUE")), "rgby");
        CHECK_NEAR(quarterOf(drawAs("MASK"), 1).y(), 0, 1e-3);
        QCOMPARE(lettersOf(drawAs("MASK")), "rkbk");
        CHECK_NEAR(quarterOf(drawAs("BLEND"), 1).y(), 0.25, 0.02);
    }

    void onlyADoubleSidedPartShowsFromBehindAndIsLitThere() {
        const auto brightness = [&](const char* sides, const char* scale) {
            return luminance(meanOf(draw(
                cloth(phrase("'pbrMetallicRoughness': {'metallicFactor': 0}, 'doubleSided': %1",
                             sides))
                    .set("nodes/0/scale", scale))));
        };
        const float front = brightness("true", "[1, 1, 1]");
        QVERIFY(front > 0.1F);
        CHECK_NEAR(brightness("true", "[1, 1, -1]"), front, 0.03);
        CHECK_NEAR(brightness("false", "[1, 1, -1]"), 0, 1e-3);
    }
};

const bool materialRenderSuite = addSuite<MaterialRenderTest>();

} // namespace furrow::test

#include "material_render_test.moc"
