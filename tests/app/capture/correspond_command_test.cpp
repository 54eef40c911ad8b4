#include "model/base/files/file_access.h"
#include "model/capture/scans/points_file.h"
#include "model/import/meshes/mesh_file.h"
#include "tests/app/program.h"
#include "tests/support/scanned.h"
#include "tests/support/suite.h"

namespace furrow::test {

class CorrespondCommandTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    const Actor m_actor = surprisedActor();

    Run correspond(const QString& arguments) const {
        return runProgram(m_scratch.path(), "correspond " + arguments);
    }
    VectorMap result(const QString& name) const { return readExrMap(m_scratch.filePath(name), {}); }

    void checkFlow(const QString& folder) const {
        const QVector2D skin = placeOf(160, 260, {Actor::side, Actor::side});
        const QVector3D found = result(folder + "/flow.exr").at(160, 260);
        CHECK_BELOW((found.toVector2D() - (m_actor.placeOf(skin) - skin) * Actor::side).length(),
                    0.25);
        QVERIFY(found.z() > 0.9F && found.z() <= 1);
    }

private Q_SLOTS:
    void initTestCase() {
        Scan source = m_actor.scan();
        source.extras[ScanMap::Specular] = [] {
            return VectorMap({Actor::side, Actor::side}, {0.25F, 0.25F, 0.25F});
        };
        writeScan(m_scratch, "n", Actor().scan());
        writeScan(m_scratch, "s", source);
        m_scratch.write("p.json", encodePointsFile(m_actor.pairs()));
        m_scratch.writeObj("cm.obj", actorMesh().mesh(), 0.1F);
    }

    void writesTheFlowTheMapsAndTheShapeInTheMeshsUnit() {
        const Run run = correspond("n s --points p.json --mesh cm.obj --uv-maps 64 -o out");
        QCOMPARE(run.status, 0);
        CHECK_SAYS(run.output, "uv_source_normal.1001.exr");
        checkFlow("out");
        CHECK_NEAR(result("out/specular.exr").at(100, 100).y(), 0.25, 1e-5);
        const Mesh shape = readMeshFile(m_scratch.filePath("out/shape.obj")).mesh;
        QVERIFY(shape.corners == actorMesh().mesh().corners);
        constexpr std::size_t chin = 36 * 41 + 20;
        CHECK_BELOW(length(shape.positions[chin] * 10 - m_actor.posedOf(skinOfVertex(chin))), 0.25);
        QCOMPARE(correspond("n s --points p.json -o out").status, 0); // over its own results
    }

    void takesWrapsPointsAMaskAndAnAlignment() {
        writeWrapFiles(m_scratch.filePath("w.json"), m_actor.pairs(), Actor().scan(),
                       m_actor.scan());
        m_scratch.write("mask.png", imageOf({32, 32}, [](int x, int y) {
                            return QColor(x < 8 && y < 16 ? Qt::white : Qt::black);
                        }));
        Mesh turned = actorMesh().mesh();
        std::ranges::for_each(turned.positions, [](QVector3D& position) {
            position *= {-1, 1, -1};
        });
        m_scratch.writeObj("turned.obj", turned);
        m_scratch.write("a.json", QByteArray(R"({"pairs": [{"target": [0.3, 0.3], "vertex": 420},
            {"target": [0.7, 0.3], "vertex": 440}, {"target": [0.5, 0.82], "vertex": 1496}]})"));
        const QString line = "n s --points w.target.json --points w.source.json --target-mask "
                             "mask.png --mesh turned.obj -o wrapped";
        CHECK_SAYS(correspond(line).remarks,
                   "turned.obj: The mesh does not lie on the neutral scan");
        QCOMPARE(correspond(line + " --align a.json").status, 0);
        checkFlow("wrapped");
        QCOMPARE(result("wrapped/flow.exr").at(40, 80).z(), 0.0F);
    }

    void badInputSaysWhyAndLeavesNothing() {
        const PointPairs pairs = m_actor.pairs();
        m_scratch.write("two.json", encodePointsFile({pairs[0], pairs[1]}));
        m_scratch.write("line.json",
                        encodePointsFile({pairs[2], pairs[3], {{}, {0.5F, 0.2F}, {0.5F, 0.2F}}}));
        const Shared<VectorMap> small(VectorMap({64, 64}, {1, 1, 1}));
        writeScan(m_scratch, "small", {small, small});
        writeScan(m_scratch, "mixed", {small, Actor().scan().position});
        writeScan(m_scratch, "empty",
                  {Actor().scan().diffuse, Shared(VectorMap({Actor::side, Actor::side}))});
        const QStringList before = m_scratch.files();
        using Case = std::pair<const char*, const char*>;
        for (const auto& [arguments, cause] :
             {Case("n s --points two.json -o bad", "two.json: At least three"),
              Case("n s --points line.json -o bad", "line.json: The point pairs lie in a line"),
              Case("n empty --points p.json -o bad", "empty: The scan is empty"),
              Case("n small --points p.json -o bad", "small: Its maps are 64 by 64"),
              Case("n mixed --points p.json -o bad", "diffuse.exr: It is 64 by 64"),
              Case("n s --points p.json -o s/", "It holds a scan")}) {
            const Run run = correspond(arguments);
            QCOMPARE(run.status, 1);
            CHECK_SAYS(run.remarks, cause);
        }
        QCOMPARE(correspond("n s -o bad").status, 2);
        QVERIFY(m_scratch.files() == before && !QFileInfo::exists(m_scratch.filePath("bad")));
    }
};

const bool correspondCommandSuite = addSuite<CorrespondCommandTest>();

} // namespace furrow::test

#include "correspond_command_test.moc"
