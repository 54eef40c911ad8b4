#include "model/authoring/sample/sample_character.h"
#include "model/base/core/names.h"
#include "model/base/mesh/rigid_fit.h"
#include "model/capture/projection/video_textures.h"
#include "model/character/rig/deform.h"
#include "model/rigging/markers/lip_bones.h"
#include "model/rigging/markers/marker_motion.h"
#include "model/rigging/markers/marker_rig.h"
#include "tests/support/filmed.h"
#include "tests/support/played.h"
#include "tests/support/suite.h"

namespace furrow::test {

class MarkersTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    static void checkSame(const MarkerTake& read, const MarkerTake& take, double tolerance) {
        QCOMPARE(namesOf(read.markers), namesOf(take.markers));
        QVERIFY(read.frameCount() == take.frameCount() &&
                read.framesPerSecond == take.framesPerSecond);
        for (std::size_t marker = 0; marker < take.markers.size(); ++marker) {
            for (std::size_t frame = 0; frame < take.frameCount(); ++frame) {
                CHECK_BELOW(length(read.markers[marker].path[frame].value_or(QVector3D()) -
                                   take.markers[marker].path[frame].value_or(QVector3D())),
                            tolerance);
            }
        }
    }

    static Character driven(Character character, const MarkerTake& take) {
        applyMarkerRig(character, rigMarkers(character, take, noProgress()));
        return character;
    }

private Q_SLOTS:
    void everyKindOfFileReadsTheSame() {
        MarkerTake take = actorMarkers(4);
        take.markers[5].path[2].reset();
        take.markers.back().path[1].reset();
        checkSame(readMarkerTake(m_scratch.write("a.TRC", trcOf(take).replace("\n", "\r\n"))), take,
                  0.001);
        for (const C3dMachine machine : {C3dMachine::Intel, C3dMachine::Dec, C3dMachine::Mips}) {
            checkSame(readMarkerTake(m_scratch.write("a.c3d", c3dOf(take, machine))), take, 1e-6);
            checkSame(readMarkerTake(m_scratch.write("a.c3d", c3dOf(take, machine, 0.01F))), take,
                      0.01);
        }
        CHECK_NEAR(length(parseTrc(trcOf(take).replace("\tmm", "\tcm")).markers[0].path[0].value()),
                   10 * length(take.markers[0].path[0].value()), 0.01);
    }

    void badFilesAreNamedWithTheirCause() {
        const MarkerTake take = actorMarkers(4);
        const std::vector<std::array<QByteArray, 3>> faults{
            {"a.c3d", c3dOf(take).chopped(9), "cut short after 3 of 4 frames"},
            {"a.c3d", trcOf(take), "not a C3D file"},
            {"a.trc", "", "not a TRC file"},
            {"a.trc", trcOf(take).replace("\tmm", "\tfurlongs"), "furlongs"},
            {"a.trc", trcOf(take).replace("\t64\t", "\t65\t"), "65 markers"},
            {"a.trc", trcOf(take).replace("\n3\t", "\n1\t"), "Row 9"},
            {"a.trc", trcOf(take).replace("\n4\t", "\n40000000\t"), "Furrow takes"}};
        for (const auto& [name, bytes, cause] : faults) {
            const QString path = m_scratch.write(name, bytes);
            CHECK_SAYS(failureOf([&] { readMarkerTake(path); }), path);
            CHECK_SAYS(failureOf([&] { readMarkerTake(path); }), cause);
        }
    }

    void onlyShortGapsAreFilled() {
        MarkerPath path(30);
        const auto truth = [](std::size_t frame) {
            return QVector3D(float(frame), 5 * std::sin(float(frame) / 5), 0);
        };
        for (std::size_t frame = 1; frame < path.size(); ++frame) {
            path[frame] = (frame >= 6 && frame < 9) || (frame >= 15 && frame < 25)
                              ? std::nullopt
                              : std::optional(truth(frame));
        }
        QCOMPARE(fillShortGaps(path, 4), 1U);
        CHECK_BELOW(length(path[7].value() - truth(7)), 0.12); // a straight line would miss by 0.39
        QVERIFY(!path[0] && !path[20]);
    }

    void theMeshFollowsMarkersInAnyAxes() {
        QMatrix4x4 stage;
        stage.translate(400, -900, 1600);
        stage.rotate(90, 1, 0, 0);
        MarkerTake take = actorMarkers(10);
        for (Marker& marker : take.markers) {
            for (std::optional<QVector3D>& at : marker.path) {
                at = stage.map(at.value());
            }
        }
        take.markers[20].path[9].reset();
        const Character actor = driven(actorMesh(), take);
        QCOMPARE(actor.bones.size(), 65U);
        std::vector<float> sums(actor.mesh().positions.size());
        for (const Influence& influence : actor.mesh().influences) {
            QVERIFY(influence.weight > 0);
            sums[influence.vertex] += influence.weight;
        }
        CHECK_NEAR(std::ranges::min(sums), 1, 1e-4);
        CHECK_NEAR(std::ranges::max(sums), 1, 1e-4);
        const std::vector<QVector3D> found = filmedMotion(actor, actor.clips[0]).positionsAt(0.3F);
        CHECK_BELOW(meanDistance(movedBy(stage.inverted(), found), truthOf(performing(9))), 1.5);
        QCOMPARE(driven(actor, take).bones, actor.bones); // a second take drives the same ones
    }

    void markersOfAnotherSizeAreRefused() {
        CHECK_SAYS(failureOf([] {
                       driven(actorMesh(), parseTrc(trcOf(actorMarkers(2)).replace("\tmm", "\tm")));
                   }),
                   "check the file's unit");
    }

    void lipBonesMoveTheirOwnLip() {
        Character sample = sampleCharacter();
        CHECK_SAYS(failureOf([&] { addLipBones(sample); }), "marker");
        MarkerTake take{"Still"};
        const std::vector<Triangle> skin = sample.skinTriangles();
        for (std::size_t index = 0; index < skin.size(); index += skin.size() / 250) {
            const Index vertex = skin[index][0];
            if (const QVector3D at = sample.mesh().positions[vertex];
                at.z() > 40 && sample.surface->restNormals()[vertex].z() > 0.5F) {
                take.markers.push_back({QString::number(index), {at, at}});
            }
        }
        sample = driven(sample, take);
        const std::size_t count = sample.bones.size();
        addLipBones(sample);
        QCOMPARE(sample.bones.size(), count + 6);
        const Bone& lip = sample.bones.back();
        const ShapeOffsets moved = offsetsBetween(
            posedPositions(sample, {}), posedPositions(sample, {{}, {}, {{lip.id, {0, 0, 2}}}}));
        QVERIFY(!moved.empty());
        for (const auto& [vertex, offset] : moved) {
            CHECK_BELOW(length(sample.mesh().positions[vertex] - lip.position), 30);
        }
    }
};

const bool markersSuite = addSuite<MarkersTest>();

} // namespace furrow::test

#include "markers_test.moc"
