#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "tests/support/exported.h"
#include "tests/support/scene_texts.h"
#include "tests/support/suite.h"
#include <QBuffer>

namespace furrow::test {

class FbxImportTest : public QObject {
    Q_OBJECT

    QStringList m_warnings;

    Character import(const FbxText& text) {
        return importBytes("a.fbx", text.bytes(), &m_warnings);
    }

    static QString property(const char* name, const QString& values) {
        return FbxText::property(name, values);
    }

    /// Where the bottom right corner is, which the geometry has at 20, 0, 0.
    QVector3D cornerWith(const QString& properties, const char* creator = "Maya") {
        const Character read = import(
            {.modelProperties = property("RotationActive", "1") + properties, .creator = creator});
        return posedPositions(read, read.defaultPose).at(1);
    }

    static void bindWhole(FbxText& text, int joint) {
        const QString identity = "1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1";
        text.objects += "Deformer: 50, \"\", \"Skin\" {\nSkinningType: "
                        "\"DualQuaternion\"\n}\nDeformer: 51, \"\", \"Cluster\" {\n" +
                        FbxText::array("Indexes", "0,1,2,3") +
                        FbxText::array("Weights", "1,1,1,1") +
                        FbxText::array("Transform", identity) +
                        FbxText::array("TransformLink", identity) + "}\n";
        text.link(50, 2);
        text.link(51, 50);
        text.link(joint, 51);
    }

private Q_SLOTS:
    void shapesNeedNeitherNormalsNorNames() {
        FbxText text;
        text.addShape(10, "smile", "100", {1});
        text.addShape(20, "", "100", {2});
        const Character read = import(text);
        QCOMPARE(namesOf(read.shapes), QStringList({"smile", "target22"}));
        CHECK_NEAR(posedPositions(read, {{{"target22"_id, 1.0F}}})[0].z(), 20, 1e-4);
    }

    void aMaskedShapeMovesOnlyWhereItIsPainted() {
        FbxText text;
        text.addShape(10, "jawOpen", "100,0", {2});
        const std::vector<QVector3D> posed = posedPositions(import(text), {{{"jawOpen"_id, 1.0F}}});
        CHECK_NEAR(posed[0].z(), 20, 1e-4);
        QCOMPARE(posed[1].z(), 0.0F);
    }

    void inBetweensBendAShapeAndTheClipDrivesTheRightOne() {
        FbxText text{.geometry =
                         "LayerElementMaterial: 0 {\nMappingInformationType: \"ByPolygon\"\n" +
                         FbxText::array("Materials", "0,1") + "}\n",
                     .objects = "Material: 3, \"Material::skin\", \"\" {\n}\nMaterial: 4, "
                                "\"Material::lips\", \"\" {\n}\n"};
        text.link(3, 1);
        text.link(4, 1);
        text.addShape(10, "smile", "50,100", {1, 3});
        text.addShape(20, "blink", "50", {2});
        text.animate(20, "DeformPercent", "DeformPercent", 0, 100);
        const Character read = import(text);
        QCOMPARE(namesOf(read.shapes) + namesOf(read.parts),
                 QStringList({"target13", "target22", "skin", "lips"}));
        for (const auto& [weight, millimetres] :
             {std::pair(-0.5F, -10), {0.25F, 5}, {0.5F, 10}, {0.75F, 20}, {1.5F, 50}}) {
            CHECK_NEAR(posedPositions(read, {{{"target13"_id, weight}}})[0].z(), millimetres, 1e-4);
        }
        QCOMPARE(poseAt(read.clips.at(0), 1).weights, Weights({{"target22"_id, 1.0F}}));
        CHECK_NEAR(positionsAt(read, 1)[0].z(), 40, 1e-4); // its only target is at half
    }

    void pivotsOrdersAndRotationsComposeAsTheFormatSays() {
        const QString turn = property("Lcl Rotation", "90,0,90");
        for (const auto& [properties, expected] : std::vector<std::pair<QString, QVector3D>>{
                 {turn, {0, 200, 0}},
                 {turn + property("RotationOrder", "5"), {0, 0, 200}},
                 {turn + property("PreRotation", "90,0,0"), {0, 0, 200}},
                 {turn + property("PostRotation", "0,0,90"), {0, 0, -200}},
                 {turn + property("RotationPivot", "10,0,0") + property("RotationOffset", "0,0,1"),
                  {100, 100, 10}},
                 {property("Lcl Scaling", "3,1,1") + property("ScalingPivot", "10,0,0") +
                      property("ScalingOffset", "0,1,0"),
                  {400, 10, 0}}}) {
            QVERIFY2(length(cornerWith(properties) - expected) < 1e-3F, qPrintable(properties));
        }
    }

