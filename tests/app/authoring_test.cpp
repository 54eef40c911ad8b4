#include "model/base/core/names.h"
#include "model/character/rig/deform.h"
#include "model/project/storage/project_file.h"
#include "tests/app/artist.h"
#include "tests/support/wrinkled.h"
#include "widgets/character/dope_sheet.h"
#include "widgets/viewport/uv_view.h"

#include <QComboBox>
#include <QElapsedTimer>
#include <QSettings>
#include <QTabletEvent>
#include <QTreeWidget>
#include <QWindow>

namespace furrow::test {

/// The wrinkle tools, the drivers' panels and the timeline, in the real window.
class AuthoringTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    QString saved(const Character& character) const {
        saveProject(character, m_scratch.filePath("a.furrow"), noProgress());
        return m_scratch.filePath("a.furrow");
    }

    /// A plane with one unpainted zone, which fills the middle of the viewport.
    void openPlane(Artist& artist) const {
        Character plane = planeCharacter(10);
        plane.shapes = {squeezeShape(plane, "pinch", {}, 25, {0, 1, 0}, 0.15F)};
        plane.layers = {{"Lines"}};
        plane.zones = {{.name = "Zone", .weights = {{"pinch"_id, 1}}}};
        artist.open(saved(plane));
        artist.studio().setCamera({{}, 0, 0, 100});
    }

    /// The share of the viewport at which a point of that plane shows.
    static QPointF over(Artist& artist, float x, float y) {
        const QSizeF size = artist.viewport()->size();
        const QPointF pixel =
            Projection(artist.studio().camera(), artist.character().settings, size)
                .pixelOf({x, y, 0})
                .value();
        return {pixel.x() / size.width(), pixel.y() / size.height()};
    }

    static float paintAt(Artist& artist, float x, float y) {
        const Shared<Mask> mask = pictureOn(artist.character().zones[0].masks, {});
        return mask ? mask->sample(0.5F + x / 100, 0.5F - y / 100) : 0;
    }

    static void click(Artist& artist, QPointF share, Qt::KeyboardModifiers keys = {}) {
        artist.drag(share, share, Qt::LeftButton, keys);
    }

    static void pickItem(Artist& artist, const QString& box, int index) {
        auto* combo = static_cast<QComboBox*>(artist.control(box));
        combo->setCurrentIndex(index);
        Q_EMIT combo->activated(index);
    }

private Q_SLOTS:
    void init() { QSettings().clear(); }

    void oneButtonGrowsWrinklesAndAClickPlaysAZone() {
        Artist artist;
        openPlane(artist);
        const Character bare = artist.character();
        artist.click("Auto-Wrinkle");
        artist.waitForWork();
        QVERIFY(artist.character().layers.back().creases->size() > 5);
        QCOMPARE(artist.undoSteps(), 1);

        artist.studio().player().stop();
        auto* tree = static_cast<QTreeWidget*>(artist.control("Layers and zones"));
        const QRect row = tree->visualItemRect(tree->topLevelItem(1)->child(0));
        QTest::mouseClick(tree->viewport(), Qt::LeftButton, {}, row.center());
        QTRY_COMPARE(valueOf(artist.character().pose.weights, "pinch"_id), 1.0F);
        QCOMPARE(artist.undoSteps(), 1);
        artist.click("Solo");
        QVERIFY(artist.studio().scene().character.zones[0].isMuted &&
                !artist.character().zones[0].isMuted);
        tree->currentItem()->setCheckState(0, Qt::Unchecked);
        QVERIFY(artist.character().zones[1].isMuted);
        artist.studio().history().setIndex(0);
        QVERIFY(artist.studio().document().committed() == bare);
    }

