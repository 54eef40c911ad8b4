#include "model/authoring/operations/zone_operations.h"
#include "model/base/files/file_access.h"
#include "model/rigging/operations/marker_operations.h"
#include "tests/app/artist.h"
#include "tests/app/program.h"
#include "tests/support/suite.h"
#include "widgets/help/commands.h"
#include "widgets/project/start_screen.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QDockWidget>
#include <QLineEdit>
#include <QSettings>
#include <QTextBlock>
#include <QTextBrowser>
#include <QToolButton>
#include <QTreeWidget>

namespace furrow::test {

class KeyboardTest : public QObject {
    Q_OBJECT

    static void openAll(Artist& artist) {
        artist.studio().open(
            openProject(FURROW_SOURCE_DIR "/tests/data/format6.furrow", noProgress()), {});
    }

    static void find(Artist& artist, const QString& words) {
        artist.press(QKeySequence("Ctrl+K"));
        QWidget* search = artist.control("Search");
        QTest::keyClicks(search, words);
        QTest::keyClick(search, Qt::Key_Return);
        QTest::qWait(50);
    }

    /// As against a label, a container, or a piece of another control.
    static bool isControl(const QWidget& widget) {
        for (const QWidget* above = widget.parentWidget(); above != nullptr;
             above = above->parentWidget()) {
            if (above->inherits("QComboBox") || above->inherits("QAbstractItemView") ||
                above->inherits("QLineEdit") || above->inherits("QTabBar") ||
                above->inherits("QAbstractSpinBox")) {
                return false;
            }
        }
        const bool isKind =
            std::ranges::any_of(std::array{"QAbstractButton", "QComboBox", "QLineEdit", "QSlider",
                                           "QAbstractItemView", "QAbstractSpinBox"},
                                [&](const char* kind) { return widget.inherits(kind); });
        // These only show something, or are worked through the menus' keys and the panels.
        static const QStringList views{"Error curve",   "Component",       "Original",
                                       "Decoded",       "Error",           "Scattering profile",
                                       "Export totals", "Export warnings", "Viewport",
                                       "UV view",       "Target view",     "Source view"};
        return !widget.objectName().startsWith("qt_") && !views.contains(widget.accessibleName()) &&
               (isKind || !widget.accessibleName().isEmpty());
    }

private Q_SLOTS:
    void anOperationWithNoButtonRunsFromItsForm() {
        Artist artist;
        artist.studio().open(toyCharacter(), {});
        find(artist, "zone redness operations");
        auto* form = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        QVERIFY(form != nullptr);
        auto* field = form->findChild<QLineEdit*>();
        QTest::keyClicks(field, "7");
        QTest::keyClick(field, Qt::Key_Return);
        QVERIFY(form->isVisible() && artist.undoSteps() == 0);
        field->setText("-0.5");
        QTest::keyClick(field, Qt::Key_Return);
        QCOMPARE(artist.character().zones[0].flush, -0.5F);
        QCOMPARE(artist.studio().history().undoText(), op::setZoneRedness.info().label);
    }

    void aControlThatCannotRunSaysWhy() {
        Artist artist;
        artist.studio().open(toyCharacter(), {});
        const QWidget* lips = artist.control("Add Lip Bones");
        QVERIFY(!lips->isEnabled());
        CHECK_SAYS(lips->toolTip(), "Import marker motion first");
        artist.document().edit("Mark", [](Character& toy) { toy.rig.markerBones = {"Head"_id}; });
        QVERIFY(lips->isEnabled() && !lips->toolTip().contains("first"));
        CHECK_SAYS(lips->toolTip(), op::addLipBones.info().help);
    }

    void cleanup() { QSettings().clear(); }

    void thePaletteRunsMenuEntriesAndGoesToControls() {
        Artist artist;
        openAll(artist);
        find(artist, "uv view");
        QVERIFY(artist.studio().editor().showsUvs);
        find(artist, "exposure");
        QWidget* exposure = artist.window().findChild<QWidget*>("camera.exposure");
        QVERIFY(exposure->isVisible() && artist.window().focusWidget() == exposure);
        find(artist, "add a region");
        QCOMPARE(artist.character().colour.regions.size(), 2U);
    }

