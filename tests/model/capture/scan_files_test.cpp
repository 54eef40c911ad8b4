#include "model/base/files/file_access.h"
#include "model/base/mesh/obj_writer.h"
#include "model/capture/scans/points_file.h"
#include "model/capture/scans/scan_pictures.h"
#include "model/capture/scans/scan_reader.h"
#include "model/import/meshes/mesh_file.h"
#include "tests/support/scanned.h"
#include "tests/support/suite.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfTiledOutputFile.h>

namespace furrow::test {

class ScanFilesTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    const Scan m_neutral = Actor().scan();
    QStringList m_warnings;

    struct Layout {
        QStringList channels{"R", "G", "B"};
        bool isHalf = false;
        bool isTiled = false;
        QRect data{0, 0, 40, 36};
        QRect display{0, 0, 40, 36};
    };

    /// Channel c holds 100 c + x + y / 4, which halves keep exactly.
    QString writeLaidOut(const Layout& layout) const {
        const auto box = [](QRect area) {
            return Imath::Box2i({area.left(), area.top()}, {area.right(), area.bottom()});
        };
        Imf::Header header(box(layout.display), box(layout.data));
        Imf::FrameBuffer frame;
        std::vector<std::vector<float>> floats(layout.channels.size());
        std::vector<std::vector<half>> halves(floats.size());
        for (std::size_t channel = 0; channel < floats.size(); ++channel) {
            for (int y = layout.data.top(); y <= layout.data.bottom(); ++y) {
                for (int x = layout.data.left(); x <= layout.data.right(); ++x) {
                    halves[channel].emplace_back(floats[channel].emplace_back(
                        float(100 * channel) + float(x) + float(y) / 4));
                }
            }
            const std::string name = layout.channels[qsizetype(channel)].toStdString();
            header.channels().insert(name, Imf::Channel(layout.isHalf ? Imf::HALF : Imf::FLOAT));
            frame.insert(
                name, layout.isHalf
                          ? Imf::Slice::Make(Imf::HALF, halves[channel].data(), box(layout.data))
                          : Imf::Slice::Make(Imf::FLOAT, floats[channel].data(), box(layout.data)));
        }
        QString path = m_scratch.filePath("laid out.exr");
        if (layout.isTiled) {
            header.setTileDescription(Imf::TileDescription(16, 16));
            Imf::TiledOutputFile file(qPrintable(path), header);
            file.setFrameBuffer(frame);
            file.writeTiles(0, file.numXTiles() - 1, 0, file.numYTiles() - 1);
        } else {
            Imf::OutputFile file(qPrintable(path), header);
            file.setFrameBuffer(frame);
            file.writePixels(layout.data.height());
        }
        return path;
    }

    QVector3D texelOf(const Layout& layout, int x = 10, int y = 8) const {
        return readExrMap(writeLaidOut(layout), "position").at(x, y);
    }

    static QString refusal(const QString& path) {
        return failureOf([&] { readScan(path, {}, noProgress()); });
    }

    /// The actor as a mesh in centimetres, with the neutral scan's colour as its texture.
    QString writeTexturedMesh() const {
        Mesh mesh = actorMesh(80).mesh();
        for (Corner& corner : mesh.corners) {
            corner.uv = {corner.uv.y(), 1 - corner.uv.x()};
        }
        std::ranges::for_each(mesh.positions, [](QVector3D& position) { position /= 10; });
        m_scratch.write("skin.png", colourPicture(*m_neutral.diffuse));
        m_scratch.write("head.mtl", QByteArray("newmtl skin\nmap_Kd skin.png\n"));
        return m_scratch.write("head.obj", "mtllib head.mtl\n" + encodeObj(mesh, {"skin"}));
    }

private Q_SLOTS:
    void exrsAreReadHoweverTheyAreLaidOut() {
        const QVector3D expected(12, 112, 212);
        QCOMPARE(texelOf({}), expected);
        QCOMPARE(texelOf({.isHalf = true}), expected);
        QCOMPARE(texelOf({.isTiled = true}), expected);
        QCOMPARE(texelOf({{"P.x", "P.y", "P.z"}}), expected);
        QCOMPARE(texelOf({{"position.R", "position.G", "position.B", "R", "G", "B"}}), expected);
        QCOMPARE(texelOf({{"Y"}}), QVector3D(12, 12, 12));
        QCOMPARE(texelOf({{"grey.Y", "grey.A"}}), QVector3D(12, 12, 12));
    }

