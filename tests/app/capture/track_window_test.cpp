#include "model/project/storage/project_file.h"
#include "model/rigging/fit/vertex_cache.h"
#include "tests/app/artist.h"
#include "tests/support/filmed.h"
#include "widgets/capture/scans/scan_jobs.h"
#include "widgets/capture/track/video_view.h"
#include "widgets/studio/track_controller.h"

#include <QSettings>

namespace furrow::test {

class TrackWindowTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    void openShoot(Artist& artist) const {
        artist.open(m_scratch.filePath("actor.furrow"));
        artist.drop(m_scratch.filePath("cameras.json"), &artist.window());
        QTRY_VERIFY_WITH_TIMEOUT(!artist.studio().track().still(0, 0).pixels.isNull(), patience);
    }

private Q_SLOTS:
    void initTestCase() {
        Character actor = scannedActor(m_scratch);
        actor.scans.expressions[0].marks.pairs = surprisedActor().pairs();
        saveProject(actor, m_scratch.filePath("actor.furrow"), noProgress());
        film(m_scratch, {cameraAt(-20), cameraAt(20)}, 10);
    }

    void cleanup() { QSettings().remove("layout"); }

    void clicksInTheVideoPlaceTheHead() {
        Artist artist;
        openShoot(artist);
        artist.click("Align the Head");
        auto* view = dynamic_cast<VideoView*>(artist.control("Video view"));
        const QImage bare = view->grab().toImage();
        QPoint last;
        for (const Landmark& landmark : headLandmarks(artist.character())) {
            const QVector2D place = cameraAt(-20).placeOf(truthOf({})[landmark.vertex]);
            const QRectF area = view->pictureRect();
            last = (area.topLeft() + QPointF(place.x() * area.width(), place.y() * area.height()))
                       .toPoint();
            QTest::mouseClick(view, Qt::LeftButton, {}, last);
        }
        QCOMPARE(artist.undoSteps(), 6);
        const QMatrix4x4 head = clickedHead(artist.character(), *artist.studio().track().footage())
                                    .value_or(QMatrix4x4() * 0);
        CHECK_BELOW(length(head.map(QVector3D(0, 0, 90)) - QVector3D(0, 0, 90)), 15);
        QVERIFY(meanDifference(view->grab().toImage(), bare) > 0.003);
        QTest::mouseClick(view, Qt::RightButton, {}, last);
        QCOMPARE(artist.character().track.clicks.size(), 4U);
        artist.click("Clear Points");
        QVERIFY(artist.character().track.clicks.empty());
    }

    void trackingIsOneStepThatPlaysBlendsAndExports() {
        Artist artist;
        openShoot(artist);
        updateAllScans(artist.studio());
        artist.waitForWork();
        bakeScans(artist.studio(), 256, false);
        artist.waitForWork();
        const Character before = artist.studio().document().committed();
        TrackController& controller = artist.studio().track();
        artist.click("Track");
        artist.click("Track"); // which is Cancel by now
        QTRY_VERIFY_WITH_TIMEOUT(!controller.isTracking(), patience);
        QVERIFY(artist.studio().document().committed() == before);
        artist.click("Track");
        QTRY_VERIFY_WITH_TIMEOUT(!controller.isTracking(), patience);
        CHECK_SAYS(artist.lastMessage(), "Tracked 10 frames");

        artist.studio().changeEditor(
            [](EditorState& editor) { editor.view = DebugView::Wrinkles; });
        const QImage calm = artist.picture();
        QWidget* plot = artist.control("Confidence plot");
        QTest::mouseClick(plot, Qt::LeftButton, {}, {plot->width() - 6, 30});
        QCOMPARE(controller.shownFrame(), 9);
        QVERIFY(meanDifference(artist.picture(), calm) > 0.0005);

        QDir(m_scratch.path()).mkpath("caches");
        artist.choosingFile(m_scratch.filePath("caches"), [&] { artist.click("Export PC2…"); });
        CHECK_BELOW(
            meanDistance(
                openVertexCache(m_scratch.filePath("caches/world.pc2"), noProgress()).frame(9),
                truthOf(performing(9))),
            0.4);
        artist.click("Use in Rig");
        QCOMPARE(artist.character().rig.source.clip, artist.character().track.clip);
        artist.press(QKeySequence::Undo);
        artist.press(QKeySequence::Undo);
        QVERIFY(artist.studio().document().committed() == before);
    }

    void aMissingVideoIsNamed() {
        Artist artist;
        artist.open(m_scratch.filePath("actor.furrow"));
        artist.drop(writeCameras(m_scratch, "missing.json", {cameraAt(7)}), &artist.window());
        QTRY_VERIFY_WITH_TIMEOUT(artist.studio().track().failure().contains("camera7"), patience);
        QTRY_VERIFY(!artist.control("Track")->isEnabled());
    }
};

const bool trackWindowSuite = addSuite<TrackWindowTest>();

} // namespace furrow::test

#include "track_window_test.moc"
