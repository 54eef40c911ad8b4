#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/character/edits/edits.h"
#include "model/character/edits/problems.h"
#include "model/character/rig/deform.h"
#include "model/project/storage/project_file.h"
#include "tests/support/exported.h"
#include "tests/support/scene_texts.h"
#include "tests/support/suite.h"

namespace furrow::test {

class GltfImportTest : public QObject {
    Q_OBJECT

    QStringList m_warnings;

    Character import(const GltfText& text, const char* name = "a.glb") {
        return importBytes(name, text.glb(), &m_warnings);
    }

    static float heightOf(const std::vector<QVector3D>& positions) {
        return boundsOf(positions).size().y();
    }

    static Character throughExport(const Character& character, const QString& settings = {}) {
        const Scratch scratch;
        return importCharacter({exportModel(character, scratch.path(), settings)}, noProgress())
            .character;
    }

    /// A roof of two faces at right angles, with the hard edge that their own normals make.
    static GltfText roof() {
        GltfText text;
        text.attribute("POSITION", "VEC3",
                       {0, 0, 0, 0.2, 0, 0, 0, 0.2, 0, 0, 0, 0, 0, 0.2, 0, 0, 0, -0.2})
            .attribute("NORMAL", "VEC3", {0, 0, 1, 0, 0, 1, 0, 0, 1, -1, 0, 0, -1, 0, 0, -1, 0, 0})
            .attribute("TEXCOORD_0", "VEC2", {0.5, 1, 1, 1, 0.5, 0, 0.5, 1, 0.5, 0, 0, 1})
            .data("meshes/0/primitives/0/indices", "SCALAR", {0, 1, 2, 3, 4, 5}, 5123, false)
            .data("meshes/0/primitives/0/targets/0/POSITION", "VEC3",
                  {0, 0, 0, 0, 0, 0.2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});
        return text;
    }

private Q_SLOTS:
    void integersAndCompressedBuffersGiveTheSameSquare() {
        const Character plain = import(GltfText().withShapes());
        QVERIFY(m_warnings.isEmpty());
        GltfText quantised;
        quantised
            .attribute("POSITION", "VEC3", {0, 0, 0, 1000, 0, 0, 1000, 1000, 0, 0, 1000, 0}, 5123,
                       false)
            .set("nodes/0/scale", "[2e-4, 2e-4, 2e-4]");
        quantised.attribute("TEXCOORD_0", "VEC2", {0, 65535, 65535, 65535, 65535, 0, 0, 0}, 5123);
        // As gltfpack has them: twelve bits of sixteen, and a transform that undoes that.
        GltfText packed;
        packed.attribute("TEXCOORD_0", "VEC2", {0, 4095, 4095, 4095, 4095, 0, 0, 0}, 5123)
            .picture(quarters())
            .withMeshopt();
        packed.set("materials/0/pbrMetallicRoughness/baseColorTexture",
                   "{'index': 0, 'extensions': {'KHR_texture_transform': {'scale': [16.003663, "
                   "16.003663]}}}");
        for (const GltfText& text : {quantised, packed, GltfText().withShapes().withMeshopt()}) {
            const Character read = import(text);
            QVERIFY(read.parts[0].texture(MapKind::Albedo).use.placement.isPlain());
            for (std::size_t corner = 0; corner < 6; ++corner) {
                const auto [vertex, uv] = read.mesh().corners.at(corner);
                CHECK_BELOW(length(read.mesh().positions[vertex] - plain.mesh().positions[vertex]),
                            1e-3);
                CHECK_BELOW((uv - plain.mesh().corners[corner].uv).length(), 1e-5);
            }
        }
    }

    void byteWeightsPlayAndMissingBindMatricesAreIdentities() {
        GltfText text;
        text.withSkin()
            .attribute("WEIGHTS_0", "VEC4",
                       {51, 204, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0}, 5121)
            .keys(2, "translation", "VEC3", 2, {0, 0, 0, 0, 0, 0.05});
        const std::vector<QVector3D> posed = positionsAt(import(text), 1);
        CHECK_NEAR(posed[0].z(), 10, 1e-3);
        CHECK_NEAR(posed[1].z(), 50, 1e-3);
        CHECK_NEAR(posed[2].z(), 0, 1e-3);
    }

