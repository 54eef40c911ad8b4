// Renders stills, takes, turntables, multi-view sweeps and contact sheets.
#include "widgets/authoring/look/panels.h"
#include "widgets/authoring/look/shooting.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/number_slider.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {
namespace {

class RenderPanel : public QWidget {
public:
    explicit RenderPanel(Studio& studio) : m_studio(studio) {
        m_kind->addItems(
            {"Still", "Turntable", "Multi-view sweep", "Contact sheet", "The timeline's clip"});
        m_kind->setObjectName("shootKind");
        m_kind->setAccessibleName("What to render");
        m_kind->setToolTip(
            plainTip("A turntable turns the character under fixed lights. A sweep is for "
                     "autostereoscopic displays. A contact sheet has every light rig."));
        m_tiled->setToolTip(
            plainTip("All views in one picture, in reading order, in place of a file for each."));
        m_sideBySide->setToolTip(plainTip(
            "For review: wrinkles off in the left half of each picture, and on in the right."));
        connect(m_kind, &QComboBox::currentIndexChanged, this, [this] {
            m_samples->setValue(
                float(kind() == ShootKind::Take ? TakeOptions::usualSamples : Shoot().samples));
            showControls();
        });

        QVBoxLayout* layout = newColumn(this);
        layout->addWidget(newHint("Renders the viewport's pose and camera."));
        layout->addWidget(newLabelledRow("Render", m_kind));
        for (QWidget* control :
             std::initializer_list<QWidget*>{m_width, m_height, m_samples, m_count, m_sweep,
                                             m_tiled, m_rate, m_from, m_to, m_sideBySide}) {
            layout->addWidget(control);
        }
        layout->addWidget(newButton(
            "Render to File…", "PNG is as on screen. EXR is linear, with no tone curve or grain.",
            [this] { chooseAndRender(); }));
        layout->addStretch();
        showControls();
        connect(&studio.player(), &Player::changed, this, [this] { followClip(); });
        followClip();
    }

private:
    ShootKind kind() const { return ShootKind(m_kind->currentIndex()); }

    void followClip() {
        const float seconds =
            (m_studio.player().clip() != nullptr ? *m_studio.player().clip() : Clip()).seconds;
        if (std::exchange(m_clipSeconds, seconds) != seconds) {
            m_from->setMaximum(seconds);
            m_to->setMaximum(seconds);
            m_from->setValue(0);
            m_to->setValue(seconds);
        }
    }

    void showControls() {
        m_count->setVisible(kind() == ShootKind::Turntable || kind() == ShootKind::Multiview);
        m_sweep->setVisible(kind() == ShootKind::Multiview);
        m_tiled->setVisible(kind() == ShootKind::Multiview);
        for (QWidget* control :
             std::initializer_list<QWidget*>{m_rate, m_from, m_to, m_sideBySide}) {
            control->setVisible(kind() == ShootKind::Take);
        }
    }

    void chooseAndRender() {
        std::vector<FileType> types{{"PNG picture", "png"}, {"Linear EXR picture", "exr"}};
        const Clip* playing = m_studio.player().clip();
        if (kind() == ShootKind::Take && playing == nullptr) {
            m_studio.messages().post(
                Severity::Warning,
                "There is no clip to render. Import or key one in the Timeline.");
            return;
        }
        const Clip clip = playing != nullptr ? *playing : Clip();
        if (kind() == ShootKind::Turntable || kind() == ShootKind::Take) {
            types.insert(types.begin(), {"MP4 video", "mp4"});
        }
        const auto whole = [](const NumberSlider* slider) {
            return int(std::lround(slider->value()));
        };
        if (const QString path = chooseSaveFile(
                this, "Render", kind() == ShootKind::Take ? clip.name : m_studio.character().name,
                types);
            !path.isEmpty()) {
            renderToFiles(m_studio, {kind(),
                                     path,
                                     {whole(m_width), whole(m_height)},
                                     whole(m_samples),
                                     whole(m_count),
                                     m_sweep->value(),
                                     m_tiled->isChecked(),
                                     {clip, whole(m_rate), m_from->value(), m_to->value(),
                                      m_sideBySide->isChecked()}});
        }
    }

    static NumberSlider* newSideSlider(const QString& label, int pixels) {
        return new NumberSlider(label, {16, largestImageSide, 0, "px"}, float(pixels),
                                "Of each picture.");
    }

    Studio& m_studio;
    float m_clipSeconds = 0;
    QComboBox* m_kind = new QComboBox;
    NumberSlider* m_width = newSideSlider("Width", Shoot().size.width());
    NumberSlider* m_height = newSideSlider("Height", Shoot().size.height());
    NumberSlider* m_samples =
        new NumberSlider("Samples", {1, 256, 0}, float(Shoot().samples),
                         "Frames added up for each picture; more give less noise.");
    NumberSlider* m_count = new NumberSlider("Pictures", {2, 720, 0}, float(Shoot().count),
                                             "A turntable's frames, or a sweep's views.");
    NumberSlider* m_sweep = new NumberSlider("Sweep", {1, 160, 0, "°"}, Shoot().sweep,
                                             "The angle from the first view to the last.");
    QCheckBox* m_tiled = new QCheckBox("One tiled sheet");
    NumberSlider* m_rate =
        new NumberSlider("Frame rate", {1, 120, 0, "/s"}, float(TakeOptions().framesPerSecond),
                         "Pictures for each second of the clip.");
    NumberSlider* m_from =
        new NumberSlider("From", {0, 1, 2, "s"}, 0, "Where in the clip to start.");
    NumberSlider* m_to =
        new NumberSlider("To", {0, longestClip, 2, "s"}, longestClip, "Where in the clip to stop.");
    QCheckBox* m_sideBySide = new QCheckBox("Wrinkles off and on, side by side");
};

} // namespace

QWidget* newRenderPanel(Studio& studio) {
    return newScrollArea(new RenderPanel(studio));
}

} // namespace furrow
