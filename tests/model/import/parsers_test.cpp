#include "model/base/core/random.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/base/files/reader_process.h"
#include "model/capture/track_jobs/capture_files.h"
#include "model/character/rig/deform.h"
#include "model/import/characters/import.h"
#include "model/import/scenes/mesh_file_bytes.h"
#include "model/import/textures/texture_reader.h"
#include "model/rigging/fit/vertex_cache.h"
#include "tests/support/exported.h"
#include "tests/support/filmed.h"
#include "tests/support/parsers.h"
#include "tests/support/rigged.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QtEndian>

namespace furrow::test {

class ParsersTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    /// A triangle with its buffer in "My Data.bin", under `depth` nodes.
    QByteArray gltfOf(int count, int depth = 0) const {
        const std::array<float, 9> corners{0, 0, 0, 0.2F, 0, 0, 0, 0.2F, 0};
        m_scratch.write("My Data.bin",
                        QByteArray(reinterpret_cast<const char*>(corners.data()), sizeof corners));
        QString nodes;
        for (int node = 0; node < depth; ++node) {
            nodes += QString(R"({"children": [%1]},)").arg(node + 1);
        }
        return QString(
                   R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [%1 {"mesh": 0, "name": "é"}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}], "bufferViews": [{"buffer": 0, "byteLength": 36}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": %2, "type": "VEC3"}],
            "buffers": [{"byteLength": 36, "uri": "URI"}]})")
            .arg(nodes)
            .arg(count)
            .toUtf8()
            .replace("URI", "my%20data.BIN");
    }

