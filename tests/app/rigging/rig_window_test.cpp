#include "model/character/stored/catalogue.h"
#include "model/project/storage/project_file.h"
#include "model/rigging/bones/bone_edits.h"
#include "tests/app/artist.h"
#include "tests/support/rigged.h"
#include "widgets/studio/rig_controller.h"

#include <QComboBox>
#include <QSettings>
#include <QTreeWidget>

namespace furrow::test {

class RigWindowTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    void openPlane(Artist& artist, float bones) const {
        Character plane = planeCharacter(16);
        plane.settings.set(setting::rigBones, bones);
        saveProject(plane, m_scratch.filePath("plane.furrow"), noProgress());
        artist.open(m_scratch.filePath("plane.furrow"));
        artist.drop(m_scratch.write("waves.pc2", pc2Of(rippling(plane.mesh(), 20))),
                    &artist.window());
    }

    static void show(Artist& artist, RigView view) {
        Q_EMIT qobject_cast<QComboBox*>(artist.control("Rig view"))->activated(int(view));
    }

private Q_SLOTS:
    void cleanup() { QSettings().remove("layout"); }

    void aFitIsOneStepAndShowsBesideItsSource() {
        Artist artist;
        openPlane(artist, 10);
        const Character before = artist.character();
        artist.click("Fit Bones");
        artist.waitForWork();
        CHECK_SAYS(artist.lastMessage(), "The rig has 10 bones");
        QVERIFY(artist.undoSteps() == 2 && artist.studio().rig().errorCurve().size() > 5);

        artist.click("Source side by side");
        const auto halvesDiffer = [&] {
            const QImage picture = artist.picture();
            const QRect left(8, 0, picture.width() / 2 - 16, picture.height());
            return meanDifference(picture.copy(left),
                                  picture.copy(left.translated((picture.width() + 1) / 2, 0)));
        };
        const double fitted = halvesDiffer();
        show(artist, RigView::FitError);
        const QImage heat = artist.picture();
        artist.dragSlider("rig.error_scale", 0.02);
        QVERIFY(meanDifference(artist.picture(), heat) > 0.01);
        show(artist, RigView::Plain);
        artist.document().play(Pose());
        CHECK_BELOW(fitted, halvesDiffer() / 2);

        artist.click("Bake Stress Maps");
        artist.waitForWork();
        QVERIFY(!artist.character().layers.empty());
        for (int step = 0; step < 3; ++step) {
            artist.press(QKeySequence::Undo);
        }
        QVERIFY(artist.character() == before);
    }

    void stoppingKeepsTheBestSoFar() {
        Artist artist;
        openPlane(artist, 200);
        artist.dragSlider("rig.effort", 0.9);
        artist.click("Fit Bones");
        QTRY_VERIFY_WITH_TIMEOUT(artist.studio().rig().errorCurve().size() > 2, patience);
        artist.click("Fit Bones");
        artist.waitForWork();
        CHECK_SAYS(artist.lastMessage(), "stopped early");
        QVERIFY(artist.character().bones.size() > 1 && artist.character().clips.size() == 1);
    }

    void bonesAreAddedPaintedLockedAndRemoved() {
        Artist artist;
        openPlane(artist, 5);
        artist.click("Add Bones");
        artist.drag({0.5, 0.5}, {0.5, 0.5});
        QCOMPARE(artist.studio().editor().bone, "Bone"_id);
        artist.click("Paint");
        artist.beginDrag({0.47, 0.5}, {0.53, 0.5});
        const QImage stroke = artist.picture();
        QVERIFY(stroke.pixelColor(stroke.rect().center()).saturationF() > 0.5F);
        artist.press(Qt::Key_Escape);
        artist.endDrag({0.53, 0.5});
        QCOMPARE(std::ranges::max(*artist.studio().scene().heat), 0.0F);
        artist.drag({0.47, 0.5}, {0.53, 0.5});
        const std::vector<float> painted = weightsOfBone(artist.character().mesh(), 1);
        QVERIFY(std::ranges::max(painted) > 0.5F);

        QTreeWidgetItem* row =
            qobject_cast<QTreeWidget*>(artist.control("Bone list"))->topLevelItem(1);
        QCOMPARE(row->checkState(2), Qt::Checked);
        row->setCheckState(1, Qt::Checked);
        row->setText(0, "Nose");
        QVERIFY(artist.character().rig.lockedMotion.contains(
            idOfName(artist.character().bones, "Nose")));
        artist.click("Fit Bones");
        artist.waitForWork();
        QCOMPARE(artist.character().bones.size(), 5U);
        CHECK_NEAR(std::ranges::max(weightsOfBone(artist.character().mesh(), 1)),
                   std::ranges::max(painted), 1e-5);
        artist.click("Remove the bones");
        QVERIFY(artist.character().bones.size() == 4 &&
                artist.character().rig.lockedWeights.empty());
    }
};

const bool rigWindowSuite = addSuite<RigWindowTest>();

} // namespace furrow::test

#include "rig_window_test.moc"
