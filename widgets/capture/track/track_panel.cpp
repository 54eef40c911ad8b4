#include "model/base/core/phrase.h"
#include "model/capture/footage/footage.h"
#include "model/capture/operations/scan_operations.h"
#include "model/capture/operations/track_operations.h"
#include "model/character/document/changes.h"
#include "widgets/capture/scans/scan_jobs.h"
#include "widgets/capture/track/panels.h"
#include "widgets/capture/track/track_actions.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/studio/track_controller.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {
namespace {

class TrackPanel : public QWidget {
public:
    explicit TrackPanel(Studio& studio) : m_studio(studio), m_controller(studio.track()) {
        m_cameras->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        m_align->setCheckable(true);
        m_bar->setTextVisible(false);
        m_bar->setFixedHeight(10);
        m_bar->setRange(0, 1000);
        QVBoxLayout& layout = *newColumn(this);
        layout.addWidget(newLabelledRow("Cameras", m_cameras));
        layout.addWidget(m_footage);
        layout.addWidget(m_failure);
        layout.addWidget(newLabelledRow(
            "Scans", newOperationButton(studio, {op::addScans,
                                                 [this] {
                                                     if (const QString folder =
                                                             chooseFolder(this, "The Scans");
                                                         !folder.isEmpty()) {
                                                         addScans(m_studio, {folder});
                                                     }
                                                 },
                                                 "Add Scans…"})));
        layout.addWidget(m_scans);
        auto* aligning = new QHBoxLayout;
        aligning->addWidget(m_align);
        aligning->addWidget(m_clear);
        layout.addLayout(aligning);
        for (QWidget* widget : std::initializer_list<QWidget*>{
                 m_track, m_bar, m_progress, newHeading("Result"), m_result, m_rig, m_export}) {
            layout.addWidget(widget);
        }
        layout.addStretch();
        connect(&m_controller, &TrackController::changed, this, [this] { refresh(); });
        connect(&m_controller, &TrackController::progressed, this, [this] { refreshProgress(); });
        studio.observe(this, Change::Zones, [this] { refresh(); });
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { m_controller.load(); }

private:
    QString footageText() const {
        const Footage* footage = m_controller.footage();
        if (footage == nullptr) {
            return m_studio.character().track.cameras.isEmpty()
                       ? "Choose or drop the file that names the videos and their calibration."
                       : "Opening the videos…";
        }
        return (QStringList{
                    phrase("%1, %2 at %3 a second.", counted(footage->angles.size(), "camera"),
                           counted(footage->frameCount, "frame"), footage->framesPerSecond())} +
                footage->remarks)
            .join(' ');
    }

    QString scansText() const {
        const ScanSet& scans = m_studio.character().scans;
        return scans.neutral ? phrase("The neutral scan and %1.",
                                      counted(scans.expressions.size(), "expression"))
                             : "It needs the actor's neutral scan, and is better with expressions.";
    }

    QString resultText() const {
        const Clip* clip = m_controller.trackedClip();
        if (clip == nullptr) {
            return "Tracking gives a clip.";
        }
        const auto& frames = clip->capture->frames;
        const auto tracked =
            std::ranges::count_if(frames, [](const auto& frame) { return frame->isTracked; });
        const bool lacksMaps =
            std::ranges::any_of(m_studio.character().scans.expressions,
                                [](const ExpressionScan& scan) { return !scan.shape; });
        return phrase("\"%1\" has %2 of %3 tracked.", clip->name, tracked,
                      counted(frames.size(), "frame")) +
               (lacksMaps
                    ? " Hand the scans over in Scans, and it blends their wrinkles and colour too."
                    : "");
    }

    void refreshProgress() {
        const bool isTracking = m_controller.isTracking();
        m_track->setText(isTracking ? "Cancel" : "Track");
        m_track->setEnabled(isTracking || (m_controller.footage() != nullptr &&
                                           m_studio.character().scans.neutral));
        m_track->setToolTip(plainTip(
            (op::track.obstacle(m_studio.character()) + '\n' + op::track.info().help).trimmed()));
        m_bar->setVisible(isTracking);
        m_bar->setValue(int(1000 * m_controller.share()));
        m_progress->setVisible(isTracking);
        m_progress->setText(isTracking ? m_controller.progressText() : QString());
    }

    void refresh() {
        const TrackSetup& setup = m_studio.character().track;
        m_cameras->setText(
            setup.cameras.isEmpty() ? "Choose…" : asMenuText(QFileInfo(setup.cameras).fileName()));
        m_footage->setText(footageText());
        m_footage->setVisible(m_controller.failure().isEmpty());
        m_failure->setText(m_controller.failure());
        m_failure->setVisible(!m_controller.failure().isEmpty());
        m_scans->setText(scansText());
        m_align->setEnabled(m_controller.footage() != nullptr);
        m_align->setChecked(m_controller.isAligning());

        m_result->setText(resultText());
        m_rig->setEnabled(m_controller.trackedClip() != nullptr);
        m_export->setEnabled(m_controller.trackedClip() != nullptr);
        refreshProgress();
        if (isVisible()) {
            QTimer::singleShot(0, &m_controller, &TrackController::load);
        }
    }

    Studio& m_studio;
    TrackController& m_controller;
    QPushButton* m_cameras = newButton(
        "Cameras file", "The JSON file that names each video and its calibration.", [this] {
            if (const QString path =
                    chooseFile(this, "The Cameras File", "Cameras files", {"json"});
                !path.isEmpty()) {
                chooseCameras(m_studio, path);
            }
        });
    QLabel* m_footage = newHint();
    QLabel* m_failure = newWarning();
    QLabel* m_scans = newHint();
    QPushButton* m_align = newButton(
        "Align the Head",
        "Asks for a few clicks on the first frame. An upright face is found without them.", [this] {
            m_controller.setAligning(!m_controller.isAligning());
            Q_EMIT m_controller.summoned();
        });
    QPushButton* m_clear = newOperationButton(m_studio, {op::clearHeadPoints, {}, "Clear Points"});
    QPushButton* m_track = newButton("Track", {}, [this] {
        if (m_controller.isTracking()) {
            m_controller.cancel();
        } else {
            trackFootage(m_studio);
        }
    });
    QProgressBar* m_bar = new QProgressBar;
    QLabel* m_progress = newHint();
    QLabel* m_result = newHint();
    QPushButton* m_rig =
        newButton("Use in Rig", "Makes the clip the source that bones are fitted to.",
                  [this] { rigTrackedClip(m_studio); });
    QPushButton* m_export = newButton(
        "Export PC2…",
        "Writes the vertices with the head's motion as world.pc2, and without it as head.pc2.",
        [this] {
            if (const QString folder = chooseFolder(this, "Where to Write the Point Caches");
                !folder.isEmpty() && m_controller.trackedClip() != nullptr) {
                exportTrackedClip(m_studio, folder);
            }
        });
};

} // namespace

QWidget* newTrackPanel(Studio& studio) {
    return newScrollArea(new TrackPanel(studio));
}

} // namespace furrow
