#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/import/characters/import.h"
#include "model/project/storage/project_file.h"
#include "tests/app/program.h"
#include "tests/support/rigged.h"
#include "tests/support/suite.h"

namespace furrow::test {

class FitRigCommandTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    const Mesh m_mesh = planeCharacter(10).mesh();

    Run fitRig(const QString& arguments) const {
        return runProgram(m_scratch.path(), "fit-rig " + arguments);
    }

private Q_SLOTS:
    void initTestCase() {
        m_scratch.writeObj("plane.obj", m_mesh);
        m_scratch.write("waves.pc2", pc2Of(rippling(m_mesh, 12)));
    }

    void assimpPlaysEitherFileWithTheErrorThatWasReported() {
        for (const QString name : {"out/rig.glb", "out/rig.fbx"}) {
            const Run run =
                fitRig("plane.obj waves.pc2 --units mm --bones 7 --influences 3 --json -o " + name);
            QCOMPARE(run.status, 0);
            const JsonValue report = JsonValue::parse(run.output.toUtf8());
            Character read = importCharacter({m_scratch.filePath(name)}, noProgress()).character;
            QCOMPARE(read.bones.size(), 7U);
            read.rig.clip = read.clips.at(0).id;
            CHECK_NEAR(playedError(read, rippling(read.mesh(), 12)), report["rms_mm"].number(),
                       0.005);
        }
        QCOMPARE(m_scratch.files().filter("out/"), QStringList({"out/rig.fbx", "out/rig.glb"}));
    }

    void aProjectsOwnClipGivesBonesAndStressMaps() {
        saveProject(foldingPlane(30), m_scratch.filePath("fold.furrow"), noProgress());
        QCOMPARE(fitRig("fold.furrow Work --bones 3 --stress-maps -o rigged.furrow").status, 0);
        const Character rigged = openProject(m_scratch.filePath("rigged.furrow"), noProgress());
        QVERIFY(rigged.bones.size() == 3 && rigged.clips.size() == 2 && !rigged.zones.empty());
    }

    void failuresLeaveTheOutputAlone() {
        m_scratch.write("old.glb", QByteArray("old"));
        m_scratch.write("few.pc2", pc2Of(rippling(planeCharacter().mesh(), 2)));
        const Run run = fitRig("plane.obj few.pc2 --bones 4 -o old.glb");
        QCOMPARE(run.status, 1);
        CHECK_SAYS(run.remarks, "few.pc2: It has 4 vertices");
        CHECK_SAYS(fitRig("plane.obj gone.pc2 --bones 4 -o old.glb").remarks,
                   "gone.pc2: Cannot be read");
        QCOMPARE(readFile(m_scratch.filePath("old.glb")), "old");
        for (const QString wrong : {"-o a.glb", "--bones 0 -o a.glb", "--bones 4 -o a.obj",
                                    "--bones 4 --influences 9 -o a.glb"}) {
            QCOMPARE(fitRig("plane.obj waves.pc2 " + wrong).status, 2);
        }
    }
};

const bool fitRigCommandSuite = addSuite<FitRigCommandTest>();

} // namespace furrow::test

#include "fit_rig_command_test.moc"
