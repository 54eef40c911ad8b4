#include "model/base/files/file_access.h"
#include "model/rigging/bones/bone_edits.h"
#include "tests/app/artist.h"
#include "tests/support/exported.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"
#include "widgets/project/start_screen.h"
#include "widgets/viewport/viewport.h"
#include "widgets/viewport/viewport_window.h"

#include <QMessageBox>
#include <QSignalSpy>
#include <QTreeWidget>

namespace furrow::test {

class RecoveryTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Scratch> m_scratch;
    QString m_path;

    static void autosave(Artist& artist) {
        QSignalSpy kept(&artist.window().files().autosave(), &Autosave::kept);
        artist.window().files().autosave().setDelay(std::chrono::milliseconds(1));
        QVERIFY(kept.wait(120000));
    }

    static void answer(Artist& artist, QMessageBox::StandardButton button, const QString& question,
                       const std::function<void()>& act) {
        QString asked;
        artist.answering(
            [&](QWidget& dialog) {
                asked = static_cast<QMessageBox&>(dialog).text();
                static_cast<QMessageBox&>(dialog).button(button)->click();
            },
            act);
        CHECK_SAYS(asked, question);
    }

    static void startEndlessWork(Artist& artist, std::atomic<bool>& wasStopped) {
        artist.studio().work().start("Endless", [&] {
            return [&](Progress& progress) -> BackgroundWork::Completion {
                const auto note = qScopeGuard([&] { wasStopped = true; });
                for (;;) {
                    progress.poll();
                    QThread::msleep(1);
                }
            };
        });
    }

    static void save(Artist& artist) {
        artist.press(QKeySequence::Save);
        artist.waitForWork();
    }

private Q_SLOTS:
    void init() {
        m_scratch = std::make_unique<Scratch>();
        m_path = m_scratch->filePath("head.furrow");
        saveProject(wrinkledToy(), m_path, noProgress());
        QDir(Autosave::rootFolder()).removeRecursively();
    }

    void unsavedWorkComesBackAfterACrash() {
        Character unsaved;
        {
            Artist artist;
            artist.open(m_path);
            artist.dragSlider("raise", 1);
            unsaved = artist.character();
            artist.document().preview([](Character& toy) { toy.name = "In the middle of a drag"; });
            autosave(artist);
            QVERIFY(artist.studio().document().isPreviewing());
        } // never closed
        QVERIFY(openProject(m_path, noProgress()) == wrinkledToy());
        Artist artist;
        artist.window().startScreen().greet(true);
        artist.click("Recover");
        artist.waitForWork();
        QVERIFY(artist.character() == unsaved && artist.studio().document().isModified() &&
                artist.window().startScreen().isHidden());
        save(artist);
        QVERIFY(openProject(m_path, noProgress()) == unsaved);
        QVERIFY(QDir(Autosave::rootFolder()).isEmpty());
    }

    void discardedWorkIsNotOfferedAgain() {
        Artist artist;
        artist.open(m_path);
        artist.dragSlider("raise", 1);
        autosave(artist);
        answer(artist, QMessageBox::Discard, "Save the changes", [&] { artist.window().close(); });
        QVERIFY(QDir(Autosave::rootFolder()).isEmpty());
    }

    void aSecondWindowGetsACopy() {
        Artist first;
        first.open(m_path);
        Artist second;
        second.open(m_path);
        CHECK_SAYS(second.lastMessage(), "open in another Furrow");
        QVERIFY(second.character() == wrinkledToy() && second.studio().document().path().isEmpty());
        QVERIFY(!second.window().files().saveAs(m_path));
        first.window().files().open(m_scratch->writeObj("plane.obj", planeCharacter().mesh()));
        first.waitForWork();
        QVERIFY(second.window().files().saveAs(m_path));
    }

    void aProjectThatChangedOrMovedIsAskedAbout() {
        Artist artist;
        artist.open(m_path);
        artist.dragSlider("raise", 1);
        save(artist);
        saveProject(toyCharacter(), m_path, noProgress());
        answer(artist, QMessageBox::Cancel, "Something else has saved", [&] { save(artist); });
        QVERIFY(openProject(m_path, noProgress()) == toyCharacter());
        QDir(m_scratch->path()).removeRecursively();
        answer(artist, QMessageBox::Save, "moved or deleted", [&] { save(artist); });
        QVERIFY(openProject(m_path, noProgress()) == artist.character());
    }

