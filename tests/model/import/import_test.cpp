#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/character/edits/edits.h"
#include "model/character/edits/problems.h"
#include "model/character/rig/deform.h"
#include "model/export/plan/export_plan.h"
#include "model/import/characters/import.h"
#include "model/import/characters/relink.h"
#include "model/import/meshes/mesh_file.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QDataStream>

namespace furrow::test {

class ImportTest : public QObject {
    Q_OBJECT

    const QByteArray m_quad =
        "v 0 0 0\nv 200 0 0\nv 200 200 0\nv 0 200 150\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
    const QByteArray m_plyHeader =
        "comment TextureFile a.png\nelement vertex 4\nproperty float x\nproperty float y\nproperty "
        "float z\n"
        "element face 2\nproperty list uchar int vertex_indices\nproperty list uchar float "
        "texcoord\nend_header\n";
    const QByteArray m_ply = "ply\nformat ascii 1.0\n" + m_plyHeader +
                             "0 0 0\n200 0 0\n200 200 0\n0 200 150\n3 0 1 2 6 0 0 .5 0 .5 .5\n3 0 "
                             "2 3 6 .75 0 1 1 .75 1\n";

    static Character import(const QString& path) {
        return importCharacter({path}, noProgress()).character;
    }

private Q_SLOTS:
    void objKeepsVertexOrderAndPolygons() {
        const Scratch scratch;
        const Character toy = toyCharacter();
        const Character read = import(scratch.writeObj("Tête 头.OBJ", toy.mesh()));
        QVERIFY(read.mesh().positions == toy.mesh().positions);
        QVERIFY(read.mesh().corners == toy.mesh().corners);
        QVERIFY(read.mesh().polygons == toy.mesh().polygons);
        QCOMPARE(read.parts[1].role, PartRole::Eye);
        QCOMPARE(read.parts[1].textureSet, 1); // its UVs overlap the skin's
    }

    void objSpellingsAgree() {
        const Scratch scratch;
        const Mesh plain = import(scratch.write("a.obj", m_quad + "f 1/1 2/2 3/3 4/4\n")).mesh();
        for (const char* face : {"f -4/-4 -3/-3 -2/-2 -1/-1",
                                 "vn 0 0 1\r\n\tf\t1/1/1  2/2/1 \\\r\n3/3/1 +4/4/1 # last\r\n"}) {
            Mesh read = import(scratch.write("b.obj", m_quad + face)).mesh();
            read.normals.clear();
            QVERIFY(read == plain);
        }
        const QByteArray fromZBrush = m_quad + "f 1/1 2/2 3/3 4/4\n" + '\0' + '\n';
        QVERIFY(import(scratch.write("c.obj", fromZBrush)).mesh() == plain);
        CHECK_SAYS(failureOf([&] { import(scratch.write("d.obj", fromZBrush + '\0')); }),
                   "damaged");
    }

    void unitIsGuessedSaidAndCorrectable() {
        const Scratch scratch;
        for (const auto& [scale, unit] :
             {std::pair(1.0F, "millimetres"), std::pair(0.1F, "centimetres"),
              std::pair(0.001F, " metres")}) {
            ImportResult result = importCharacter(
                {scratch.writeObj("a.obj", toyCharacter().mesh(), scale)}, noProgress());
            CHECK_SAYS(result.summary, unit);
            CHECK_NEAR(result.character.surface->bounds().size().y(), 220, 0.1);
            QVERIFY(findProblems(result.character).empty());
            setUnit(result.character, 100 / scale);
            QCOMPARE(findProblems(result.character).at(0).remedy, Remedy::ScaleToLifeSize);
            scaleToLifeSize(result.character);
            QVERIFY(findProblems(result.character).empty());
        }
    }

    void faultsNameTheFileAndTheCause_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* name, const QByteArray& bytes, const char* cause) {
            QTest::newRow(name) << name << bytes << cause;
        };
        row("empty.obj", "", "empty");

