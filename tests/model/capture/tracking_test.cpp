#include "model/base/files/file_access.h"
#include "model/capture/track_jobs/head_clicks.h"
#include "model/capture/track_jobs/track_result.h"
#include "model/capture/track_jobs/track_run.h"
#include "model/character/document/document.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/zone_drive.h"
#include "model/project/storage/project_file.h"
#include "model/rigging/bones/bone_edits.h"
#include "tests/support/filmed.h"
#include "tests/support/suite.h"

namespace furrow::test {

class TrackingTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    Character m_actor;
    Shared<Capture> m_plain;

    TrackPlan planOf(const Character& character, const QString& cache) const {
        return {character, m_scratch.filePath(cache), noProgress()};
    }

    /// Of other footage, with the same scans.
    TrackOutcome track(const QString& cameras, const std::vector<HeadClick>& clicks = {}) const {
        Character character = m_actor;
        character.track = {cameras, clicks};
        return runTracking(planOf(character, "other"), noProgress());
    }

    static Character lifting() {
        Character plane = planeCharacter(2);
        plane.track.cameras = "/shoot/cameras.json";
        applyCapture(plane, Shared(liftingCapture(9, 60)), 20);
        return plane;
    }

private Q_SLOTS:
    void initTestCase() {
        m_actor = scannedActor(m_scratch);
        m_actor.track.cameras = film(m_scratch, {cameraAt(-20), cameraAt(20)}, 12);
        m_plain = runTracking(planOf(m_actor, "plain"), noProgress()).capture;
    }

    void everyFrameIsRecoveredWithItsHeadAndItsScans() {
        QCOMPARE(m_plain->frames.size(), 12U);
        for (int frame = 0; frame < 12; ++frame) {
            const Actor actor = performing(float(frame));
            CHECK_BELOW(trackingError(*m_plain, frame, actor), 0.4); // a third of a pixel
            CHECK_BELOW(length(m_plain->frames[frame]->worldFromHead.map(QVector3D(0, 30, 80)) -
                               actor.motion.map(QVector3D(0, 30, 80))),
                        0.4);
            CHECK_NEAR(m_plain->frames[frame]->scanWeights[0][13 * 41 + 20] / 255.0, actor.raise,
                       0.2);
        }
        QVERIFY(!m_plain->edges.empty() && m_plain->scans == QStringList({"neutral", "surprised"}));
    }

    void jobsAloneInAnyOrderAndACancelledRunGiveTheSameResult() {
        const TrackPlan plan = planOf(m_actor, "jobs");
        CHECK_SAYS(failureOf([&] { runTrackJob(plan, TrackStage::Keys, 0, noProgress()); }),
                   "has to run first");
        for (const TrackStage stage :
             {TrackStage::Frames, TrackStage::Scans, TrackStage::Head, TrackStage::Flows}) {
            for (int job = plan.jobCount(stage) - 1; job >= 0; --job) {
                runTrackJob(planOf(m_actor, "jobs"), stage, job, noProgress());
            }
        }
        Progress progress;
        QVERIFY_THROWS_EXCEPTION(Cancelled, runTracking(plan, progress, [&](TrackStage stage) {
                                     if (stage == TrackStage::Spans) {
                                         progress.cancel();
                                     }
                                 }));
        QVERIFY(plan.jobsLeft(TrackStage::Keys).empty() &&
                !plan.jobsLeft(TrackStage::Spans).empty());

        const QString damaged = plan.folderOf(TrackStage::Keys).folder() + "/key-0";
        writeFile(damaged, readFile(damaged).chopped(9));
        CHECK_SAYS(failureOf([&] { runTracking(plan, noProgress()); }),
                   "key-0: This cached result is");
        QVERIFY(runTracking(plan, noProgress()).capture == m_plain);
    }

    void aChangeRedoesOnlyWhatDependsOnIt() {
        const auto left = [&](const Character& character) {
            std::vector<std::size_t> counts;
            counts.reserve(trackStages.size());
            for (const Term<TrackStage>& stage : trackStages) {
                counts.push_back(planOf(character, "plain").jobsLeft(stage.value).size());
            }
            return counts;
        };
        Character changed = m_actor;
        changed.scans.expressions[0].name = "renamed";
        QCOMPARE(left(changed), (std::vector<std::size_t>{0, 0, 0, 0, 0, 0}));
        changed.scans.expressions[0].marks.pairs = surprisedActor().pairs();
        QCOMPARE(left(changed), (std::vector<std::size_t>{1, 0, 1, 2, 1, 2}));
        m_scratch.write("camera20/f3.png", photograph(performing(4), cameraAt(20)));
        QCOMPARE(left(m_actor), (std::vector<std::size_t>{0, 1, 1, 2, 1, 2}));

        m_scratch.write("plain/notes.txt", QByteArray("mine"));
        planOf(m_actor, "plain").prune();
        QCOMPARE(
            QDir(m_scratch.filePath("plain")).entryList({"frames-*", "keys-*", "*.txt"}).size(), 2);
    }

