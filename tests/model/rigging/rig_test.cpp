#include "model/base/core/names.h"
#include "model/character/document/document.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/deform.h"
#include "model/character/stored/catalogue.h"
#include "model/import/scenes/scene_reader.h"
#include "model/project/storage/project_file.h"
#include "model/rigging/bones/bone_edits.h"
#include "model/rigging/fit/rig_fit.h"
#include "tests/support/rigged.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

namespace furrow::test {

class RigTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    const Character m_plane = planeCharacter(12);
    const Frames m_frames = rippling(m_plane.mesh(), 8);

    Character playing(const QString& name, const QByteArray& bytes) const {
        Character character = m_plane;
        character.rig.source.animation = m_scratch.write(name, bytes);
        return character;
    }

    static Performance performanceOf(const Character& character) {
        return {character, Shared(readSourceFiles(character, noProgress()))};
    }

    void checkSameFrames(const Character& character, float rate) const {
        const Performance performance = performanceOf(character);
        QCOMPARE(performance.frameCount(), m_frames.size());
        QCOMPARE(performance.framesPerSecond(), rate);
        for (std::size_t frame = 0; frame < m_frames.size(); ++frame) {
            CHECK_BELOW(length(performance.targetsToFit(frame)[40] - m_frames[frame][40]), 1e-3);
        }
    }

    void checkSurvivesSaving(const Character& character) const {
        saveProject(character, m_scratch.filePath("saved.furrow"), noProgress());
        QVERIFY(openProject(m_scratch.filePath("saved.furrow"), noProgress()) == character);
    }

    static std::vector<float> weightsOf(const Character& character, const QString& bone) {
        return weightsOfBone(character.mesh(), indexOfName(character.bones, bone).value());
    }

    static void checkSameWeights(const Character& a, const Character& b, const QString& bone) {
        const std::vector<float> before = weightsOf(a, bone);
        const std::vector<float> after = weightsOf(b, bone);
        for (std::size_t vertex = 0; vertex < before.size(); ++vertex) {
            CHECK_NEAR(after[vertex], before[vertex], 1e-5);
        }
    }

private Q_SLOTS:
    void everyKindOfCacheGivesTheSameFrames() {
        checkSameFrames(playing("a.pc2", pc2Of(m_frames)), 30);
        checkSameFrames(playing("half.PC2", pc2Of(m_frames, 0.5F)), 60);
        checkSameFrames(playing("a.mdd", mddOf(m_frames, 24)), 24);
        Character character = m_plane;
        QDir(m_scratch.path()).mkdir("frames");
        m_scratch.writeObj("frames/rest_v2.obj", m_plane.mesh());
        for (std::size_t frame = 0; frame < m_frames.size(); ++frame) {
            Mesh mesh = m_plane.mesh();
            mesh.positions = m_frames[frame];
            // Unpadded numbers, and in metres.
            character.rig.source.animation =
                m_scratch.writeObj(phrase("frames/take 1.%1.obj", frame + 7), mesh, 0.001F);
        }
        checkSameFrames(character, 30);
        character.rig.source.animation = m_scratch.filePath("frames");
        character.settings.set(setting::rigFrameRate, 25);
        checkSameFrames(character, 25);
    }

    void badCachesNameTheFileAndTheCause() {
        const auto failure = [&](const QString& name, const QByteArray& bytes) {
            return failureOf([&] { withFittedRig(playing(name, bytes), "rig.bones=2"); });
        };
        Frames broken = m_frames;
        broken[5][17].setY(std::numeric_limits<float>::quiet_NaN());
        CHECK_SAYS(failure("nan.pc2", pc2Of(broken)), "nan.pc2: Vertex 17 of frame 5");
        CHECK_SAYS(failure("few.mdd", mddOf(rippling(planeCharacter(2).mesh(), 2), 30)),
                   "few.mdd: It has 9 vertices");
        CHECK_SAYS(failure("cut.pc2", pc2Of(m_frames).chopped(5)), "7 of its 8 frames");
        CHECK_SAYS(failure("text.pc2", QByteArray(99, 'x')), "not a PC2 file");
        CHECK_SAYS(failure("text.mdd", QByteArray(99, 'x')), "cut short or damaged");
        CHECK_SAYS(failure("empty.mdd", {}), "cut short");
        CHECK_SAYS(failure("lone.obj", "v 0 0 0"), "numbered files");
        Frames shuffled = m_frames;
        std::ranges::sort(shuffled[0], {}, &QVector3D::z);
        CHECK_SAYS(failure("order.pc2", pc2Of(shuffled)), "same vertex order");
        CHECK_SAYS(failure("large.pc2", pc2Of(framesOf(m_plane.mesh(), 1,
                                                       [](QVector3D point, float /*time*/) {
                                                           return point * 3;
                                                       }))),
                   "3 times the size");
    }