private Q_SLOTS:
    void cleanup() { setReaderProgram({}); }

    void everySeedIsReadAndDamageIsReadOrRefused() {
        Random random(1);
        for (const Parser& parser : allParsers()) {
            for (const QByteArray& seed : parser.seeds()) {
                QCOMPARE(parser.name + failureOf([&] { parser.read(seed, m_scratch); }),
                         parser.name);
                for (int trial = 0; trial < 60; ++trial) {
                    const auto at = qsizetype(random.next() * float(seed.size()));
                    QByteArray damaged = seed;
                    damaged[at] = char(int(random.next() * 256));
                    failureOf(
                        [&] { parser.read(trial % 2 == 0 ? damaged : seed.first(at), m_scratch); });
                }
            }
        }
    }

    void aGltfFindsItsBufferHoweverItIsSaved() {
        const QString text = QString::fromUtf8(gltfOf(3));
        for (const QByteArray& bytes :
             {text.toUtf8(), "\xef\xbb\xbf" + text.toUtf8(), text.toLatin1(),
              QByteArray(QStringEncoder(QStringConverter::Utf16LE).encode(text))}) {
            const MeshFile file =
                readMeshFile(m_scratch.write(QString::fromUtf8("顔 1.GLTF"), bytes));
            QVERIFY(file.mesh.positions.size() == 3 && file.parts.size() == 1);
        }
    }

    void inputPastALimitIsRefused() {
        QByteArray cache = pc2Of({{{0, 0, 0}}});
        qToLittleEndian<qint32>(1'000'001, cache.data() + 28);
        CHECK_SAYS(failureOf([&] {
                       openVertexCache(m_scratch.write("a.pc2", cache.leftJustified(12'000'100, 0)),
                                       noProgress());
                   }),
                   "a.pc2: It has more than 1,000,000 frames");
        const std::vector<std::array<QByteArray, 3>> faults{
            {"a.ply", "ply\nformat ascii 1.0\nelement vertex 3000000000\nend_header\n",
             "20,000,000 vertices"},
            {"a.gltf", gltfOf(2'000'000'000), "20,000,000 vertices"},
            {"a.gltf", gltfOf(3, 1002), "1,000 levels"},
            {"a.obj", "v 0 0 0\nf" + QByteArray(" 1").repeated(10'001) + '\n', "10,000 corners"}};
        for (const auto& [name, bytes, cause] : faults) {
            const QString path = m_scratch.write(name, bytes);
            CHECK_SAYS(failureOf([&] { readMeshFile(path); }),
                       path + ": It has more than " + cause);
        }
        QFile huge(m_scratch.write("huge.obj", QByteArray("v")));
        QVERIFY(huge.resize(4'000'000'001)); // which takes no room on the disk
        CHECK_SAYS(failureOf([&] { readMeshFile(huge.fileName()); }), "4,000,000,000 bytes");
        CHECK_SAYS(failureOf([] { JsonValue::parse(QByteArray(100'000, '[')); }),
                   "too deeply nested");
    }

    void aSceneCrossesToAnotherProcessWhole() {
        const MeshFile file =
            readMeshFile(exportModel(withTrialClip(wrinkledToy()), m_scratch.filePath("toy")));
        const QByteArray bytes = packMeshFile(file);
        const MeshFile other = unpackMeshFile(bytes);
        QVERIFY(other.mesh == file.mesh && other.shapes == file.shapes &&
                other.bones == file.bones && other.millimetresPerUnit == 1000);
        QVERIFY(other.takes.at(1).bones.at(1).keys.size() > 1 && other.pictures == file.pictures &&
                other.parts.at(0).material.textures[0].embedded && other.clips == file.clips &&
                other.objects == file.objects);
        CHECK_SAYS(failureOf([&] { unpackMeshFile(bytes.chopped(1)); }), "cut short");
    }

    void aReaderThatCrashesIsAnErrorAndOneThatHangsIsStopped() {
        const QString reader = m_scratch.write("reader", QByteArray("#!/bin/sh\nkill -SEGV $$\n"));
        QFile::setPermissions(reader, QFile::ReadOwner | QFile::ExeOwner);
        setReaderProgram(reader);
        CHECK_SAYS(failureOf([&] { readMeshFile(m_scratch.write("a.gltf", gltfOf(3))); }),
                   "a.gltf: The reader crashed");
        // More than a pipe holds, so that the reader dies while it is being written to.
        const QString picture = m_scratch.write("skin.bmp", QByteArray(1 << 20, 'x'));
        CHECK_SAYS(failureOf([&] { readTexture(picture, {}); }), "skin.bmp: The reader crashed");
        m_scratch.write("reader", QByteArray("#!/bin/sh\nexec sleep 1000\n"));
        QFile::setPermissions(reader, QFile::ReadOwner | QFile::ExeOwner);
        Progress stopped;
        stopped.cancel();
        QVERIFY_THROWS_EXCEPTION(Cancelled, readMeshFile(m_scratch.filePath("a.gltf"), &stopped));
    }

    void aHeadOnItsBackStandsUpWithItsShapes() {
        const Character toy = toyCharacter();
        const auto writeLying = [&](const QString& name, const Pose& pose) {
            Mesh mesh = toy.mesh();
            std::ranges::transform(
                posedPositions(toy, pose), mesh.positions.begin(),
                [](QVector3D at) { return QVector3D(at.x(), -at.z(), 1.2F * at.y()); });
            return m_scratch.writeObj("lying/" + name, mesh);
        };
        writeLying("raise.obj", {{{"raise"_id, 1.0F}}});
        ImportRequest request{writeLying("neutral.obj", {}), m_scratch.filePath("lying"), 1};
        request.up.reset();
        const ImportResult read = importCharacter(request, noProgress());
        CHECK_SAYS(read.warnings.join(' '), "Z was taken to be up");
        const Pose raised{{{"raise"_id, 1.0F}}};
        std::vector<QVector3D> expected = posedPositions(toy, raised);
        std::ranges::for_each(expected, [](QVector3D& at) { at *= QVector3D(1, 1.2F, 1); });
        CHECK_BELOW(meanDistance(posedPositions(read.character, raised), expected), 0.001);
        // What is written to go with the file lies as it does.
        const Character& head = read.character;
        const Capture still{{Shared(CapturedFrame{std::vector<QVector3D>(expected.size())})}};
        StagingFolder folder(m_scratch.filePath("tracked"));
        stageCapture(folder, head, still, 30);
        folder.commit();
        CHECK_BELOW(
            meanDistance(
                openVertexCache(m_scratch.filePath("tracked/head.pc2"), noProgress()).frame(0),
                readMeshFile(request.mesh).mesh.positions),
            0.001);
        request = {.mesh = m_scratch.writeObj("standing.obj", toy.mesh()), .up = {}};
        QVERIFY(importCharacter(request, noProgress()).character.fileUp == UpAxis::Y);
    }
};

const bool parsersSuite = addSuite<ParsersTest>();

} // namespace furrow::test

#include "parsers_test.moc"