    void lensesAndOffsetsAreUndone() {
        const Scratch shoot;
        std::vector cameras{cameraAt(-20), cameraAt(20)};
        cameras[0].lens = {{-1.5F, 0, 0.02F}};
        cameras[1].start = -1.5F / 30;
        const TrackOutcome outcome = track(film(shoot, cameras, 6));
        QCOMPARE(outcome.capture->frames.size(), 4U);
        CHECK_BELOW(trackingError(*outcome.capture, 3, performing(3)), 0.35);
    }

    void framesWithoutTheFaceAreMarked() {
        const Scratch shoot;
        const auto leaving = [](float frame) {
            Actor actor = performing(frame);
            actor.motion.translate(frame == 2 || frame == 3 ? 600 : 0, 0, 0);
            return actor;
        };
        const TrackOutcome outcome = track(film(shoot, {cameraAt(0)}, 6, leaving));
        const auto& frames = outcome.capture->frames;
        CHECK_SAYS(outcome.warnings.join(' '), "2 frames: 2 to 3");
        QVERIFY(frames[1]->isTracked && !frames[2]->isTracked && !frames[3]->isTracked);
        QVERIFY(frames[2]->offsets == frames[1]->offsets &&
                frames[3]->offsets == frames[4]->offsets);
        CHECK_BELOW(trackingError(*outcome.capture, 5, performing(5)), 1);

        CHECK_SAYS(failureOf([&] {
                       track(film(shoot, {cameraAt(5)}, 1, [&](float) { return leaving(2); }));
                   }),
                   "found in no frame");
    }

    void aHeadThatIsNotFoundAsksForClicksAndTakesThem() {
        const Scratch shoot;
        Actor actor;
        actor.motion.translate(50, 60, -330);
        const auto still = [&](float) { return actor; };
        const std::vector cameras{cameraAt(0), cameraAt(12)};
        actor.motion.rotate(100, 0, 0, 1);
        CHECK_SAYS(failureOf([&] { track(film(shoot, cameras, 1, still)); }), "Click points");
        std::vector<HeadClick> clicks;
        for (const Landmark& landmark : headLandmarks(m_actor)) {
            const QVector2D slip(clicks.size() % 2 == 0 ? 0.004F : -0.004F, 0.002F);
            clicks.push_back(
                {0, landmark.vertex, cameras[0].placeOf(truthOf(actor)[landmark.vertex]) + slip});
        }
        CHECK_BELOW(trackingError(*track(film(shoot, cameras, 1, still), clicks).capture, 0, actor),
                    1);
    }

    void aTrackedClipPlaysIsSavedAndIsFitted() {
        Character plane = lifting();
        const Pose pose = poseAt(plane.clips[0], 0.125F);
        QCOMPARE(posedPositions(plane, pose)[4], QVector3D(0, 2.5F, 0));
        saveProject(plane, m_scratch.filePath("lifting.furrow"), noProgress());
        QVERIFY(openProject(m_scratch.filePath("lifting.furrow"), noProgress()) == plane);

        Document document;
        document.open(plane, {});
        document.play(pose);
        document.edit("Pose", [](Character& character) { character.pose.weights["other"_id] = 1; });
        QVERIFY(!document.committed().pose.captured.capture);

        Frames frames;
        for (int frame = 0; frame < 60; ++frame) {
            frames.push_back(posedPositions(plane, poseAt(plane.clips[0], float(frame) / 20)));
        }
        setRigSource(plane, {{}, plane.track.clip, {}});
        CHECK_BELOW(playedError(withFittedRig(plane, "rig.bones=1"), frames), 0.01);
    }

    void aScansWeightsDriveItsZonesByVertex() {
        Character plane = lifting();
        plane.scans.expressions.push_back({{"Frown"}, {}, {}, {}, "frown shape"_id});
        renameScan(plane, 0, "Scowl");
        plane.pose = poseAt(plane.clips[0], 0.1F);
        plane.shapes.push_back({"frown shape", Shared(ShapeOffsets())});
        plane.zones = {{.weights = {{"frown shape"_id, 1.0F}}}, {.weights = {{"smile"_id, 1.0F}}}};
        const PosedRig posed(plane);
        QVERIFY(posed.variesByVertex(0) && !posed.variesByVertex(1));
        CHECK_NEAR(posed.vertexWeights(0)[0], 0.5, 0.01);
        QCOMPARE(posed.vertexWeights(0)[1], 0.0F);
    }
};

const bool trackingSuite = addSuite<TrackingTest>();

} // namespace furrow::test

#include "tracking_test.moc"