    void aPreRotationHasTheOrderThatItsProgramGivesIt() {
        const QString properties =
            property("RotationOrder", "5") + property("PreRotation", "90,0,90");
        CHECK_BELOW(length(cornerWith(properties) - QVector3D(0, 200, 0)), 1e-3);
        QVERIFY(!m_warnings.join(' ').contains("pre-rotations"));
        CHECK_BELOW(length(cornerWith(properties, "Blender") - QVector3D(0, 0, 200)), 1e-3);
        CHECK_SAYS(m_warnings.join(' '), "pre-rotations");
    }

    void aGeometricOffsetIsNotInheritedAndInstancesAreCopies() {
        FbxText text{.modelProperties = property("GeometricTranslation", "0,5,0")};
        text.addModel(5, "Eye", "Mesh", property("Lcl Translation", "0,-2,0"), 1);
        text.link(2, 5);
        const Character read = import(text);
        CHECK_NEAR(read.mesh().positions.at(0).y(), 50, 1e-4);
        CHECK_NEAR(boundsOf(std::span(read.mesh().positions).last(4)).centre().y(), 80, 1e-4);
    }

    void anAnimatedJointKeepsItsPreRotation() {
        FbxText text;
        text.addModel(5, "Jaw", "LimbNode",
                      property("RotationActive", "1") + property("PreRotation", "90,0,0"));
        bindWhole(text, 5);
        text.animate(5, "Lcl Rotation", "Z", 0, 90);
        CHECK_BELOW(length(positionsAt(import(text), 0.5F)[1] - 200 * unit({1, 0, 1})), 0.01);
        CHECK_SAYS(m_warnings.join(' '), "dual quaternions");
    }

    void aJointMayIgnoreItsParentsScale() {
        for (const auto& [type, x] : {std::pair("1", 420), {"2", 220}}) {
            FbxText text;
            text.addModel(5, "Arm", "LimbNode", property("Lcl Scaling", "2,2,2"));
            text.addModel(6, "Hand", "LimbNode",
                          property("Lcl Translation", "1,0,0") + property("InheritType", type), 5);
            bindWhole(text, 6);
            const Character read = import(text);
            CHECK_NEAR(posedPositions(read, read.defaultPose)[1].x(), x, 1e-3);
        }
    }

    void zUpStandsUpright() {
        const Character read =
            import({.modelProperties =
                        property("Lcl Rotation", "90,0,0") + property("Lcl Scaling", "1,1.5,1"),
                    .settings = property("UpAxis", "2") + property("FrontAxis", "1") +
                                property("FrontAxisSign", "-1")});
        CHECK_BELOW(length(read.surface->bounds().high - QVector3D(200, 300, 0)), 1e-3);
    }

    void picturesAreTakenOutAndSoundIsNamed() {
        QBuffer png;
        quarters().save(&png, "png");
        FbxText text{.objects = "Material: 3, \"Material::skin\", \"\" {\n}\nAudio: 9, "
                                "\"Audio::line\", \"Clip\" {\nContent: ,\n\"AAAA\"\n}\n"
                                "Texture: 4, \"Texture::face\", \"\" {\nRelativeFilename: "
                                "\"gone\\a.png\"\nProperties70: {\n" +
                                property("Scaling", "2,1,1") +
                                "}\n}\nVideo: 5, \"Video::a\", \"Clip\" {\nRelativeFilename: "
                                "\"gone\\a.png\"\nContent: ,\n\"" +
                                png.data().toBase64() + "\"\n}\n"};
        text.link(3, 1);
        text.link(4, 3, "DiffuseColor");
        text.link(5, 4);
        const Texture albedo = import(text).parts.at(0).texture(MapKind::Albedo);
        QVERIFY(albedo.imageFor(1001)->bytes == png.data() && albedo.name == "face" &&
                albedo.use.placement.scale == QVector2D(2, 1));
        CHECK_SAYS(m_warnings.join(' '), "sound is left out: line");
    }

    void aRecordNeedNotSayWhereItEnds() {
        const Scratch scratch;
        exportModel(toyCharacter(), scratch.path(), "target=fbx");
        QByteArray bytes = readFile(scratch.filePath("out.fbx"));
        bytes.replace(bytes.indexOf("Vertices") - 13, 4, QByteArray(4, 0));
        QCOMPARE(importBytes("a.fbx", bytes).mesh().positions.size(),
                 toyCharacter().mesh().positions.size());
    }

    void anOldFileIsToldWhatToDo() {
        for (const QByteArray& bytes :
             {FbxText().bytes().replace("7400", "6100"),
              QByteArray("Kaydara FBX Binary  \0\x1a\0\xd4\x17\0\0", 27)}) {
            const QString failure = failureOf([&] { importBytes("a.fbx", bytes); });
            CHECK_SAYS(failure, "FBX 6.1: save it as 7.x");
            QVERIFY(!failure.contains("damaged"));
        }
    }
};

const bool fbxImportSuite = addSuite<FbxImportTest>();

} // namespace furrow::test

#include "fbx_import_test.moc"