    void keysStepBendAndGoBelowZero() {
        const auto weightsAt = [&](const char* interpolation, const std::vector<double>& values,
                                   float time) {
            const Pose pose = poseAt(import(GltfText().withShapes().keys(0, "weights", "SCALAR", 3,
                                                                         values, interpolation))
                                         .clips.at(0),
                                     time);
            return QVector2D(valueOf(pose.weights, "jawOpen"_id),
                             valueOf(pose.weights, "browInnerUp"_id));
        };
        const std::vector<double> plain{0, 0.2, 1, 0.4, 0.5, 0.6};
        const std::vector<double> cubic{0,   0, 0, 0.2, 2, 0,   0,   0, 1,
                                        0.4, 0, 0, 0,   0, 0.5, 0.6, 0, 0};
        for (std::size_t key = 0; key < 3; ++key) {
            const QVector2D expected{float(plain[2 * key]), float(plain[2 * key + 1])};
            QCOMPARE(weightsAt("STEP", plain, float(key)), expected);
            QCOMPARE(weightsAt("CUBICSPLINE", cubic, float(key)), expected);
        }
        QCOMPARE(weightsAt("STEP", plain, 0.999F), QVector2D(0, 0.2F));
        // Hermite's weights at 0.3 are 0.216 for the second value and 0.147 for the first tangent.
        CHECK_BELOW((weightsAt("CUBICSPLINE", cubic, 0.3F) -
                     QVector2D(0.216F + 2 * 0.147F, 0.2F + 0.216F * 0.2F))
                        .length(),
                    1e-3);
        QCOMPARE(weightsAt("LINEAR", {0, 0.2, 1.5, -0.5, 0, 0.6}, 1), QVector2D(1.5F, -0.5F));
    }

    void anObjectMovesWithoutASkin() {
        const double half = qDegreesToRadians(17.0);
        const Character read = import(GltfText().keys(
            0, "rotation", "VEC4", 2, {0, 0, 0, 1, 0, std::sin(half), 0, std::cos(half)}));
        CHECK_NEAR(qRadiansToDegrees(angleBetween(positionsAt(read, 1)[1], {1, 0, 0})), 34, 0.01);
        QCOMPARE(read.objects.at(0).bone, read.bones.at(0).id);
    }

    void itIsShownAsTheFileShowsIt() {
        for (const GltfText& text :
             {GltfText().withShapes().set("meshes/0/weights", "[1, 0]"),
              GltfText().withSkin().set("nodes/2/translation", "[0, -0.02, 0]")}) {
            const Character read = import(text);
            CHECK_NEAR(heightOf(read.mesh().positions), 200, 1e-3);
            CHECK_NEAR(heightOf(posedPositions(read, read.defaultPose)), 220, 1e-3);
            QVERIFY(read.pose == read.defaultPose);
        }
    }

    void aBoneGrowsAndIsExportedSo() {
        const Character read =
            import(GltfText().withSkin().keys(2, "scale", "VEC3", 2, {1, 1, 1, 2, 2, 2}));
        for (const Character& one :
             {read, throughExport(read), throughExport(read, "target=fbx")}) {
            CHECK_NEAR(boundsOf(positionsAt(one, 0.5F)).high.x(), 300, 0.01);
            CHECK_NEAR(boundsOf(positionsAt(one, 1)).high.x(), 400, 0.01);
        }
    }

    void bonesOfOneNameStayTwo() {
        const Character read =
            import(GltfText()
                       .withSkin()
                       .set("nodes/1/name", "'Eye'")
                       .set("nodes/2/name", "'Eye'")
                       .keys(2, "translation", "VEC3", 2, {0, 0, 0, 0, 0, 0.02}));
        QCOMPARE(namesOf(read.bones), QStringList({"Eye", "Eye 2"}));
        CHECK_NEAR(positionsAt(read, 1)[0].z(), 20, 1e-3);
        CHECK_NEAR(positionsAt(read, 1)[2].z(), 0, 1e-3);
    }

    void objectsKeepTheirNamesAndParentsAndShareMaterials() {
        const Character read = import(
            GltfText()
                .withShapes()
                .set("scenes/0/nodes", "[1]")
                .set("nodes/1", "{'name': 'Rig', 'children': [0]}")
                .set("nodes/0/children", "[2]")
                .set("nodes/2",
                     "{'name': 'Mask', 'mesh': 0, 'translation': [0.2, 0, 0], 'weights': [1, 0]}"));
        QCOMPARE(namesOf(read.objects), QStringList({"Rig", "Face", "Mask"}));
        QVERIFY(read.objects[2].parent == 1 &&
                read.mesh().polygonObjects == std::vector<Index>({1, 1, 2, 2}) &&
                read.parts.size() == 1);
        CHECK_NEAR(read.objects[2].placement.column(3).x(), 200, 1e-3);
        // The two jaws differ, so they stay apart, and an expression moves both.
        QCOMPARE(read.controlNames(),
                 QStringList({"jawOpen", "Face.jawOpen", "browInnerUp", "Mask.jawOpen"}));
        QCOMPARE(read.defaultPose.weights, Weights({{"Mask.jawOpen"_id, 1.0F}}));
    }

