#include "model/authoring/eyes/eye_map.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/character/edits/edits.h"
#include "model/character/edits/problems.h"
#include "model/character/rig/deform.h"
#include "model/import/characters/import.h"
#include "model/rigging/bones/bone_edits.h"
#include "tests/support/fixtures.h"
#include "tests/support/rigged.h"
#include "tests/support/suite.h"

#include <QProcess>

namespace furrow::test {

class RealFilesTest : public QObject {
    Q_OBJECT

    static Character import(const QString& path) {
        return importCharacter({path}, noProgress()).character;
    }

    static void checkPairOfEyes(const Character& character) {
        const std::vector<Eyeball> eyes = findEyeballs(character);
        QCOMPARE(eyes.size(), 2U);
        for (const Eyeball& eye : eyes) {
            QCOMPARE(eye.shellCount, 2);
            CHECK_NEAR(eye.radius, 15, 1);
            CHECK_NEAR(makeEyeMap(character, eye).irisRadius, 6.2, 1);
            QVERIFY(eye.rest.gaze.z() > 0.99F);
        }
    }

private Q_SLOTS:
    void faceKitOpensWithItsShapesAndTiles() {
        const Scratch scratch;
        QCOMPARE(QProcess::execute(
                     "tar", {"-xf", realData("facekit/FaceXModel.tar.xz"), "-C", scratch.path()}),
                 0);
        ImportRequest request = importRequestFor(scratch.filePath("FaceXModel"));
        request.skinTextures[MapKind::Albedo] = realData("facekit/albedo.<UDIM>.jpg");
        const Character head = importCharacter(request, noProgress()).character;
        QCOMPARE(head.mesh().positions.size(), 26719U);
        QCOMPARE(head.shapes.size(), 57U);
        CHECK_NEAR(head.surface->bounds().size().y(), 338, 0.5);
        QVERIFY(findProblems(head).empty());
        QVERIFY(head.skinTiles() == std::vector<Tile>({{0, 1001}, {0, 1002}}));
        QCOMPARE(head.parts[0].texture(MapKind::Albedo).imageFor(1001)->pixels.width(), 2048);
        QCOMPARE(head.parts[1].texture(MapKind::Albedo).imageFor(1002)->pixels.width(), 1024);
        QStringList roles;
        for (const Part& part : head.parts) {
            roles.append(termOf(part.role).key);
        }
        QCOMPARE(roles.join(' '),
                 "skin skin teeth teeth eye eye eye eye tear_line eye_shadow eye_shadow hair_card");
        QVERIFY(head.parts.back().texture(MapKind::Albedo).imageFor(1007));
        checkPairOfEyes(head);
    }

    void thePairOfEyesIsKnownByItsShape() {
        ImportRequest request{realData("eye/high-poly.obj")};
        request.skinTextures[MapKind::Albedo] = realData("eye/brown_eye.png");
        const Character pair = importCharacter(request, noProgress()).character;
        QVERIFY(findProblems(pair).empty());
        checkPairOfEyes(pair);
    }

    void theScannedHeadOpensFromAllThreeFiles() {
        const Character obj = import(realData("scan-head/head_triangulated.obj"));
        QVERIFY(findProblems(obj).empty());
        QVERIFY(obj.parts[0].texture(MapKind::Albedo).imageFor(1001) &&
                !obj.parts[0].isSeeThrough());
        for (const char* name : {"scan-head/LeePerrySmith.glb", "scan-head/Head.fbx"}) {
            Character head = import(realData(name));
            QCOMPARE(head.mesh().positions.size(), obj.mesh().positions.size());
            QCOMPARE(head.surface->triangles().size(), 17684U);
            QCOMPARE(findProblems(head).at(0).remedy, Remedy::ScaleToLifeSize);
            scaleToLifeSize(head);
            CHECK_NEAR(head.surface->bounds().size().y() / obj.surface->bounds().size().y(), 1,
                       0.1);
        }
    }

    void theBodyDeformsWithoutTears() {
        const Character body = import(realData("rocketbox/Male_Adult_08_facial.fbx"));
        QCOMPARE(body.shapes.size(), 175U);
        QCOMPARE(body.bones.size(), 80U);
        CHECK_NEAR(body.surface->bounds().size().y(), 1830, 10);
        QCOMPARE(body.parts[*indexOfName(body.parts, "m014_head")].textureSet, 0);

        // A tear is two vertices that lie together at rest and apart in a pose.
        const Pose pose{{{"AK_44_MouthSmileLeft"_id, 1}, {"AK_03_BrowInnerUp"_id, 1}},
                        {{"Bip01 L Forearm"_id, {0, -80, 0}}, {"Bip01 Head"_id, {10, 40, 0}}}};
        const std::vector<QVector3D> posed = posedPositions(body, pose);
        std::map<std::array<float, 3>, QVector3D> seen;
        float farthest = 0;
        for (std::size_t vertex = 0; vertex < posed.size(); ++vertex) {
            const QVector3D rest = body.mesh().positions[vertex];
            CHECK_BELOW(
                length(
                    seen.try_emplace({rest.x(), rest.y(), rest.z()}, posed[vertex]).first->second -
                    posed[vertex]),
                0.1);
            farthest = std::max(farthest, length(posed[vertex] - rest));
        }
        QVERIFY(farthest > 200);
    }

    void everyCutOfAnFbxIsRefused() {
        const Scratch scratch;
        const QByteArray whole = readFile(realData("dem-bones/Bone_All.fbx"));
        QCOMPARE(import(realData("dem-bones/Bone_All.fbx")).bones.size(), 6U);
        for (qsizetype size = 10; size < whole.size() - 200; size += 9973) {
            CHECK_SAYS(failureOf([&] { import(scratch.write("cut.fbx", whole.left(size))); }),
                       "cut short");
        }
    }
    void theDemBonesAnimationFitsWithItsOwnNumberOfBones() {
        Character character =
            importCharacter({realData("dem-bones/Bone_All.fbx")}, noProgress()).character;
        const Clip clip = character.clips.at(0);
        Frames frames;
        for (int frame = 0; float(frame) < clip.seconds * clip.framesPerSecond; ++frame) {
            frames.push_back(
                posedPositions(character, poseAt(clip, float(frame) / clip.framesPerSecond)));
        }
        const Scratch scratch;
        const QString bones = phrase("rig.bones=%1", character.bones.size());
        setSkeleton(character, {});
        character.rig.source.animation = scratch.write("baked.pc2", pc2Of(frames));
        CHECK_BELOW(playedError(withFittedRig(character, bones), frames),
                    character.surface->bounds().radius() / 1000);
    }
};

const bool realFilesSuite = addSuite<RealFilesTest>(Data::Real);

} // namespace furrow::test

#include "real_files_test.moc"
