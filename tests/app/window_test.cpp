#include "model/base/files/file_access.h"
#include "model/character/rig/deform.h"
#include "model/character/stored/catalogue.h"
#include "model/project/storage/project_file.h"
#include "tests/app/artist.h"
#include "widgets/controls/preset_picker.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QDockWidget>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>
#include <QTabBar>
#include <QTableView>
#include <QWindow>

namespace furrow::test {

class WindowTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    QString m_toy = m_scratch.filePath("toy.furrow");

    static auto pressing(QMessageBox::StandardButton button) {
        return [button](QWidget& dialog) {
            QTest::mouseClick(static_cast<QMessageBox&>(dialog).button(button), Qt::LeftButton);
        };
    }

    static void typeInto(QWidget* parent, const QString& text) {
        auto* field = parent->findChild<QLineEdit*>();
        field->selectAll();
        QTest::keyClicks(field, text);
        QTest::keyClick(field, Qt::Key_Return);
        QTest::qWait(10);
    }

private Q_SLOTS:
    void initTestCase() { saveProject(toyCharacter(), m_toy, noProgress()); }
    void init() { QSettings().clear(); }

    void theWholeJobFromABareMesh() {
        Mesh raised = toyCharacter().mesh();
        raised.positions = posedPositions(toyCharacter(), {{{"raise"_id, 1.0F}}});
        m_scratch.writeObj("shapes/browUp.obj", raised);
        Artist artist;
        artist.open(m_scratch.writeObj("head.obj", toyCharacter().mesh()));
        artist.choosingFile(m_scratch.filePath("shapes"), [&] { artist.click("Add Shapes…"); });
        artist.choosingFile(m_scratch.write("lines.png", ridgeMap(256, 24)),
                            [&] { artist.choose("Wrinkle Normal Map…"); });
        artist.click("Add Zone");
        artist.drag({0.44, 0.3}, {0.56, 0.3});
        QCOMPARE(artist.character().zones.at(0).masks.size(), 1U);
        artist.press(Qt::Key_Q);

        artist.dragSlider("browUp", 1);
        QCOMPARE(artist.character().pose.weights.at("browUp"_id), 1.0F);
        const QImage smooth = artist.picture();
        auto* table = static_cast<QTableView*>(artist.control("Zone weights"));
        const QPoint cell = table->visualRect(table->model()->index(1, 0)).center();
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {}, cell);
        QTest::mouseDClick(table->viewport(), Qt::LeftButton, {}, cell);
        typeInto(table, "0,9");
        QCOMPARE(table->model()->index(0, 0).data().toString(), "0.90");
        const QImage wrinkled = artist.picture();
        const QRect brow(artist.pixel({0.44, 0.27}) * smooth.width() / artist.viewport()->width(),
                         smooth.size() / 14);
        const double change = meanDifference(wrinkled, smooth, brow);
        QVERIFY2(change > 0.008, qPrintable(QString::number(change)));

        QCOMPARE(artist.undoSteps(), 6); // shapes, map, zone, stroke, pose and weight
        const Character finished = artist.character();
        artist.press(QKeySequence::Undo);
        CHECK_BELOW(meanDifference(artist.picture(), smooth, brow), change / 3);
        for (int step = 0; step < 5; ++step) {
            artist.press(QKeySequence::Undo);
        }
        QVERIFY(artist.character().zones.empty() && artist.character().shapes.empty() &&
                !artist.window().isWindowModified());
        for (int step = 0; step < 6; ++step) {
            artist.press(QKeySequence(step % 2 == 0 ? "Ctrl+Y" : "Ctrl+Shift+Z"));
        }
        QVERIFY(artist.character() == finished);

        artist.choosingFile(m_scratch.filePath("job"), [&] { artist.press(QKeySequence::Save); });
        QVERIFY(!artist.window().isWindowModified());
        QDir(m_scratch.path()).mkdir("game");
        artist.choosingFile(m_scratch.filePath("game"),
                            [&] { artist.press(QKeySequence("Ctrl+E")); });
        QVERIFY(QFileInfo::exists(m_scratch.filePath("game/job.glb")));
        artist.press(QKeySequence::Undo); // of the choice of folder