    void aVrmHasItsShapeNamesAndExpressions() {
        GltfText text;
        text.withShapes()
            .set("meshes/0/extras", "{}")
            .set("meshes/0/primitives/0/extras", "{'targetNames': ['a', 'b']}");
        const Character second = import(
            GltfText(text).set("extensions/VRMC_vrm/expressions/preset/happy",
                               "{'morphTargetBinds': [{'node': 0, 'index': 1, 'weight': 0.5}]}"),
            "a.vrm");
        const Character first = import(
            text.set("extensionsUsed", "['VRM']")
                .set("extensions/VRM/blendShapeMaster/blendShapeGroups",
                     "[{'name': 'happy', 'binds': [{'mesh': 0, 'index': 1, 'weight': 50}]}]"),
            "a.vrm");
        for (const Character& read : {first, second}) {
            QCOMPARE(read.controlNames(), QStringList({"happy", "a", "b"}));
            QCOMPARE(read.expressions[0].pose.weights, Weights({{"b"_id, 0.5F}}));
        }
        QVERIFY(first.mesh().positions[1].x() < 0 &&
                second.mesh().positions[1].x() > 0); // VRM 0 faces -Z
    }

    void hardEdgesStayHardInAShapeAndInTheExport() {
        const Character read = import(roof());
        for (const Character& one :
             {read, throughExport(read), throughExport(read, "target=fbx")}) {
            QCOMPARE(one.mesh().positions.size(), 4U);
            const std::vector<PosedVertex> posed = posedVertices(one, {{{"Shape 1"_id, 1.0F}}});
            QCOMPARE(posed.size(), 6U);
            for (std::size_t vertex = 0; vertex < 6; ++vertex) {
                CHECK_BELOW(length(posed[vertex].normal -
                                   (vertex < 3 ? unit({-1, 0, 1}) : QVector3D(-1, 0, 0))),
                            1e-4);
            }
        }
    }

    void aCustomNormalTurnsWithItsBone() {
        const Character read = import(GltfText().withSkin().attribute(
            "NORMAL", "VEC3", {0.6, 0, 0.8, 0.6, 0, 0.8, 0.6, 0, 0.8, 0.6, 0, 0.8}));
        CHECK_BELOW(length(posedVertices(read, {{}, {{"Head"_id, {0, 0, 90}}}}).at(0).normal -
                           QVector3D(0, 0.6F, 0.8F)),
                    1e-4);
    }