        row("no faces.obj", m_quad, "no faces");
        row("cut.obj", m_quad + "f 1/1 2/2 3", "cut short at line 9");
        row("cut at a corner.obj", m_quad + "f 1/1 2/2 3/3", "cut short");
        row("word.obj", "v 1 two 3\n" + m_quad, "Line 1 is damaged: \"two\"");
        row("nan.obj", "v 1 nan 3\n" + m_quad, "not a number");
        row("index.obj", m_quad + "f 1/1 2/2 9/3\n\n", "vertex 9");
        row("binary.obj", QByteArray("\x01\x02\x03\0\0\0", 6), "not an OBJ");
        row("cut.ply", m_ply.chopped(9), "face 2 of 2");
        row("huge.ply", QByteArray(m_ply).replace("vertex 4", "vertex 4000000"), "cut short");
        row("text.fbx", "not a mesh at all, whatever its name says", "is not FBX");
        row("cut.dae", "<?xml version=\"1.0\"?><COLLADA><asset>", "cut short");
        row("cut.gltf", R"({"asset": {"version": "2.0"}, "meshes": [)", "cut short");
        row("head.ztl", "ZBrush", "FBX, glTF, OBJ");
    }
    void faultsNameTheFileAndTheCause() {
        QFETCH(const QString, name);
        QFETCH(const QByteArray, bytes);
        QFETCH(const QString, cause);
        const Scratch scratch;
        const QString failure = failureOf([&] { import(scratch.write(name, bytes)); });
        QVERIFY2(failure.startsWith(scratch.filePath(name)), qPrintable(failure));
        CHECK_SAYS(failure.mid(scratch.filePath(name).size()), cause);
    }

    void plyKeepsUvSeamsInTextAndBinary() {
        const Scratch scratch;
        const Mesh text = import(scratch.write("a.ply", m_ply)).mesh();
        QCOMPARE(text.positions.size(), 4U);
        QCOMPARE(text.corners[0].uv, QVector2D(0, 0));
        QCOMPARE(text.corners[3].uv, QVector2D(0.75F, 0)); // the same vertex
        for (const auto order : {QDataStream::BigEndian, QDataStream::LittleEndian}) {
            QByteArray body;
            QDataStream out(&body, QIODevice::WriteOnly);
            out.setByteOrder(order);
            out.setFloatingPointPrecision(QDataStream::SinglePrecision);
            for (const QVector3D position : text.positions) {
                out << position;
            }
            for (const Polygon& polygon : text.polygons) {
                const std::span ring = text.cornersOf(polygon);
                out << quint8(3) << ring[0].vertex << ring[1].vertex << ring[2].vertex << quint8(6)
                    << ring[0].uv << ring[1].uv << ring[2].uv;
            }
            const QByteArray format = order == QDataStream::BigEndian ? "big" : "little";
            QVERIFY(import(scratch.write("b.ply", "ply\nformat binary_" + format + "_endian 1.0\n" +
                                                      m_plyHeader + body))
                        .mesh() == text);
        }
    }

    void colladaComesUprightInItsUnit() {
        const Character read = import(FURROW_SOURCE_DIR "/tests/data/z_up.dae");
        QCOMPARE(read.millimetresPerUnit, 10.0F);
        CHECK_NEAR(length(read.surface->bounds().size() - QVector3D(100, 300, 0)), 0, 1e-3);
        QCOMPARE(read.mesh().polygons.at(0).cornerCount, 4U);
        QCOMPARE(namesOf(read.shapes), QStringList{"Bent"});
        CHECK_NEAR(length(read.shapes[0].offsets->at(0).offset - QVector3D(0, 0, 20)), 0, 1e-3);
    }

    void objLinesMayBeContinued() {
        const Scratch scratch;
        const QByteArray faces = QByteArray("f 1/1 2/2 \\\n3/3 4/4\n").repeated(100);
        QCOMPARE(readMeshFile(scratch.write("a.obj", m_quad + faces)).mesh.polygons.size(), 100U);
    }

    void anFbxsOwnBitangentsDoNotTurnBumpsIntoDents() {
        const Scratch scratch;
        for (const char* bitangent : {"0,1,0", "0,-1,0"}) {
            const auto element = [](const char* kind, const char* values) {
                return phrase("LayerElement%1: 0 {\nMappingInformationType: "
                              "\"ByPolygonVertex\"\nReferenceInformationType: \"Direct\"\n%1s: *9 "
                              "{\na: %2,%2,%2\n}\n}\n",
                              kind, values);
            };
            QString layer;
            for (const char* kind : {"Normal", "Tangent", "Binormal", "UV"}) {
                layer +=
                    phrase("LayerElement: {\nType: \"LayerElement%1\"\nTypedIndex: 0\n}\n", kind);
            }
            const QString text =
                "; FBX 7.4.0 project file\nFBXHeaderExtension: {\nFBXVersion: 7400\n}\nObjects: "
                "{\nModel: 1, \"Model::Skin\", \"Mesh\" {\n}\nGeometry: 2, \"Geometry::\", "
                "\"Mesh\" {\nVertices: *9 {\na: 0,0,0,20,0,0,0,20,0\n}\nPolygonVertexIndex: *3 "
                "{\na: 0,1,-3\n}\nLayerElementUV: 0 {\nMappingInformationType: "
                "\"ByPolygonVertex\"\nReferenceInformationType: \"Direct\"\nUV: *6 {\na: "
                "0,0,1,0,0,1\n}\n}\n" +
                element("Normal", "0,0,1") + element("Tangent", "1,0,0") +
                element("Binormal", bitangent) + "Layer: 0 {\n" + layer +
                "}\n}\n}\nConnections: {\nC: \"OO\",1,0\nC: \"OO\",2,1\n}\n";
            const Character read = import(scratch.write("a.fbx", text.toUtf8()));
            QCOMPARE(read.surface->vertices().at(0).tangent, QVector4D(1, 0, 0, 1));
        }
    }

    void colladaMayBeUtf16() {
        const Scratch scratch;
        QStringEncoder encode(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom);
        const QByteArray wide =
            encode(QString::fromUtf8(readFile(FURROW_SOURCE_DIR "/tests/data/z_up.dae")));
        QCOMPARE(namesOf(import(scratch.write("wide.dae", wide)).shapes), QStringList{"Bent"});
    }

    void rolesComeFromMaterialsAndThenObjects() {
        const Scratch scratch;
        scratch.write("a.mtl", QByteArray("newmtl cutout\nmap_d a.png\n"));
        QByteArray text = "mtllib a.mtl\n" + m_quad;
        for (const char* use : {"o Head\nusemtl cutout", "o Teeth\nusemtl aiStandardSurface1",
                                "o Thing\nusemtl brown_eye"}) {
            text += use + QByteArray("\nf 1/1 2/2 3/3 4/4\n");
        }
        const Character read = import(scratch.write("a.obj", text));
        QVERIFY(read.parts.at(0).role == PartRole::Skin &&
                read.parts.at(1).role == PartRole::Teeth && read.parts.at(2).role == PartRole::Eye);
    }

    void plySeamsAreWeldedButLipsThatFaceEachOtherAreNot() {
        const Scratch scratch;
        const auto vertices = [&](const QByteArray& lastVertex) {
            return import(scratch.write(
                              "a.ply",
                              "ply\nformat ascii 1.0\nelement vertex 6\nproperty float x\nproperty "
                              "float y\nproperty float z\n"
                              "property float s\nproperty float t\nelement face 2\nproperty list "
                              "uchar int vertex_index\nend_header\n"
                              "0 0 0 0 0\n200 0 0 1 0\n0 200 0 0 1\n200 0 0 1 1\n0 0 0 0 1\n" +
                                  lastVertex + " 0 0\n3 0 1 2\n3 3 4 5\n"))
                .mesh()
                .positions.size();
        };
        QCOMPARE(vertices("0 -200 10"), 4U);
        QCOMPARE(vertices("0 200 -10"), 6U);
    }

    void weldingKeepsLipsThatTouchApart() {
        Mesh mesh;
        addPlane(mesh, {0, 0, 0}, {200, 0, 0}, {0, 100, 0}, {0, 0.5, 1, 0.5});
        addPlane(mesh, {0, -100, 0}, {200, 0, 0}, {0, 100, 0}, {0, 0, 1, 0.4});
        addPlane(mesh, {200, 0, 0}, {100, 0, 0}, {0, 100, 0}, {1, 0, 1, 1}); // across a UV seam
        Character lips = characterOf(mesh);
        lips.shapes = {{"open", Shared(ShapeOffsets{{6, {0, -20, 0}}, {7, {0, -20, 0}}})}};
        const Scratch scratch;
        exportCharacter(lips, scratch.path(), "lips", noProgress());
        const Character read = import(scratch.filePath("lips.glb"));
        QCOMPARE(read.mesh().positions.size(), 10U);
        QCOMPARE(read.shapes.at(0).offsets->size(), 2U);
    }

    void everyCutOfAGlbIsRefused() {
        const Scratch scratch;
        exportCharacter(toyCharacter(), scratch.path(), "toy", noProgress());
        const QByteArray whole = readFile(scratch.filePath("toy.glb"));
        for (qsizetype size = 1; size < whole.size(); size = size * 2 + 1) {
            CHECK_SAYS(failureOf([&] { import(scratch.write("cut.glb", whole.left(size))); }),
                       "cut.glb: It is cut short");
        }
    }

    void aFolderBecomesShapes() {
        const Scratch scratch;
        const Character toy = toyCharacter();
        Mesh posed = toy.mesh();
        posed.positions = posedPositions(toy, {{{"raise"_id, 1.0F}}});
        scratch.writeObj("head_neutral.obj", toy.mesh(), 0.1F);
        scratch.writeObj("brow.up.obj", posed, 0.1F);
        const auto importAll = [&] {
            return importCharacter(importRequestFor(scratch.path()), noProgress()).character;
        };
        const Character read = importAll();
        QCOMPARE(namesOf(read.shapes), QStringList{"brow.up"});
        QCOMPARE(read.shapes[0].offsets->size(), toy.shapes[0].offsets->size());
        CHECK_NEAR(
            length(read.shapes[0].offsets->back().offset - toy.shapes[0].offsets->back().offset), 0,
            1e-3);

        scratch.writeObj("odd.obj", posed, 1);
        CHECK_SAYS(failureOf(importAll), "odd.obj: This shape is 10");
        for (Corner& corner : posed.corners) {
            corner.vertex = corner.vertex * 7919 % Index(posed.positions.size());
        }
        scratch.writeObj("odd.obj", posed, 0.1F);
        CHECK_SAYS(failureOf(importAll), "another order");
        scratch.write("odd.obj", m_quad + "f 1 2 3 4\n");
        CHECK_SAYS(failureOf(importAll),
                   "odd.obj: This shape has 4 vertices, but the character has 880");
    }

    void aMissingTextureWarnsAndRelinks() {
        const Scratch scratch;
        scratch.write("my head.mtl", QByteArray("newmtl skin\nKd 0 0 0\nTr 1\nmap_Kd "
                                                "C:\\old\\colour.png\nbump -bm 1 relief.png\n"));
        scratch.write("relief.png", ridgeMap(16, 2));
        Character read = import(scratch.write("a.obj", "mtllib my head.mtl\nusemtl skin\n" +
                                                           m_quad + "f 1/1 2/2 3/3 4/4\n"));
        QCOMPARE(read.parts[0].opacity, 1.0F);
        QVERIFY(read.parts[0].texture(MapKind::Normal).imageFor(1001));
        QCOMPARE(findProblems(read).at(0).remedy, Remedy::RelinkTextures);
        CHECK_SAYS(findProblems(read)[0].text, "colour.png");

        CHECK_SAYS(failureOf([&] { findMissingTextures(read, scratch.path(), noProgress()); }),
                   "None of the missing");
        scratch.write("moved/deep/Colour.png", ridgeMap(4, 1));
        relinkTextures(read, findMissingTextures(read, scratch.path(), noProgress()));
        QVERIFY(findProblems(read).empty());
        QCOMPARE(read.parts[0].colour, Colour(1, 1, 1));
    }

    void cancellingStopsAnImport() {
        const Scratch scratch;
        Progress progress;
        progress.cancel();
        QVERIFY_THROWS_EXCEPTION(
            Cancelled,
            importCharacter({scratch.writeObj("a.obj", toyCharacter().mesh())}, progress));
    }
};

const bool importSuite = addSuite<ImportTest>();

} // namespace furrow::test

#include "import_test.moc"