    void aDataWindowKeepsItsPlace() {
        const Layout cropped{.isTiled = true, .data = {6, 4, 20, 20}};
        QCOMPARE(describeExrMap(writeLaidOut(cropped), {}).size, QSize(40, 36));
        QCOMPARE(texelOf(cropped), QVector3D(12, 112, 212));
        QCOMPARE(texelOf(cropped, 5, 8), QVector3D());
        QCOMPARE(texelOf({.data = {-4, -4, 48, 44}}), QVector3D(12, 112, 212));
        QCOMPARE(texelOf({.data = {10, 8, 40, 36}}, 0, 0), QVector3D(12, 112, 212));
    }

    void aFolderIsReadInAnyUnitAndLetterCase() {
        VectorMap metres =
            m_neutral.position->map([](QVector3D position) { return position / 1000; });
        metres.at(3, 3).setY(std::numeric_limits<float>::quiet_NaN());
        const QString folder = writeScan(m_scratch, "été 顔", {m_neutral.diffuse, Shared(metres)});
        QVERIFY(QFile::rename(folder + "/diffuse.exr", folder + "/Take1_Diffuse.EXR"));
        const Scan scan = readScan(folder, {}, noProgress());
        QCOMPARE(scan.millimetresPerUnit, 1000.0F);
        QVERIFY(*scan.diffuse == *m_neutral.diffuse && !scan.covers(3, 3) &&
                !scan.map(ScanMap::Normal));
        CHECK_BELOW(length(scan.position->at(50, 60) - m_neutral.position->at(50, 60)), 1e-3);
    }

    void badScansAreRefusedByNameAndCause() {
        CHECK_SAYS(refusal(m_scratch.filePath("nowhere")), "nowhere: There is no such scan");
        CHECK_SAYS(refusal(writeScan(m_scratch, "empty",
                                     {m_neutral.diffuse, Shared(VectorMap(m_neutral.size()))})),
                   "empty: The scan is empty");
        const QString folder = writeScan(m_scratch, "odd", m_neutral);
        writeExrMap(folder + "/specular.exr", VectorMap({64, 64}));
        CHECK_SAYS(refusal(folder),
                   "specular.exr: It is 64 by 64 pixels, but the position map is 320 by 320");
        QFile::remove(folder + "/specular.exr");
        QVERIFY(QFile::resize(folder + "/diffuse.exr", 5000));
        CHECK_SAYS(refusal(folder), "diffuse.exr: The EXR is cut short");
        QFile::remove(folder + "/diffuse.exr");
        CHECK_SAYS(refusal(folder), "It has no diffuse.exr");
        CHECK_SAYS(refusal(m_scratch.writeObj("bare.obj", actorMesh().mesh())),
                   "no colour texture");
    }

    void aMeshGivesTheSameMapsAsAFolder() {
        const Scan scan = readScan(writeTexturedMesh(), {.size = QSize(400, 400)}, noProgress());
        const VectorMap normals = normalsOf(scan);
        const VectorMap trueNormals = normalsOf(m_neutral);
        int compared = 0;
        forLattice(scan, 24, [&](QVector2D place, QVector3D position) {
            const QVector2D skin(0.5F + std::atan2(position.x() / 0.85F, position.z()) / 3.2F,
                                 0.5F - position.y() / 240);
            CHECK_BELOW(length(position - Actor::restOf(skin)), 0.3);
            CHECK_BELOW(length(*scan.sample(*scan.diffuse, place) -
                               *m_neutral.sample(*m_neutral.diffuse, skin)),
                        0.01);
            QVERIFY(dot(*scan.sample(normals, place), *m_neutral.sample(trueNormals, skin)) >
                    0.99F);
            ++compared;
        });
        QVERIFY(compared > 300);
    }

    void aScanIsStoodUprightHoweverItLies() {
        Actor lying;
        lying.motion.rotate(100, 1, 0.3F, 0.2F);
        const Scan scan = lying.scan();
        const QMatrix4x4 upright = uprightFrame(scan) * lying.motion;
        QVERIFY(upright.mapVector({0, 1, 0}).y() > 0.99F &&
                upright.mapVector({0, 0, 1}).z() > 0.99F);
        CHECK_BELOW(length(noseTipOf(scan) - lying.motion.map(Actor::restOf({0.5F, 0.55F}))), 3);
    }

