#include "model/anatomy/face/face_frame.h"
#include "model/authoring/sample/sample_character.h"
#include "model/base/files/file_access.h"
#include "model/base/settings/setting_text.h"
#include "model/character/edits/problems.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/scripting/operation.h"
#include "model/import/meshes/mesh_file.h"
#include "model/project/storage/project_file.h"
#include "tests/app/program.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QJsonDocument>

namespace furrow::test {

/// `furrow do` and `furrow mesh`, in the shipped program.
class DoCommandTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    Run furrow(const QString& line) const { return runProgram(m_scratch.path(), line); }

    Character opened(const QString& name) const {
        return openProject(m_scratch.filePath(name), noProgress());
    }

    float distanceFromPose(const QString& options, const Pose& pose) const {
        if (furrow("mesh toy.furrow -o out/posed.obj " + options).status != 0) {
            return Bounds::huge;
        }
        const Mesh written = readMeshFile(m_scratch.filePath("out/posed.obj")).mesh;
        const std::vector<QVector3D> expected = posedPositions(wrinkledToy(), pose);
        float farthest =
            written.polygons.size() == wrinkledToy().mesh().polygons.size() ? 0 : Bounds::huge;
        for (std::size_t vertex = 0; vertex < expected.size(); ++vertex) {
            farthest = std::max(farthest, length(written.positions.at(vertex) - expected[vertex]));
        }
        return farthest;
    }

private Q_SLOTS:
    void init() { saveProject(wrinkledToy(), m_scratch.filePath("toy.furrow"), noProgress()); }

    void aScriptAloneMakesAWrinkledPaintedKeyedCharacterOfABareHead() {
        const Character sample = sampleCharacter();
        m_scratch.writeObj("head.obj", sample.mesh());
        for (const QString name : {"browInnerUp", "browDownLeft", "browDownRight"}) {
            Mesh shape = sample.mesh();
            shape.positions = posedPositions(sample, {{{sample.controlNamed(name), 1.0F}}});
            m_scratch.writeObj("job/shapes/" + name + ".obj", shape);
        }
        QCOMPARE(furrow("new head.furrow --mesh head.obj --units mm").status, 0);
        const Character bare = opened("head.furrow");
        QVERIFY(bare.shapes.empty() && bare.layers.empty() && bare.clips.empty());
        const FaceFrame face(bare);
        const auto onFace = [&](float x, float y) {
            const QVector3D point = std::ranges::min(bare.mesh().positions, {}, [&](QVector3D p) {
                return length(face.localOf(p) - QVector3D(x, y, 20));
            });
            return '[' + textOf(furrow::toJson(point)) + ']';
        };
        const QString script = QString(R"([
            {"do": "add-shapes", "paths": "shapes"},
            {"do": "set", "key": "auto_wrinkle.age", "value": 60},
            {"do": "auto-wrinkle"},
            {"do": "pose", "control": "browInnerUp"},
            {"do": "add-expression", "name": "Worry"},
            {"do": "add-layer", "name": "Drawn"},
            {"do": "add-crease", "points": [%1, %2], "depth": 0.8, "mirror": true},
            {"do": "sculpt-relief", "points": [%1, %2], "size": 4},
            {"do": "add-zone", "name": "Temples", "layer": "Drawn"},
            {"do": "paint-mask", "zone": "Temples", "points": [%1, %2], "mirror": true, "flow": 1},
            {"do": "set-zone-weight", "zone": "Temples", "control": "Worry", "weight": 0.75},
            {"do": "add-clip", "name": "Fret"},
            {"do": "key-pose", "clip": "Fret", "time": 1},
            {"do": "reset-pose"},
            {"do": "key-pose", "clip": "Fret", "time": 2}])")
                                   .arg(onFace(15, 45), onFace(40, 45));
        m_scratch.write("job/script.json", script.toUtf8());
        const Run run = furrow("do head.furrow --script job/script.json");
        QVERIFY2(run.status == 0, qPrintable(run.remarks));