    void aLostTextureCostsOnlyItself() {
        QFile::remove(m_scratch->filePath(m_scratch->files().filter(".png").first()));
        Artist artist;
        artist.open(m_path);
        CHECK_SAYS(artist.studio().messages().messages().at(1).text,
                   "It opens without the texture");
        QVERIFY(artist.character().zones == wrinkledToy().zones &&
                artist.studio().document().path().isEmpty());
    }

    void aFileThatCrashesAssimpLeavesTheDocument() {
        Artist artist;
        artist.open(exportModel(toyCharacter(), m_scratch->filePath("out"), "target=fbx"));
        const Character before = artist.character();
        QCOMPARE(before.shapes.size(), 2U);
        // Its parser calls itself for each level, until the stack runs out.
        artist.open(m_scratch->write("deep.fbx", "; FBX 7.4.0 project file\n" +
                                                     QByteArray("A: {\n").repeated(500'000)));
        CHECK_SAYS(artist.lastMessage(), "deep.fbx: ");
        QVERIFY(artist.character() == before);
    }

    void aLostDeviceLeavesTheDocumentSavable() {
        Artist artist;
        artist.open(m_path);
        artist.dragSlider("raise", 1);
        artist.document().preview([](Character& toy) { toy.name = "In a stroke"; });
        Q_EMIT artist.window().viewport().surface()->failed("The graphics device was lost.");
        QTRY_VERIFY(artist.viewport() == nullptr);
        save(artist);
        QVERIFY(openProject(m_path, noProgress()) == artist.character());
        artist.choose("OpenGL");
        QVERIFY(!artist.picture().isNull());
    }

    void aSaveWaitsForNoOtherWorkAndFollowsASaveAs() {
        std::atomic<bool> wasStopped = false;
        Artist artist;
        artist.open(m_path);
        artist.dragSlider("raise", 1);
        startEndlessWork(artist, wasStopped);
        const QString other = m_scratch->filePath("other.furrow");
        ProjectFiles& files = artist.window().files();
        QVERIFY(files.saveAs(other) && files.save());
        files.saves().waitForAll();
        QVERIFY(!wasStopped && openProject(other, noProgress()) == artist.character());
        QVERIFY(openProject(m_path, noProgress()) == wrinkledToy());
    }

    void aResultWaitsForTheAnswerToADialog() {
        Artist artist;
        artist.open(m_path);
        artist.window().files().open(m_scratch->writeObj("plane.obj", planeCharacter().mesh()));
        QDialog dialog(&artist.window());
        dialog.open();
        QTest::qWait(500);
        QVERIFY(artist.character() == wrinkledToy());
        dialog.accept();
        artist.waitForWork();
        QCOMPARE(artist.character().name, "plane");
    }

    void aRemovedBoneLeavesTheOutlinerAndTheSelection() {
        Artist artist;
        artist.open(m_path);
        auto* tree = qobject_cast<QTreeWidget*>(artist.control("Parts and bones"));
        tree->setCurrentItem(tree->findItems("Head", Qt::MatchRecursive).value(0));
        QCOMPARE(artist.studio().editor().bone, "Head"_id);
        artist.document().edit("Remove", [](Character& toy) { removeBones(toy, {"Head"_id}); });
        QVERIFY(tree->findItems("Head", Qt::MatchRecursive).isEmpty() &&
                !artist.studio().editor().bone);
    }

    void closingStopsWorkInTheBackground() {
        std::atomic<bool> wasStopped = false;
        {
            Artist artist;
            artist.open(m_path);
            startEndlessWork(artist, wasStopped);
            QVERIFY(artist.window().close());
        }
        QVERIFY(wasStopped && openProject(m_path, noProgress()) == wrinkledToy());
    }
};

const bool recoverySuite = addSuite<RecoveryTest>();

} // namespace furrow::test

#include "recovery_test.moc"