    void aMaterialArrivesAndLeavesWhole() {
        GltfText text;
        text.picture(quarters())
            .picture(ridgeMap(16, 2))
            .set("textures/0/sampler", "0")
            .set("samplers", "[{'wrapS': 33648, 'wrapT': 33071}]");
        text.attribute("TEXCOORD_1", "VEC2", {0, 0.5, 0.5, 0.5, 0.5, 0, 0, 0})
            .attribute("COLOR_0", "VEC3", {1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1});
        text.set("materials/0",
                 "{'name': 'jacket', 'doubleSided': true, 'alphaMode': 'MASK', 'alphaCutoff': "
                 "0.25, 'emissiveFactor': [1, 0.5, 0],"
                 "'emissiveTexture': {'index': 0}, 'normalTexture': {'index': 1, 'scale': 0.25}, "
                 "'occlusionTexture': {'index': 0, 'texCoord': 1, 'strength': 0.5},"
                 "'pbrMetallicRoughness': {'roughnessFactor': 0.75, 'metallicFactor': 0.5, "
                 "'metallicRoughnessTexture': {'index': 0}, 'baseColorTexture':"
                 "{'index': 0, 'extensions': {'KHR_texture_transform': {'scale': [2, 4], "
                 "'rotation': 0.5, 'offset': [0.25, 0]}}}}}");
        const Character read = import(text);
        const Part& part = read.parts.at(0);
        QVERIFY(part.role == PartRole::Plain && part.finish == Finish({0.75F,
                                                                       0.5F,
                                                                       {1, 0.5F, 0},
                                                                       0.25F,
                                                                       0.5F,
                                                                       AlphaMode::CutOut,
                                                                       0.25F,
                                                                       true,
                                                                       true}));
        QVERIFY(part.texture(MapKind::Albedo).use.placement ==
                TexturePlacement(
                    {0, {0.25F, 0}, {2, 4}, 0.5F, {TextureWrap::Mirror, TextureWrap::Clamp}}));
        QVERIFY(part.texture(MapKind::Metal).use.channel == TextureChannel::Blue &&
                part.texture(MapKind::Occlusion).use.placement.uvSet == 1);
        QCOMPARE(part.texture(MapKind::Normal).name, "picture1");

        const Character again = throughExport(read);
        QVERIFY(again.parts.at(0).finish == part.finish &&
                again.mesh().colours == read.mesh().colours &&
                again.mesh().moreUvs == read.mesh().moreUvs);
        for (const MapKind kind : {MapKind::Albedo, MapKind::Roughness, MapKind::Metal,
                                   MapKind::Occlusion, MapKind::Emission}) {
            QVERIFY(again.parts[0].texture(kind).tiles == part.texture(kind).tiles &&
                    again.parts[0].texture(kind).use == part.texture(kind).use);
        }
        const Character inFbx = throughExport(read, "target=fbx");
        CHECK_BELOW((inFbx.mesh().colourOf(1) - QVector4D(0, 1, 0, 1)).length() +
                        (inFbx.mesh().uvOf(1, 1) - read.mesh().uvOf(1, 1)).length(),
                    1e-5);
        CHECK_BELOW(
            (inFbx.parts[0].texture(MapKind::Albedo).use.placement.offset - QVector2D(0.25F, 0))
                .length(),
            1e-5);

        const Scratch scratch;
        saveProject(read, scratch.filePath("a.furrow"), noProgress());
        QVERIFY(openProject(scratch.filePath("a.furrow"), noProgress()) == read);
    }

    void aMeshWithoutUvsPosesAndSaysWhatItLacks() {
        GltfText text;
        Character read =
            import(text.withShapes()
                       .set("meshes/0/primitives/0/attributes", "{'POSITION': 0}")
                       .attribute("COLOR_0", "VEC3", {1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1}));
        CHECK_NEAR(heightOf(posedPositions(read, {{{"jawOpen"_id, 1.0F}}})), 220, 1e-3);
        QVERIFY(read.parts[0].finish.showsVertexColours);
        CHECK_SAYS(findProblems(read).back().text, "skin has no UVs");
        CHECK_SAYS(failureOf([&] { addLayer(read, "Wrinkles"); }), "no UVs");
    }

    void whatIsLeftOutIsNamed() {
        GltfText text;
        text.picture(quarters())
            .set("images/0/mimeType", "'image/ktx2'")
            .set("textures/0", "{'extensions': {'KHR_texture_basisu': {'source': 0}}}");
        text.set("materials/0/normalTexture/index", "0")
            .set("extensionsUsed", "['KHR_materials_sheen']")
            .set("meshes/0/primitives/1", "{'mode': 1, 'attributes': {'POSITION': 0}}");
        import(text);
        for (const char* words :
             {"\"picture0\" is KTX2", "KHR_materials_sheen", "lines of \"Face\""}) {
            CHECK_SAYS(m_warnings.join('\n'), words);
        }
    }

    void onlyADamagedFileIsCalledDamaged() {
        for (const auto& [path, json, words] : std::vector<std::array<QString, 3>>{
                 {"asset/version", "'1.0'", "glTF 1.0: save it as glTF 2.0"},
                 {"extensionsRequired", "['ACME_squeeze']", "needs the extension ACME_squeeze"},
                 {"accessors/0/count", "9", "damaged: an accessor reaches past"},
                 {"nodes/0/children", "[0]", "damaged: a node"},
                 {"nodes/0/mesh", "4", "damaged: it refers to mesh 4"}}) {
            const QString failure =
                failureOf([&, text = GltfText().set(path, json)] { import(text); });
            CHECK_SAYS(failure, words);
            QCOMPARE(failure.contains("damaged"), words.contains("damaged"));
        }
    }
};

const bool gltfImportSuite = addSuite<GltfImportTest>();

} // namespace furrow::test

#include "gltf_import_test.moc"
