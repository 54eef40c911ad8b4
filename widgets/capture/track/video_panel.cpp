#include "widgets/capture/track/panels.h"
#include "widgets/capture/track/video_view.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/studio/track_controller.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>

namespace furrow {
namespace {

class VideoPanel : public QWidget {
public:
    explicit VideoPanel(Studio& studio)
        : m_controller(studio.track()), m_view(new VideoView(studio)) {
        auto* mesh = new QCheckBox("Mesh");
        mesh->setAccessibleName("Mesh over the video");
        mesh->setToolTip(plainTip("Draws the tracked or aligned mesh over the video."));
        mesh->setChecked(true);
        connect(mesh, &QCheckBox::toggled, m_view, &VideoView::setShowsMesh);
        connect(m_camera, &QComboBox::currentIndexChanged, this,
                [this](int index) { m_view->setCamera(std::size_t(std::max(index, 0))); });
        auto* row = new QHBoxLayout;
        row->addWidget(m_camera, 1);
        row->addWidget(mesh);
        QVBoxLayout& layout = *newColumn(this);
        layout.addLayout(row);
        layout.addWidget(m_view, 1);
        connect(&m_controller, &TrackController::changed, this, [this] { refresh(); });
        refresh();
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { m_controller.load(); }

private:
    void refresh() {
        QStringList names;
        if (const Footage* footage = m_controller.footage()) {
            for (const Footage::Angle& angle : footage->angles) {
                names.append(QFileInfo(angle.video.path).fileName());
            }
        }
        if (std::exchange(m_names, names) != names) {
            m_camera->clear();
            m_camera->addItems(names);
            m_camera->setCurrentIndex(int(names.size() - 1) / 2);
        }
        m_camera->setEnabled(names.size() > 1);
        if (isVisible()) {
            QTimer::singleShot(0, &m_controller, &TrackController::load);
        }
    }

    TrackController& m_controller;
    VideoView* m_view;
    QComboBox* m_camera = newChoiceBox("Video camera", "The camera whose video is shown.", {});
    QStringList m_names;
};

} // namespace

QWidget* newVideoPanel(Studio& studio) {
    return new VideoPanel(studio);
}

} // namespace furrow