    void noKeyDoesTwoThingsAndAllAreListed() {
        Artist artist;
        openAll(artist);
        QStringList keys;
        for (const WindowCommand& command : menuCommands(artist.window())) {
            keys += command.keys.split("; ", Qt::SkipEmptyParts);
        }
        QCOMPARE(QStringList(keys).removeDuplicates(), 0);
        artist.press(Qt::Key_F1);
        const auto* list = qobject_cast<QTreeWidget*>(artist.control("Commands"));
        for (const QString& key : std::as_const(keys)) {
            QVERIFY2(!list->findItems(key, Qt::MatchContains, 2).isEmpty(), qPrintable(key));
        }
    }

    void everyControlHasANameAndAKeyboardPath() {
        Artist artist;
        openAll(artist);
        artist.window().startScreen().present();
        QStringList faults;
        const auto inspect = [&] {
            for (const QWidget* widget : artist.window().findChildren<QWidget*>()) {
                if (!isControl(*widget)) {
                    continue;
                }
                const auto* button = qobject_cast<const QAbstractButton*>(widget);
                const auto* tool = qobject_cast<const QToolButton*>(widget);
                const QString name = widget->accessibleName().isEmpty() && button != nullptr
                                         ? button->text()
                                         : widget->accessibleName();
                const bool isInAMenu =
                    tool != nullptr && tool->defaultAction() != nullptr &&
                    std::ranges::any_of(
                        tool->defaultAction()->associatedObjects(),
                        [](const QObject* owner) { return owner->inherits("QMenu"); });
                if (name.isEmpty() || ((widget->focusPolicy() & Qt::TabFocus) == 0 && !isInAMenu)) {
                    faults.append(phrase("%1 \"%2\" %3 %4", widget->metaObject()->className(), name,
                                         widget->objectName(), widget->toolTip().left(50)));
                }
            }
        };
        for (std::size_t zone = 0; zone < artist.character().zones.size(); ++zone) {
            artist.studio().selectZone(zone); // each has another driver's form
            inspect();
        }
        faults.removeDuplicates();
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    void theArrowKeysShapeACurve() {
        Artist artist;
        openAll(artist);
        artist.studio().selectZone(0);
        QWidget* curve = artist.control("Response curve");
        QTest::keyClick(curve, Qt::Key_Right);
        QTest::keyClick(curve, Qt::Key_Up);
        CHECK_NEAR(artist.character().zones[0].curve(0.6F), 0.65, 1e-5);
        QCOMPARE(artist.undoSteps(), 1);
    }

    void theStartScreenOpensRecentFilesAndCanBeTurnedOff() {
        const Scratch scratch;
        Artist artist;
        StartScreen& screen = artist.window().startScreen();
        artist.open(scratch.writeObj("plane.obj", planeCharacter().mesh()));
        openAll(artist);
        screen.greet(false);
        artist.click("Show this at the start");
        artist.click("plane.obj");
        artist.waitForWork();
        QCOMPARE(artist.character().name, "plane");
        screen.greet(false);
        QVERIFY(screen.isHidden());
    }

    void theManualOpensAndFollowsItsLinks() {
        Artist artist;
        artist.choose("Manual");
        auto* pages = artist.window().findChild<QTextBrowser*>();
        CHECK_SAYS(pages->toPlainText(), "Walkthrough");
        pages->setSource(QUrl("docs/limits.md"));
        CHECK_SAYS(pages->toPlainText(), "Input past a limit");
        pages->setSource(QUrl("command-line.md#correspond"));
        QTRY_COMPARE(pages->cursorForPosition({8, 8}).block().text(), QString("Correspond"));
    }

    void theManPageHasEveryCommand() {
        const QString page =
            QString::fromUtf8(readFile(FURROW_SOURCE_DIR "/installer/furrow.1")).remove('\\');
        const QStringList lines =
            runProgram({}, "--help").output.split('\n').filter(QRegularExpression("^  [a-z]"));
        QVERIFY(lines.size() > 10);
        for (const QString& line : lines) {
            CHECK_SAYS(page, ".B " + line.section(' ', 2, 2) + '\n');
        }
    }
};

const bool keyboardSuite = addSuite<KeyboardTest>();

} // namespace furrow::test

#include "keyboard_test.moc"