    void theClipPlaysWhatWasFittedThroughWholeTurns() {
        Frames frames = rippling(m_plane.mesh(), 30);
        for (std::size_t frame = 0; frame < frames.size(); ++frame) {
            for (QVector3D& point : frames[frame]) {
                point = quaternionOf({0, 20 * float(frame), 0}).rotatedVector(point);
            }
        }
        Character character = playing("spin.pc2", pc2Of(frames));
        character.settings.set(setting::rigBones, 8);
        const Performance performance = performanceOf(character);
        const FittedRig fitted = fitRig(character, performance, noProgress());
        applyFittedRig(character, fitted);
        QCOMPARE(character.bones.size(), 8U);
        CHECK_NEAR(playedError(character, frames), fitted.rmsError, 1e-3);
        for (int frame = 0; frame < 29; ++frame) { // and between the frames
            const float time = (float(frame) + 0.5F) / 30;
            character.pose = poseAt(character.clips.at(0), time);
            CHECK_BELOW(
                std::ranges::max(fitErrors(PosedRig(character).positions(), performance, time)),
                fitted.worstError + 2);
        }
        checkSurvivesSaving(character);
    }

    void aCoarseMeshFollowsTheSurfaceThatFacesItsWay() {
        // Two tiles back to back, as closed lips are. The game's front one lies nearer to the
        // other.
        const auto lips = [](int cells, float front) {
            Mesh mesh;
            addPlane(mesh, {-50, -50, front}, {100, 0, 0}, {0, 100, 0}, {0, 0, 1, 1}, cells);
            addPlane(mesh, {50, -50, -0.1F}, {-100, 0, 0}, {0, 100, 0}, {1, 0, 1, 1}, cells);
            return mesh;
        };
        const Mesh dense = lips(9, 0.1F);
        Character game = characterOf(lips(2, -0.05F));
        const Frames parting = framesOf(dense, 2, [](QVector3D point, float time) {
            return point + QVector3D(0, 0, 100 * point.z() * time);
        });
        game.rig.source = {
            m_scratch.write("lips.pc2", pc2Of(parting)), {}, m_scratch.writeObj("lips.obj", dense)};
        const std::vector<QVector3D> targets = performanceOf(game).targetsToFit(1);
        CHECK_BELOW(length(targets.front() - game.mesh().positions.front() - QVector3D(0, 0, 10)),
                    1e-3);
        CHECK_BELOW(length(targets.back() - game.mesh().positions.back() - QVector3D(0, 0, -10)),
                    1e-3);

        game.rig.source.mesh = m_scratch.writeObj("elsewhere.obj", limbCharacter().mesh());
        CHECK_SAYS(failureOf([&] { performanceOf(game); }), "elsewhere.obj: Most of the character");
    }

    void ownShapesAreFittedUnderTheBonesThatTheClipMoves() {
        Character toy = wrinkledToy();
        toy.rig = {{{}, "Nod"_id, {}}};
        keyPose(toy.clips[0], 2, {{{"widen"_id, 1.0F}}, {{"Neck"_id, {0, 30, 0}}}});
        Frames frames;
        for (int frame = 0; frame <= 60; ++frame) {
            frames.push_back(posedPositions(toy, poseAt(toy.clips[0], float(frame) / 30)));
        }
        const Character rigged = withFittedRig(toy, "rig.bones=10 rig.effort=0");
        QCOMPARE(rigged.bones.size(), 12U);
        QVERIFY(rigged.clips[0] == toy.clips[0] && rigged.clips.at(1).weights.empty());
        checkSameWeights(toy, rigged, "Neck");
        Character bare = rigged;
        bare.clips[1] = toy.clips[0];
        bare.clips[1].name = rigged.nameOf(rigged.rig.clip);
        bare.clips[1].id = rigged.rig.clip;
        bare.shapes.clear();
        CHECK_BELOW(playedError(rigged, frames), playedError(bare, frames) / 2);
        // The old clip plays as it did, and a second fit starts from the same bones.
        CHECK_BELOW(length(posedPositions(rigged, poseAt(toy.clips[0], 1))[60] - frames[30][60]),
                    1e-3);
        QCOMPARE(withFittedRig(rigged, "rig.bones=3").bones.size(), 5U);
        checkSurvivesSaving(rigged);
    }

    void locksAndTheArtistsBonesOutlastAFit() {
        Character first = withFittedRig(playing("a.pc2", pc2Of(m_frames)), "rig.bones=6");
        const QString own = first.nameOf(addBoneAt(first, {20, {1, 0, 0}}));
        std::vector<float> painted = weightsOf(first, "Fit_01");
        std::fill_n(painted.begin(), 30, 0.5F);
        setBoneWeights(first, indexOfName(first.bones, "Fit_01").value(), painted);
        first.rig.lockedMotion = {"Fit_02"_id};
        renameBone(first, indexOfName(first.bones, "Fit_02").value(), "Jaw");
        const Character second = withFittedRig(first, "rig.bones=9");
        QCOMPARE(second.bones.size(), 9U);
        QCOMPARE(second.clips.size(), 1U);
        QCOMPARE(weightsOf(second, "Fit_01")[3], 0.5F);
        checkSameWeights(first, second, "Fit_01");
        QVERIFY(std::ranges::max(weightsOf(second, own)) > 0.2F);
        const auto jawOf = [](const Character& character) {
            const Pose pose = poseAt(character.clips[0], 0.1F);
            return PosedRig(character, pose)
                .boneMatrices()[indexOfName(character.bones, "Jaw").value()]
                .map(QVector3D(9, 9, 9));
        };
        CHECK_BELOW(length(jawOf(first) - jawOf(second)), 1e-3);
        checkSurvivesSaving(second);
    }