        artist.open(m_toy);
        artist.open(m_scratch.filePath("job.furrow"));
        QVERIFY(artist.character() == finished);
        CHECK_BELOW(meanDifference(artist.picture(), wrinkled, brow), change / 3);
        QCOMPARE(ProjectFiles::recentFiles().mid(0, 2),
                 QStringList({m_scratch.filePath("job.furrow"), m_toy}));
    }

    void wrinklesFollowAStrokeAndEscapeTakesItBack() {
        Artist artist;
        artist.open(m_toy);
        artist.dragSlider("Wonder", 1);
        artist.press(Qt::Key_B);
        artist.press(Qt::Key_O);
        const Character before = artist.character();
        const QImage clean = artist.picture();
        const QRect chin(clean.width() * 47 / 100, clean.height() * 70 / 100, clean.width() / 40,
                         clean.height() / 25);
        artist.beginDrag({0.42, 0.72}, {0.58, 0.72});
        QVERIFY(meanDifference(artist.picture(), clean, chin) > 0.01);
        artist.press(Qt::Key_Escape);
        artist.endDrag({0.58, 0.72});
        QVERIFY(artist.character() == before);

        artist.press(Qt::Key_E);
        artist.drag({0.45, 0.3}, {0.55, 0.3});
        QVERIFY(artist.character().zones != before.zones);
        QCOMPARE(artist.studio().history().undoText(), "Erase Brow");
    }

    void slidersTakeTypedNumbersAndResetOnDoubleClick() {
        Artist artist;
        artist.open(m_toy);
        QWidget* gloss = artist.control("skin.gloss");
        QTest::mouseClick(gloss, Qt::LeftButton, {}, {gloss->width() - 10, 8});
        typeInto(gloss, "0.625");
        QCOMPARE(artist.character().settings[setting::skinGloss], 0.625F);
        QWidget* samples = artist.control("Samples");
        QTest::keyClick(samples, Qt::Key_Return);
        typeInto(samples, "3");
        QVERIFY(artist.control("Samples")->findChild<QLineEdit*>() == nullptr);
        QTest::mouseClick(artist.control("skin.gloss"), Qt::LeftButton, {}, {10, 8});
        QTest::mouseDClick(gloss, Qt::LeftButton, {}, {10, 8});
        QCOMPARE(artist.character().settings[setting::skinGloss], mainGloss);

        QTest::keyClicks(artist.control("Filter"), "WID");
        QVERIFY(artist.control("widen")->isVisible() && !artist.control("raise")->isVisible());
    }

    void everySettingHasAControlAndEveryControlATooltip() {
        Artist artist;
        artist.open(m_toy);
        for (const SettingSpec& spec : allSettings()) {
            QVERIFY2(artist.window().findChild<QWidget*>(spec.key) != nullptr,
                     qPrintable(spec.key));
        }
        for (const QDockWidget* dock : artist.window().findChildren<QDockWidget*>()) {
            for (const QWidget* widget : dock->widget()->findChildren<QWidget*>()) {
                const bool isOurs =
                    !widget->accessibleName().isEmpty() && !widget->inherits("QAbstractItemView");
                QVERIFY2(!isOurs || !widget->toolTip().isEmpty(),
                         qPrintable(widget->accessibleName()));
            }
        }
    }

    void theMouseMovesTheCameraTheLightsAndTheFocus() {
        Artist artist;
        artist.open(m_toy);
        const Camera start = artist.studio().camera();
        artist.drag({0.5, 0.5}, {0.4, 0.5});
        QVERIFY(artist.studio().camera().azimuth > 5);
        artist.drag({0.5, 0.5}, {0.6, 0.6}, Qt::MiddleButton);
        artist.drag({0.5, 0.5}, {0.6, 0.5}, Qt::RightButton, Qt::AltModifier);
        QVERIFY(artist.studio().camera().target != start.target &&
                artist.studio().camera().span < start.span);
        artist.press(Qt::Key_F);
        QVERIFY(artist.studio().camera().target == start.target &&
                artist.studio().camera().span == start.span);
        QCOMPARE(artist.undoSteps(), 0);

        artist.drag({0.5, 0.5}, {0.7, 0.5}, Qt::RightButton, Qt::ShiftModifier);
        QVERIFY(artist.character().settings[setting::lightingRotation] > 10);
        artist.press(Qt::Key_D);
        artist.drag({0.5, 0.3}, {0.5, 0.3});
        QVERIFY(artist.character().focusPoint.value_or(QVector3D()).z() > 50);
        artist.press(Qt::Key_T);
        artist.drag({0.5, 0.5}, {0.8, 0.2});
        QCOMPARE(artist.character().settings[setting::gazeMode], Gaze::Target);
        QVERIFY(artist.character().gazeTarget.x() > 0 && artist.character().gazeTarget.y() > 0);
        QCOMPARE(artist.undoSteps(), 3);
    }

    void theSplitViewShowsTheStoredLookOnTheLeft() {
        Artist artist({Backend::Vulkan});
        artist.open(m_toy);
        const QImage before = artist.picture();
        artist.press(Qt::Key_C);
        artist.dragSlider("camera.exposure", 0.1);
        artist.control("Zones");
        const QImage split = artist.picture();
        const QRect left(split.width() * 4 / 10, split.height() / 3, split.width() / 12,
                         split.height() / 3);
        CHECK_BELOW(meanDifference(split, before, left), 0.02);
        QVERIFY(meanDifference(split, before, left.translated(split.width() / 8, 0)) > 0.1);
    }

    void ownPresetsJoinTheMenuAndStillsRenderInTheBackground() {
        Artist artist;
        artist.open(m_toy);
        artist.dragSlider("skin.gloss", 0.6);
        const Settings tuned = artist.character().settings;
        auto* picker = artist.window().findChild<QDockWidget*>("Skin")->findChild<PresetPicker*>();
        picker->saveAs("Mine");
        artist.press(QKeySequence::Undo);
        Q_EMIT picker->findChild<QMenu*>()->aboutToShow();
        artist.choose("Mine", picker);
        QVERIFY(artist.character().settings == tuned);

        for (const char* name : {"Width", "Height", "Samples"}) {
            artist.dragSlider(name, 0);
        }
        artist.choosingFile(m_scratch.filePath("still.png"),
                            [&] { artist.click("Render to File…"); });
        QCOMPARE(QImage(m_scratch.filePath("still.png")).size(), QSize(16, 16));
    }

    void aBadFileLeavesTheDocumentAlone() {
        Artist artist;
        artist.drop(m_toy, &artist.window());
        QVERIFY(artist.character() == toyCharacter());
        artist.drop(m_scratch.write("cut.obj", QByteArray("v 1 2 3\nv 1")), artist.viewport());
        CHECK_SAYS(artist.lastMessage(), "cut.obj: It is cut short");
        m_scratch.writeObj("wrong/small.obj", planeCharacter().mesh());
        artist.drop(m_scratch.filePath("wrong"), artist.viewport());
        CHECK_SAYS(artist.lastMessage(), "small.obj: This shape has 4 vertices");
        QVERIFY(artist.character() == toyCharacter());
    }

    void anImplausibleSizeCanBeMendedFromTheMessage() {
        Artist artist;
        artist.open(m_scratch.writeObj("giant.obj", toyCharacter().mesh(), 40));
        QWidget* messages = artist.window().findChild<QDockWidget*>("Messages")->widget();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        QTest::mouseClick(messages->findChild<QAbstractButton*>(), Qt::LeftButton);
        CHECK_NEAR(artist.character().surface->bounds().size().y(), 240, 30);
    }

    void unsavedWorkIsAskedAbout() {
        const QString path = m_scratch.filePath("asked.furrow");
        saveProject(toyCharacter(), path, noProgress());
        Artist artist;
        artist.open(path);
        artist.dragSlider("raise", 1);
        artist.answering(pressing(QMessageBox::Cancel), [&] { artist.window().close(); });
        QVERIFY(artist.window().isVisible());
        artist.answering(pressing(QMessageBox::Save), [&] { artist.window().close(); });
        QVERIFY(!artist.window().isVisible());
        QCOMPARE(openProject(path, noProgress()).pose.weights.at("raise"_id), 1.0F);
    }

    void aSaveDuringAnOpenWritesTheOldCharacter() {
        const QString path = m_scratch.filePath("first.furrow");
        saveProject(toyCharacter(), path, noProgress());
        Artist artist;
        artist.open(path);
        artist.window().files().open(m_scratch.writeObj("second.obj", planeCharacter().mesh()));
        artist.window().files().save();
        artist.waitForWork();
        QVERIFY(openProject(path, noProgress()) == toyCharacter());
        QCOMPARE(artist.studio().document().path(), "");
    }

    void theLayoutIsRememberedAndCanBeReset() {
        {
            Artist artist;
            artist.window().findChild<QDockWidget*>("Zone Weights")->close();
            static_cast<QTabBar*>(artist.control("workspaces"))->setCurrentIndex(2);
            artist.window().close();
        }
        Artist artist;
        auto* tabs = static_cast<QTabBar*>(artist.control("workspaces"));
        QCOMPARE(tabs->tabText(tabs->currentIndex()), "Look");
        tabs->setCurrentIndex(1);
        QVERIFY(artist.window().findChild<QDockWidget*>("Zone Weights")->isHidden());
        artist.choose("Reset the Layout");
        QVERIFY(artist.window().findChild<QDockWidget*>("Zone Weights")->isVisible());
    }

    void withNoBackEndTheRestStillWorks() {
        Artist artist(std::vector<Backend>(systemBackends().front() == Backend::OpenGl ? 1 : 0,
                                           Backend::Direct3D11));
        QVERIFY(artist.viewport() == nullptr);
        CHECK_SAYS(artist.lastMessage(), "Everything else still works");
        artist.open(m_toy);
        artist.dragSlider("Wonder", 1);
        artist.choosingFile(m_scratch.filePath("blind.furrow"), [&] { artist.choose("Save As"); });
        QVERIFY(openProject(m_scratch.filePath("blind.furrow"), noProgress()) ==
                artist.character());
    }
};

const bool windowSuite = addSuite<WindowTest>();

} // namespace furrow::test

#include "window_test.moc"