    void brushesMirrorGoStraightTrailAndStopAtTheirOpacity() {
        Artist artist;
        openPlane(artist);
        artist.press(Qt::Key_B);
        artist.press(Qt::Key_X);
        artist.studio().changeEditor([](EditorState& editor) {
            editor.maskBrush = {10, 0.5F, 1, 1, 0.5F};
        });
        click(artist, over(artist, 30, 30));
        click(artist, over(artist, 30, -30), Qt::ShiftModifier);
        CHECK_NEAR(paintAt(artist, 30, 0), 0.5, 0.001);
        CHECK_NEAR(paintAt(artist, -30, 0), 0.5, 0.001);
        artist.press(Qt::Key_X);
        artist.press(Qt::Key_L);
        artist.drag(over(artist, 0, 30), over(artist, 0, -30));
        QVERIFY(paintAt(artist, 0, 0) > 0.4F && paintAt(artist, 0, -32) == 0);

        artist.press(QKeySequence("Ctrl+I"));
        artist.waitForWork();
        QCOMPARE(paintAt(artist, 15, 0), 1.0F);
        artist.press(QKeySequence("Shift+G"));
        artist.studio().changeEditor([](EditorState& editor) { editor.maskBrush.opacity = 1; });
        artist.drag(over(artist, 15, 20), over(artist, 15, -20), Qt::LeftButton,
                    Qt::ControlModifier);
        CHECK_NEAR(paintAt(artist, 15, 10), 0.25, 0.03);
        artist.press(Qt::Key_G);
        click(artist, over(artist, 0, 0));
        QVERIFY(artist.character().zones[0].masks.at({})->isAll(1));
        QCOMPARE(artist.undoSteps(), 6);
    }

    void theUvViewPaintsWithThePensPressure() {
        Artist artist;
        openPlane(artist);
        artist.press(Qt::Key_U);
        artist.press(Qt::Key_B);
        auto* view = static_cast<UvView*>(artist.control("UV view"));
        const QRectF tile = view->areaOf({});
        const QPointF at = tile.topLeft() + QPointF(0.75, 0.25) * tile.width();
        QTabletEvent pen(QEvent::TabletPress, QPointingDevice::primaryPointingDevice(), at, at, 0.4,
                         0, 0, 0, 0, 0, {}, Qt::LeftButton, Qt::LeftButton);
        QCoreApplication::sendEvent(view, &pen);
        QTest::mouseClick(view, Qt::LeftButton, {}, at.toPoint());
        CHECK_NEAR(paintAt(artist, 25, 25), 0.4 * Brush().flow, 0.001);

        artist.press(Qt::Key_W);
        QTest::mousePress(view, Qt::LeftButton, {}, tile.center().toPoint());
        QTest::mouseMove(view, at.toPoint());
        QTest::mouseRelease(view, Qt::LeftButton, {}, at.toPoint());
        CHECK_NEAR(length(artist.character().layers[0].creases->at(0).points.back().position -
                          QVector3D(25, 25, 0)),
                   0, 1);
    }

    void aDrawnCreaseShowsAndStaysEditable() {
        Artist artist;
        openPlane(artist);
        artist.press(Qt::Key_W);
        const QImage smooth = artist.picture();
        artist.drag(over(artist, -30, 0), over(artist, 30, 0));
        const auto crease = [&] { return artist.character().layers[0].creases->at(0); };
        CHECK_NEAR(crease().points.front().position.x(), -30, 0.5);
        click(artist, over(artist, 0, 30)); // on nothing, which lets go of it
        QVERIFY(artist.studio().crease() == nullptr);
        QVERIFY(meanDifference(artist.picture(), smooth,
                               QRect(smooth.rect().center() - QPoint(20, 5), QSize(40, 10))) >
                0.02);

        click(artist, over(artist, 5, 0));
        artist.dragSlider("creaseDepth", 0.6);
        QVERIFY(crease().depth > 1);
        artist.drag(over(artist, 30, 0), over(artist, 30, 20));
        CHECK_NEAR(crease().points.back().position.y(), 20, 0.5);
        const std::size_t count = crease().points.size();
        click(artist, over(artist, -23, 0), Qt::ControlModifier);
        QCOMPARE(crease().points.size(), count + 1);
        artist.press(QKeySequence::Delete);
        QVERIFY(artist.character().layers[0].creases->empty());
        QCOMPARE(artist.undoSteps(), 5);
    }

    void escapeTakesBackAStrokeOfAnyTool() {
        Artist artist;
        openPlane(artist);
        artist.press(Qt::Key_H);
        artist.drag(over(artist, -10, 0), over(artist, 10, 0));
        artist.press(Qt::Key_B);
        artist.drag(over(artist, -10, 0), over(artist, 10, 0));
        const Character before = artist.character();
        for (const char* key : {"B", "E", "S", "G", "Shift+G", "W", "H", "Shift+S", "Shift+E"}) {
            artist.press(QKeySequence(key));
            artist.beginDrag(over(artist, 0, 15), over(artist, 0, -15));
            QVERIFY2(artist.character() != before, key);
            artist.press(Qt::Key_Escape);
            artist.endDrag(over(artist, 0, -15));
            QVERIFY2(artist.character() == before, key);
        }
        QCOMPARE(artist.undoSteps(), 2);
    }

