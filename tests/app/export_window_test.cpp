#include "model/base/files/file_access.h"
#include "model/export/plan/export_plan.h"
#include "model/project/storage/project_file.h"
#include "tests/app/artist.h"
#include "widgets/studio/export_controller.h"

#include <QComboBox>
#include <QLabel>
#include <QSettings>
#include <QTabBar>
#include <QTreeWidget>

namespace furrow::test {

class ExportWindowTest : public QObject {
    Q_OBJECT

    static void openToy(Artist& artist, const Scratch& scratch) {
        Character toy = toyCharacter();
        toy.pose.weights = {{"raise"_id, 1.0F}};
        saveProject(toy, scratch.filePath("toy.furrow"), noProgress());
        artist.open(scratch.filePath("toy.furrow"));
        artist.window().findChild<QTabBar*>("workspaces")->setCurrentIndex(5);
    }

    static void waitForPlan(Artist& artist) {
        QTRY_VERIFY_WITH_TIMEOUT(!artist.studio().exports().isWorking(), patience);
    }

    static void pick(Artist& artist, const QString& key, const QString& label) {
        auto* box = qobject_cast<QComboBox*>(artist.control(key));
        Q_EMIT box->activated(box->findText(label));
        waitForPlan(artist);
    }

    static QString textOf(Artist& artist, const QString& name) {
        return qobject_cast<QLabel*>(artist.control(name))->text();
    }

private Q_SLOTS:
    void cleanup() { QSettings().remove("layout"); }

    void theListIsWhatIsWrittenAndOneKeyRepeatsIt() {
        const Scratch scratch;
        Artist artist;
        openToy(artist, scratch);
        pick(artist, "export.target", "Unity HDRP");
        pick(artist, "export.format", "DDS, compressed");
        QVERIFY(!artist.control("export.normals")->isEnabled());
        CHECK_SAYS(textOf(artist, "Export warnings"), "compresses textures itself");
        CHECK_SAYS(textOf(artist, "Export totals"), "of 16");

        QDir(scratch.path()).mkdir("game");
        artist.choosingFile(scratch.filePath("game"),
                            [&] { artist.press(QKeySequence("Ctrl+E")); });
        waitForPlan(artist);
        const auto* files = qobject_cast<QTreeWidget*>(artist.control("Export files"));
        QCOMPARE(files->topLevelItemCount(), scratch.files().filter("game/").size());
        for (int row = 0; row < files->topLevelItemCount(); ++row) {
            QVERIFY(
                QFileInfo::exists(scratch.filePath("game/" + files->topLevelItem(row)->text(0))));
        }

        artist.press(QKeySequence::Save);
        artist.waitForWork();
        artist.open(scratch.filePath("toy.furrow"));
        QFile::remove(scratch.filePath("game/toy.fbx"));
        artist.press(QKeySequence("Ctrl+E"));
        artist.waitForWork();
        QVERIFY(QFileInfo::exists(scratch.filePath("game/toy.fbx")));

        scratch.write("game/toy.fbx", QByteArray("the artist's"));
        pick(artist, "export.format", "TGA");
        CHECK_SAYS(textOf(artist, "Export warnings"), "will not replace it");
    }

    void thePreviewShowsTheLossAndChangesNothing() {
        const Scratch scratch;
        Artist artist;
        openToy(artist, scratch);
        waitForPlan(artist);
        const QImage own = artist.picture();
        artist.click("Preview the export");
        waitForPlan(artist);
        const double atFullSize = meanDifference(artist.picture(), own);
        CHECK_BELOW(atFullSize, 0.003);
        pick(artist, "export.format", "DDS, compressed");
        QVERIFY(meanDifference(artist.picture(), own) > atFullSize);
        QCOMPARE(artist.undoSteps(), 1);
        QVERIFY(artist.studio().scene().character.layers != artist.character().layers);
        artist.window().findChild<QTabBar*>("workspaces")->setCurrentIndex(1);
        QVERIFY(artist.studio().scene().character == artist.character());
    }
};

const bool exportWindowSuite = addSuite<ExportWindowTest>();

} // namespace furrow::test

#include "export_window_test.moc"