    void aRemovedFitLeavesItsNameToOtherClips() {
        Character character = withFittedRig(playing("a.pc2", pc2Of(m_frames)), "rig.bones=3");
        const Clip take{character.nameOf(character.rig.clip), 7};
        removeClip(character, 0);
        addClip(character, take);
        QVERIFY(withFittedRig(character, {}).clips.at(0) == take);
    }

    void stillSkinKeepsMoreInfluencesThanTheFitMayUse() {
        Character toy = wrinkledToy();
        toy.rig = {{{}, "Nod"_id, {}}};
        const auto blended = [](const Character& character) {
            return std::ranges::count_if(character.mesh().influences, [](const Influence& one) {
                return one.weight > 0.01F && one.weight < 0.99F;
            });
        };
        QVERIFY(blended(withFittedRig(toy, "rig.bones=4 rig.effort=0 rig.influences=1")) >
                blended(toy) / 2);
    }

    void lockedWeightsTakeAnotherPerformance() {
        const Character first = withFittedRig(playing("a.pc2", pc2Of(m_frames)), "rig.bones=6");
        Character next = first;
        next.rig.lockedWeights = next.rig.madeBones;
        const Frames other = rippling(m_plane.mesh(), 5);
        setRigSource(next, {m_scratch.write("b.pc2", pc2Of(other))});
        next = withFittedRig(next, {});
        QVERIFY(next.bones == first.bones && next.clips.size() == 2 &&
                next.clips[0] == first.clips[0]);
        checkSameWeights(first, next, "Fit_03");
        CHECK_BELOW(playedError(next, other), 1.5 * playedError(first, m_frames));
    }

    void aSkeletonNeedsNoSkin() {
        const QString path = m_scratch.write(
            "bones.gltf",
            QByteArray("{\"asset\":{\"version\":\"2.0\"},\"scene\":0,\"scenes\":[{\"nodes\":[0]}],"
                       "\"nodes\":[{\"name\":\"Left\",\"translation\":[-0.03,0,0],\"children\":[1]}"
                       ",{\"name\":\"Right\",\"translation\":[0.06,0,0]}]}"));
        const Frames folding = framesOf(m_plane.mesh(), 6, [](QVector3D point, float time) {
            return point.x() > 0 ? quaternionOf({0, 40 * time, 0}).rotatedVector(point) : point;
        });
        Character character = playing("fold.pc2", pc2Of(folding));
        setSkeleton(character, readSkeleton(path, 1));
        QCOMPARE(namesOf(character.bones), QStringList({"Left", "Right"}));
        CHECK_NEAR(character.bones[1].position.x(), 30, 1e-4);
        character = withFittedRig(character, "rig.bones=2");
        CHECK_BELOW(playedError(character, folding), 0.01);
        CHECK_NEAR(weightsOf(character, "Right").back(), 1, 0.01);
    }

    void paintingKeepsTheSumAndTheLimit() {
        Character character =
            withFittedRig(playing("a.pc2", pc2Of(m_frames)), "rig.bones=6 rig.influences=3");
        const Character before = character;
        character.rig.lockedWeights = {"Fit_02"_id};
        for (const float value : {0.3F, 1.0F, 0.0F}) {
            setBoneWeights(character, 1, std::vector(m_frames[0].size(), value));
            std::vector<QVector2D> sums(m_frames[0].size());
            for (const Influence& influence : character.mesh().influences) {
                sums[influence.vertex] += {influence.weight, 1};
            }
            QVERIFY(std::ranges::all_of(
                sums, [](QVector2D sum) { return std::abs(sum.x() - 1) < 1e-4F && sum.y() <= 3; }));
            checkSameWeights(before, character, "Fit_02");
        }
        QCOMPARE(std::ranges::max(weightsOfBone(character.mesh(), 1)), 0.0F);
    }

    void removingAPlayedBoneLeavesNoNameBehind() {
        Document document;
        document.open(wrinkledToy(), {});
        document.play(poseAt(document.character().clips[0], 1));
        document.edit("Remove", [](Character& character) { removeBones(character, {"Head"_id}); });
        QVERIFY(document.character().pose == Pose());
        QCOMPARE(std::ranges::min(weightsOf(document.character(), "Neck")), 1.0F);
        checkSurvivesSaving(document.character());
    }
};

const bool rigSuite = addSuite<RigTest>();

} // namespace furrow::test

#include "rig_test.moc"