    void ourPointsFileReadsBackAndSaysWhatIsWrong() {
        const PointPairs pairs{{"a \"b\"", {0.25F, 0.5F}, {0.3F, 0.1F}, true},
                               {{}, {0, 1}, {1, 0}}};
        QVERIFY(readPointsFile(m_scratch.write("p.json", encodePointsFile(pairs))) == pairs);
        const auto read = [&](const char* text) {
            return readPointsFile(m_scratch.write("p.json", QByteArray(text)));
        };
        QVERIFY(read(R"({"pairs": [{"target": [0, 1], "source": [1, 0]}]})") ==
                PointPairs{pairs[1]});
        CHECK_SAYS(
            failureOf([&] { read(R"({"pairs": [{"target": [512, 300], "source": [0, 0]}]})"); }),
            "not in pixels");
        CHECK_SAYS(failureOf([&] { read("[[3, 0.2, 0.3]]"); }),
                   "p.json: It looks like one of Wrap's");
    }

    /// A point is A u + B v + C (1 - u - v), with polygons split as fans from their first vertex.
    void wrapsPointsLieOnTheMeshsOwnTriangles() {
        const QString path = writeTexturedMesh();
        const Scan scan = readScan(path, {.size = QSize(400, 400)}, noProgress());
        const Mesh mesh = readMeshFile(path).mesh;
        const std::span<const Corner> quad = mesh.cornersOf(mesh.polygons[3000]);
        const QVector3D expected =
            10 * (mesh.positions[quad[0].vertex] * 0.2F + mesh.positions[quad[2].vertex] * 0.7F +
                  mesh.positions[quad[3].vertex] * 0.1F);
        const QString listed = m_scratch.write("l.json", QByteArray("[[6001, 0.2, 0.7]]"));
        const QString named =
            m_scratch.write("n.json", QByteArray(R"({"nose": [6001, 0.2, 0.7]})"));
        for (const QString& file : {listed, named}) {
            const PointPair pair =
                readWrapPoints(file, *scan.original, file, *scan.original, m_warnings).at(0);
            CHECK_BELOW(length(*scan.positionAt(pair.source) - expected), 0.05);
            QCOMPARE(pair.name, file == named ? "nose" : "");
        }
        const QString far = m_scratch.write("far.json", QByteArray("[[99999, 0.2, 0.7]]"));
        CHECK_SAYS(failureOf([&] {
                       readWrapPoints(listed, *scan.original, far, *scan.original, m_warnings);
                   }),
                   "far.json: ");
        const QString none = m_scratch.write("none.json", QByteArray("[]"));
        CHECK_SAYS(failureOf([&] {
                       readWrapPoints(listed, *scan.original, none, *scan.original, m_warnings);
                   }),
                   "It has 0 points");
    }

    void wrapsPointsBeyondTheFaceAreLeftOutAndTooManyRefused() {
        const ScanSurface head{
            {},
            {{0.2F, 0.2F}, {0.4F, 0.2F}, {0.2F, 0.4F}, {1.3F, 0.3F}, {-0.3F, 0.3F}},
            {{0, 1, 2}, {3, 4, 2}}};
        const QString some = m_scratch.write("some.json", QByteArray("[[1, 0.5, 0.5], [0, 1, 0]]"));
        QCOMPARE(readWrapPoints(some, head, some, head, m_warnings).at(0).target, head.places[0]);
        CHECK_SAYS(m_warnings.join(' '), "Left out 1 pair");
        const QString many = m_scratch.write(
            "many.json", '[' + QByteArray("[0, 1, 0],").repeated(500) + "[0, 1, 0]]");
        CHECK_SAYS(failureOf([&] { readWrapPoints(many, head, many, head, m_warnings); }),
                   "500 pairs at most");
    }

    void wrapsFilesReadBackFromBothKindsOfScan() {
        const Scan mesh = readScan(writeTexturedMesh(), {.size = QSize(200, 200)}, noProgress());
        const PointPairs pairs = surprisedActor().pairs();
        const QStringList files =
            writeWrapFiles(m_scratch.filePath("wrap/w.json"), pairs, m_neutral, mesh);
        QCOMPARE(files.filter(".obj").size(), 1);
        const PointPairs read =
            readWrapPoints(files.filter("target.json").at(0), *wrapSurfaceOf(m_neutral),
                           files.filter("source.json").at(0), *wrapSurfaceOf(mesh), m_warnings);
        QCOMPARE(read.size(), pairs.size());
        for (std::size_t index = 0; index < pairs.size(); ++index) {
            CHECK_BELOW((read[index].target - pairs[index].target).length() +
                            (read[index].source - pairs[index].source).length(),
                        1e-5);
        }
        QCOMPARE(readMeshFile(files.filter(".obj").at(0)).mesh.polygons.size(),
                 wrapSurfaceOf(m_neutral)->triangles.size());
    }
};

const bool scanFilesSuite = addSuite<ScanFilesTest>();

} // namespace furrow::test

#include "scan_files_test.moc"
