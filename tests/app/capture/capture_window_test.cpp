#include "model/project/storage/project_file.h"
#include "tests/app/artist.h"
#include "tests/support/filmed.h"
#include "tests/support/played.h"
#include "tests/support/suite.h"
#include "widgets/capture/graph/graph_playback.h"
#include "widgets/studio/colour_controller.h"

#include <QSettings>
#include <QSlider>

namespace furrow::test {

class CaptureWindowTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    void open(Artist& artist, const Character& character) const {
        saveProject(character, m_scratch.filePath("head.furrow"), noProgress());
        artist.open(m_scratch.filePath("head.furrow"));
        Q_EMIT artist.studio().colour().summoned();
    }

    static void run(Artist& artist, const QString& button) {
        artist.click(button);
        artist.waitForWork();
    }

private Q_SLOTS:
    void cleanup() { QSettings().remove("layout"); }

    void framesLoadCompressPlayAndUndo() {
        Artist artist;
        open(artist, toyCharacter());
        const QImage bare = artist.picture();
        artist.choosingFile(
            writeFrames(m_scratch, "frames", shiftingFrames({64, 64}, 20, 6), 0, 20),
            [&] { artist.click("Load Frames…"); });
        artist.click("Add a Region");
        run(artist, "Compress");
        QCOMPARE(artist.undoSteps(), 3);
        const QImage first = artist.picture();
        QVERIFY(meanDifference(first, bare) > 0.002);
        qobject_cast<QSlider*>(artist.control("Texture frame"))->setValue(10);
        CHECK_BELOW(0.0003, meanDifference(artist.picture(), first));
        artist.click("Remove the frames");
        QVERIFY(!artist.character().colour.basis);
        artist.studio().history().setIndex(0);
        QVERIFY(artist.studio().document().committed() == toyCharacter());
    }

    void aConnectedGraphPlaysFromTheKeyboard() {
        Artist artist;
        open(artist, withFramedClips(toyCharacter(), m_scratch));
        run(artist, "Compress");
        run(artist, "Connect");
        QCOMPARE(artist.character().graph.transitions.size(), 5U);
        artist.click("Play the graph");
        const Player& player = artist.studio().player();
        for (const std::size_t node : {2U, 1U}) {
            artist.press(QKeySequence(QString::number(node + 1)));
            QVERIFY(graphWalkOf(player)->goal() == node ||
                    graphWalkOf(player)->place().node == node);
            QTRY_VERIFY_WITH_TIMEOUT(!graphWalkOf(player)->goal(), patience);
        }
        QVERIFY(!artist.character().pose.colour.empty());
        artist.click("Play the graph");
        QVERIFY(graphWalkOf(player) == nullptr);

        QWidget* view = artist.control("Graph view");
        QTest::keyClick(view, Qt::Key_Right);
        QTest::keyClick(view, Qt::Key_Delete);
        QCOMPARE(artist.character().graph.nodes.size(), 2U);
        QCOMPARE(artist.undoSteps(), 3);
    }

    void droppedMarkersDriveTheFaceAndTheVideoProjectsOnIt() {
        Artist artist;
        Character actor = actorMesh();
        actor.track.cameras = film(m_scratch, {cameraAt(0)}, 3);
        open(artist, actor);
        artist.drop(m_scratch.write("take.trc", trcOf(actorMarkers(3))), &artist.window());
        QCOMPARE(artist.character().rig.markerBones.size(), 64U);
        QDir(m_scratch.path()).mkdir("skin");
        artist.choosingFile(m_scratch.filePath("skin"),
                            [&] { artist.click("Project the Video…"); });
        CHECK_SAYS(artist.lastMessage(), "Wrote 3 frames");
        QCOMPARE(artist.character().clips.at(0).colour.frames, m_scratch.filePath("skin"));
    }
};

const bool captureWindowSuite = addSuite<CaptureWindowTest>();

} // namespace furrow::test

#include "capture_window_test.moc"
