#include "model/base/core/names.h"
#include "model/capture/scans/points_file.h"
#include "model/project/storage/project_file.h"
#include "tests/app/artist.h"
#include "tests/support/scanned.h"
#include "widgets/capture/scans/scan_stage.h"
#include "widgets/capture/scans/scan_window.h"

#include <QListWidget>
#include <QScreen>
#include <QSettings>

namespace furrow::test {

/// The Scans workspace, in the real window.
class ScansTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    const Actor m_actor = surprisedActor();

    static ScanWindow* view(Artist& artist, ScanSide side) {
        return artist.window().scanStage().view(side);
    }
    static const ExpressionScan& scanOf(Artist& artist) {
        return artist.character().scans.expressions.at(0);
    }

    static void settle(Artist& artist) {
        artist.waitForWork();
        QVERIFY(QTest::qWaitFor(
            [&] {
                return !artist.studio().scans().isLoading() &&
                       std::ranges::all_of(scanSides, [&](ScanSide side) {
                           return view(artist, side) != nullptr && view(artist, side)->isSettled();
                       });
            },
            patience));
    }

    void begin(Artist& artist) const {
        saveProject(actorMesh(), m_scratch.filePath("a.furrow"), noProgress());
        artist.open(m_scratch.filePath("a.furrow"));
        artist.drop(m_scratch.filePath("scans"), &artist.window());
        settle(artist);
    }

    static QPoint pixelOf(Artist& artist, ScanSide side, QVector2D place) {
        return view(artist, side)->lens().pixelOf(place).value().toPoint();
    }

    static void clickOn(Artist& artist, ScanSide side, QVector2D place,
                        Qt::KeyboardModifiers keys = {}) {
        QTest::mouseClick(view(artist, side), Qt::LeftButton, keys, pixelOf(artist, side, place));
    }

    static void dragOn(Artist& artist, ScanSide side, QVector2D from, QVector2D to,
                       Qt::MouseButton button = Qt::LeftButton) {
        const QPoint end = pixelOf(artist, side, to);
        QTest::mousePress(view(artist, side), button, {}, pixelOf(artist, side, from));
        QTest::mouseMove(view(artist, side), end);
        QTest::mouseRelease(view(artist, side), button, {}, end);
    }

    static QImage shown(Artist& artist, ScanSide side) {
        settle(artist);
        return view(artist, side)->screen()->grabWindow(view(artist, side)->winId()).toImage();
    }

    void markAndUpdate(Artist& artist) const {
        for (const PointPair& pair : m_actor.pairs()) {
            clickOn(artist, ScanSide::Target, pair.target);
        }
        artist.click("Update");
        settle(artist);
    }

private Q_SLOTS:
    void initTestCase() {
        writeScan(m_scratch, "scans/neutral", Actor().scan());
        writeScan(m_scratch, "scans/awe", m_actor.scan());
    }

    void init() { QSettings().clear(); }

    void fromClicksToAWrinkledCharacter() {
        Artist artist;
        begin(artist);
        artist.click("Update");
        artist.waitForWork();
        CHECK_SAYS(artist.lastMessage(), "At least three point pairs");

        const PointPairs truth = m_actor.pairs();
        clickOn(artist, ScanSide::Source, m_actor.placeOf({0.6F, 0.7F}));
        markAndUpdate(artist);
        QCOMPARE(scanOf(artist).marks.pairs.size(), truth.size() + 1);
        CHECK_BELOW((scanOf(artist).marks.pairs[0].target - QVector2D(0.6F, 0.7F)).length(), 0.005);
        CHECK_BELOW((scanOf(artist).marks.pairs[4].source - truth[3].source).length(), 0.005);
        CHECK_BELOW(flowError(*scanOf(artist).match.value().flow, m_actor, 0.99), 0.3);
        CHECK_SAYS(static_cast<QListWidget*>(artist.control("Scan list"))->item(1)->text(),
                   "% matched");

        const Character before = artist.character();
        const int steps = artist.undoSteps();
        artist.click("Add to Character");
        artist.waitForWork();
        QCOMPARE(artist.undoSteps(), steps + 1);
        QCOMPARE(namesOf(artist.character().shapes) + namesOf(artist.character().layers),
                 QStringList({"awe", "awe"}));
        QVERIFY(!artist.character().zones.empty() && artist.viewport()->isVisible());

        artist.studio().player().stop();
        artist.dragSlider("awe", 0.95);
        const QImage wrinkled = artist.picture();
        artist.document().edit("Mute", [](Character& character) { character.zones.clear(); });
        QVERIFY(meanDifference(wrinkled, artist.picture()) > 1e-4);
        artist.press(QKeySequence::Undo);
        artist.studio().selectZone(0);
        artist.press(Qt::Key_B); // its hint names the zone that is about to go
        artist.studio().history().setIndex(steps);
        QVERIFY(artist.character() == before);
    }