        const Character made = opened("head.furrow");
        QVERIFY(made.layers.front().origin && made.layers.front().creases->size() > 5);
        const WrinkleLayer& drawn = made.layers.back();
        QVERIFY(drawn.creases->size() == 2 && !drawn.map(LayerMap::Sculpt).empty());
        QVERIFY(std::ranges::max(made.zones.back().masks.begin()->second->values().texels()) >
                0.99F);
        const auto weightAt = [&](float time) {
            return PosedRig(made, poseAt(made.clips.at(0), time)).zoneWeight(made.zones.size() - 1);
        };
        QVERIFY(weightAt(0) == 0 && weightAt(1) == 0.75F && weightAt(2) == 0);
        QVERIFY(findProblems(made).empty());
    }

    void oneOperationTakesItsValuesAsText() {
        QCOMPARE(furrow("do toy.furrow rename-zone zone=Brow name=a=b").status, 0);
        QCOMPARE(furrow("do toy.furrow pose-bone bone=Head rotation=10,0,-5").status, 0);
        QCOMPARE(furrow("do toy.furrow set-response zone=a=b kind=edited points=0,0 points=1,0.5")
                     .status,
                 0);
        QCOMPARE(furrow("do toy.furrow drive-by-shape zone=a=b control=raise parts=0,0.25").status,
                 0);
        const Character toy = opened("toy.furrow");
        QCOMPARE(toy.zones[0].name, "a=b");
        QCOMPARE(toy.pose.rotations.at("Head"_id), QVector3D(10, 0, -5));
        QCOMPARE(toy.zones[0].curve(1), 0.5F);
        QVERIFY(toy.zones[0].driver == Driver(ShapeDriver{"raise"_id, {0, 0.25F, 1, 1}}));
    }

    void aFailureSaysWhereAndChangesNothing() {
        const QByteArray before = readFile(m_scratch.filePath("toy.furrow"));
        m_scratch.write("half.json",
                        R"([{"do": "add-layer"}, {"do": "remove-zone", "zone": "Brwo"}])");
        m_scratch.write("object.json", R"({"do": "add-layer"})");
        for (const auto& [line, status, advice] :
             {std::tuple("--script half.json", 1,
                         "half.json: Step 2, remove-zone: There is no zone called \"Brwo\". The "
                         "nearest are: Brow"),
              {"--script object.json", 1, "object.json"},
              {"--script absent.json", 1, "absent.json"},
              {"add-lyer", 1, "nearest are: add-layer"},
              {"set-part-opacity part=Skin opacity=3", 1, "from 0 to 1"},
              {"add-layer Lines", 2, "KEY=VALUE"},
              {"", 2, "Give a project and an operation"}}) {
            const Run run = furrow(QString("do toy.furrow %1").arg(line).trimmed());
            CHECK_SAYS(run.remarks, advice);
            QCOMPARE(run.status, status);
            QCOMPARE(readFile(m_scratch.filePath("toy.furrow")), before);
        }
    }

    void aNewProjectSaysWhereTheOldOneIsKept() {
        m_scratch.writeObj("ball.obj", toyCharacter().mesh());
        const Run run = furrow("new toy.furrow --mesh ball.obj");
        QCOMPARE(run.status, 0);
        CHECK_SAYS(run.remarks, "toy.old1.furrow");
        QVERIFY(opened("toy.old1.furrow") == wrinkledToy() && opened("toy.furrow").zones.empty());
    }

    void theListHasEveryOperation() {
        const QJsonArray list =
            QJsonDocument::fromJson(furrow("do --list --json").output.toUtf8()).array();
        QCOMPARE(std::size_t(list.size()), allOperations().size());
        for (const QJsonValue entry : list) {
            QCOMPARE(std::size_t(entry["parameters"].toArray().size()),
                     operationNamed(entry["name"].toString()).parameters().size());
            QVERIFY(!entry["help"].toString().isEmpty());
        }
        CHECK_SAYS(furrow("do --list paint-mask").output, "hardness");
    }

    void meshWritesThePoseInTheCharactersVertexOrder() {
        const Clip clip = wrinkledToy().clips[0];
        QCOMPARE(distanceFromPose("", {}), 0.0F);
        QCOMPARE(distanceFromPose("--pose Wonder=0.5 --bone Head=0,30,0",
                                  {{{"Wonder"_id, 0.5F}}, {{"Head"_id, {0, 30, 0}}}}),
                 0.0F);
        QCOMPARE(distanceFromPose("--at 0.7", poseAt(clip, 0.7F)), 0.0F);
        Pose widened = poseAt(clip, 0.7F);
        widened.weights["widen"_id] = 1;
        QCOMPARE(distanceFromPose("--clip Nod --at 0.7 --pose widen=1", widened), 0.0F);
        m_scratch.write("take.csv", "Timecode,raise\n00:00:00:00.000,0\n00:00:02:00.000,1\n");
        QCOMPARE(distanceFromPose("--take take.csv --at 1", {{{"raise"_id, 0.5F}}}), 0.0F);
    }

    void meshRefusesWhatItCannotDo() {
        CHECK_SAYS(furrow("mesh toy.furrow -o a.obj --clip Nood").remarks, "nearest are: Nod");
        QCOMPARE(furrow("mesh toy.furrow -o a.ply").status, 2);
        m_scratch.write("bare.obj", "v 0 0 0\nv 200 0 0\nv 0 200 0\nf 1 2 3\n");
        CHECK_SAYS(furrow("mesh bare.obj -o a.obj --at 1").remarks, "bare.obj: It has no clip");
        CHECK_SAYS(furrow("mesh bare.obj -o bare.obj").remarks, "one of the inputs");
        QVERIFY(!m_scratch.files().contains("a.obj"));
        QCOMPARE(furrow("mesh bare.obj -o a.obj").status, 0);
    }
};

const bool doCommandSuite = addSuite<DoCommandTest>();

} // namespace furrow::test

#include "do_command_test.moc"