    void bonesArePosedInTheViewportAndDriveAZoneFromItsPanel() {
        Character limb = limbCharacter();
        limb.layers = {{"Folds"}};
        limb.zones = {{"Knee"}};
        Artist artist;
        artist.open(saved(limb));
        artist.studio().setCamera({{0, -300, 0}, 0, 0, 800});
        artist.press(Qt::Key_P);
        artist.drag(over(artist, 0, -550), over(artist, 250, -300));
        CHECK_NEAR(length(artist.character().pose.rotations.at("Lower"_id) - QVector3D(0, 0, 90)),
                   0, 1.5);

        for (const auto& kind : driverKinds) {
            pickItem(artist, "Driven by", int(kind.value));
            QCOMPARE(kindOf(artist.character().zones[0].driver), kind.value);
        }
        pickItem(artist, "Driven by", int(DriverKind::Hinge));
        artist.dragSlider("Tightest angle", 0);
        CHECK_NEAR(
            weightIn(artist.character(), artist.character().zones[0], artist.character().pose), 0.5,
            0.02);
        QWidget* curve = artist.control("Response curve");
        QTest::mouseClick(curve, Qt::LeftButton, {}, {curve->width() / 2, 6});
        CHECK_NEAR(
            weightIn(artist.character(), artist.character().zones[0], artist.character().pose), 1,
            0.04);
    }

    void posesAreKeyedMovedAndPlayedByTheClock() {
        Artist artist;
        openPlane(artist);
        artist.click("New clip");
        auto* tile = static_cast<DopeSheet*>(artist.control("Keys"));
        const auto place = [&](float time) { return tile->placeOf(0, time).toPoint(); };
        QTest::mouseClick(tile->viewport(), Qt::LeftButton, {}, {place(2).x(), 3});
        artist.dragSlider("pinch", 1);
        artist.press(Qt::Key_K);
        artist.control("Keys");
        QTest::mousePress(tile->viewport(), Qt::LeftButton, {}, place(2));
        QTest::mouseMove(tile->viewport(), place(3));
        QTest::mouseRelease(tile->viewport(), Qt::LeftButton, {}, place(3));
        QCOMPARE(keyTimes(artist.character().clips[0], {}), std::vector<float>({0, 3}));

        Player& player = artist.studio().player();
        player.seek(0);
        const int steps = artist.undoSteps();
        QElapsedTimer clock;
        clock.start();
        player.setLoops(false);
        player.setPlaying(true);
        QTest::qSleep(600); // as if one frame took this long
        QTRY_VERIFY(player.time() > 0);
        QVERIFY(player.time() >= 0.59F && player.time() <= float(clock.elapsed() + 1) / 1000);
        QCOMPARE(artist.character().pose, poseAt(*player.clip(), player.time()));
        artist.press(Qt::Key_Space);
        QVERIFY(!player.isPlaying());
        QCOMPARE(artist.undoSteps(), steps);
    }

    void theSelectionAndATypedNumberDoNotPassToAnotherZone() {
        Artist artist;
        artist.open(saved(wrinkledToy()));
        artist.studio().selectZone(3);
        QTest::keyClick(artist.control("Tightest angle"), Qt::Key_7);
        artist.document().edit(
            "Remove", [](Character& character) { character.zones.erase(character.zones.begin()); });
        QCOMPARE(artist.studio().zone()->name, "Hinge joint");
        artist.studio().selectZone(0);
        QTest::qWait(20);
        QCOMPARE(artist.undoSteps(), 1);
    }

    void aDroppedTakeBecomesAClipAndSaysWhatIsUnmatched() {
        Artist artist;
        openPlane(artist);
        artist.drop(
            m_scratch.write(
                "scene.csv",
                QByteArray("Timecode,Pinch,TongueOut\n01:00:00:00,0.5,0\n01:00:00:30,1,1\n")),
            &artist.window());
        QCOMPARE(namesOf(artist.character().clips), QStringList{"scene"});
        QCOMPARE(artist.character().pose.weights.at("pinch"_id), 0.5F);
        CHECK_SAYS(artist.lastMessage(), "TongueOut");
        artist.press(QKeySequence::Undo);
        QTRY_COMPARE(artist.character().pose, Pose());
    }
};

const bool authoringSuite = addSuite<AuthoringTest>();

} // namespace furrow::test

#include "authoring_test.moc"