    void pointsAreMovedPinnedFlaggedAndRemoved() {
        Artist artist;
        begin(artist);
        markAndUpdate(artist);
        artist.press(Qt::Key_1);
        const auto pairs = [&] { return scanOf(artist).marks.pairs; };
        const int steps = artist.undoSteps();
        dragOn(artist, ScanSide::Source, pairs()[2].source, {0.52F, 0.25F});
        CHECK_BELOW((pairs()[2].source - QVector2D(0.52F, 0.25F)).length(), 0.008);
        QVERIFY(artist.undoSteps() == steps + 1 && !scanOf(artist).isUpToDate());
        CHECK_SAYS(static_cast<QListWidget*>(artist.control("Pair list"))->item(2)->text(),
                   "folds");
        artist.press(QKeySequence::Undo);
        QVERIFY(scanOf(artist).isUpToDate());

        clickOn(artist, ScanSide::Target, pairs()[0].target, Qt::ShiftModifier);
        QVERIFY(pairs()[0].isPinned);
        clickOn(artist, ScanSide::Target, pairs()[1].target, Qt::ControlModifier);
        clickOn(artist, ScanSide::Target, pairs()[1].target);
        artist.press(QKeySequence::Delete);
        QCOMPARE(pairs().size(), 2U);

        const QPoint forehead = pixelOf(artist, ScanSide::Target, {0.6F, 0.2F});
        QTest::mousePress(view(artist, ScanSide::Target), Qt::LeftButton, {}, forehead);
        artist.press(QKeySequence::Delete);
        QTest::mouseRelease(view(artist, ScanSide::Target), Qt::LeftButton, {}, forehead);
        QCOMPARE(pairs().size(), 2U);

        const PointPairs kept = pairs();
        artist.choosingFile(m_scratch.filePath("kept.json"),
                            [&] { artist.choose("Write a Points File"); });

        clickOn(artist, ScanSide::Target, {0.4F, 0.2F});
        artist.choosingFile(m_scratch.filePath("kept.json"),
                            [&] { artist.choose("Read a Points File"); });
        QVERIFY(pairs() == kept);
    }

    void theViewsShowTheScansThroughOneCamera() {
        Artist artist;
        begin(artist);
        const QVector2D cheek(0.62F, 0.62F);
        artist.press(Qt::Key_B);
        dragOn(artist, ScanSide::Source, cheek, {0.66F, 0.62F});
        const Shared<Mask> mask = scanOf(artist).marks.maskOn(ScanSide::Source);
        QVERIFY(mask && mask->sample(0.64F, 0.62F) == 1 && mask->sample(0.4F, 0.62F) == 0 &&
                !scanOf(artist).marks.maskOn(ScanSide::Target));
        const QColor masked = shown(artist, ScanSide::Source)
                                  .pixelColor(pixelOf(artist, ScanSide::Source, {0.61F, 0.62F}));
        QVERIFY(masked.blue() > masked.red());

        // Orbiting the target turns the source too, until its masked cheek is behind the other.
        dragOn(artist, ScanSide::Target, {0.4F, 0.5F}, {0.6F, 0.5F}, Qt::RightButton);
        dragOn(artist, ScanSide::Target, {0.25F, 0.5F}, {0.45F, 0.5F}, Qt::RightButton);
        ScanLens& lens = view(artist, ScanSide::Source)->lens();
        QVERIFY(!lens.pixelOf({0.64F, 0.62F}));
        const QPointF behind = lens.projection()
                                   .pixelOf(lens.portrait()->pointAt({0.64F, 0.62F}, false).value())
                                   .value();
        const QColor skin = shown(artist, ScanSide::Source).pixelColor(behind.toPoint());
        QVERIFY(skin.red() > skin.blue() + 20);
    }

    void everyWayOfLookingChangesThePicture() {
        Artist artist;
        begin(artist);
        markAndUpdate(artist);
        artist.press(Qt::Key_M);
        std::vector<QImage> pictures;
        for (const Qt::Key key : {Qt::Key_1, Qt::Key_2, Qt::Key_3, Qt::Key_5, Qt::Key_6, Qt::Key_7,
                                  Qt::Key_N, Qt::Key_V}) {
            artist.press(key);
            const QImage picture = shown(artist, ScanSide::Source);
            for (const QImage& other : pictures) {
                QVERIFY(meanDifference(picture, other, picture.rect().adjusted(0, 40, 0, 0)) >
                        1e-3);
            }
            pictures.push_back(picture);
        }
        artist.press(Qt::Key_4);
        const QImage first = shown(artist, ScanSide::Source);
        QVERIFY(QTest::qWaitFor(
            [&] { return meanDifference(first, shown(artist, ScanSide::Source)) > 1e-3; },
            patience));
    }

    void aMissingScanIsRelinkedAndAnotherMeshKeepsTheScans() {
        Artist artist;
        begin(artist);
        markAndUpdate(artist);
        artist.window().files().save();
        artist.waitForWork();
        QVERIFY(QDir(m_scratch.path()).rename("scans", "elsewhere"));
        const auto back = qScopeGuard([&] { QDir(m_scratch.path()).rename("elsewhere", "scans"); });
        artist.open(m_scratch.filePath("a.furrow"));
        settle(artist);
        CHECK_SAYS(artist.studio().scans().excuse(ScanSide::Source), "There is no such scan");
        artist.choosingFile(m_scratch.filePath("elsewhere/awe"),
                            [&] { artist.choose("Relink to a Folder"); });
        settle(artist);
        QVERIFY(scanOf(artist).isUpToDate() && artist.studio().scans().comparison() != nullptr);

        artist.window().files().save();
        artist.waitForWork();
        artist.open(m_scratch.writeObj("finer.obj", actorMesh(50).mesh()));
        QVERIFY(artist.character().name == "finer" && scanOf(artist).isUpToDate() &&
                artist.studio().document().isModified());
    }
};

const bool scansSuite = addSuite<ScansTest>();

} // namespace furrow::test

#include "scans_test.moc"
