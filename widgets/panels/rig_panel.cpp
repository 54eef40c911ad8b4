// The rig fit: its source, its settings and its progress, and the stress maps.
#include "model/animation/take.h"
#include "model/core/phrase.h"
#include "model/import/mesh_file.h"
#include "model/rig/bone_edits.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/setting_controls.h"
#include "widgets/panels/panels.h"
#include "widgets/rig/error_plot.h"
#include "widgets/rig/rig_jobs.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QFileInfo>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>

namespace furrow {
namespace {

class RigPanel : public QWidget {
public:
    explicit RigPanel(Studio& studio) : m_studio(studio) {
        QVBoxLayout& layout = *newColumn(this);
        layout.addWidget(newLabelledRow("Source", m_animation));
        layout.addWidget(newLabelledRow("Moves", m_mesh));
        layout.addWidget(m_status);
        layout.addWidget(m_failure);
        addSettingGroup(layout, studio, "rig", "Fit");
        layout.addWidget(m_fit);
        layout.addWidget(new ErrorPlot(studio.rig()));
        addViewControls(layout);
        addSettingGroup(layout, studio, "stress", "Stress maps");
        layout.addWidget(newButton("Bake Stress Maps",
                                   "Bakes what the bones lack into three wrinkle layers: at rest, "
                                   "compressed and stretched.",
                                   [&studio] { bakeStress(studio); }));
        layout.addStretch();
        connect(&studio.rig(), &RigBench::changed, this, [this] { refresh(); });
        connect(&studio.work(), &BackgroundWork::progressed, this, [this] { refreshFitButton(); });
        refresh();
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { m_studio.rig().load(); }

private:
    QPushButton* newPicker(const QString& name, const QString& tip,
                           void (RigPanel::*fill)(QMenu&)) {
        auto* button = new QPushButton;
        button->setAccessibleName(name);
        button->setToolTip(plainTip(tip));
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        auto* menu = new QMenu(button);
        connect(menu, &QMenu::aboutToShow, this, [this, menu, fill] {
            menu->clear();
            (this->*fill)(*menu);
        });
        button->setMenu(menu);
        return button;
    }

    void setSource(const RigSource& source) {
        m_studio.edit("Rig Source", [&](Character& character) { setRigSource(character, source); });
    }

    void fillAnimations(QMenu& menu) {
        for (const Clip& clip : m_studio.character().clips) {
            if (!clip.weights.empty() || clip.capture) {
                menu.addAction("Clip: " + asMenuText(clip.name), this, [this, name = clip.name] {
                    setSource({{}, name, {}});
                });
            }
        }
        menu.addAction("A Cache, an OBJ Sequence or a Take…", this, [this] {
            if (const QString path = chooseFile(this, "The Animation to Fit", "Animations",
                                                cacheExtensions() + takeExtensions());
                !path.isEmpty()) {
                chooseAnimation(m_studio, path);
            }
        });
        if (const QString& mesh = m_studio.character().rig.source.mesh; !mesh.isEmpty()) {
            menu.addAction("The Dense Mesh's First Clip", this, [this, mesh] {
                setSource({{}, {}, mesh});
            });
        }
    }

    void fillMeshes(QMenu& menu) {
        const RigSource source = m_studio.character().rig.source;
        menu.addAction("This Mesh", this, [this, source] {
            setSource({source.animation, source.clip, {}});
        });
        menu.addAction("A Denser Mesh or Project…", this, [this, source] {
            if (const QString path = chooseFile(this, "The Dense Mesh", "Meshes and projects",
                                                meshExtensions() << "furrow");
                !path.isEmpty()) {
                setSource({source.animation, {}, path});
                m_studio.rig().adopt({});
            }
        });
    }

    void addViewControls(QVBoxLayout& layout) {
        QComboBox* shows =
            newChoiceBox("Rig view",
                         "Colours the character by its error at the timeline's time, or by the "
                         "weights of the bone that is selected in Bones.",
                         {"The character", "Error", "Weights"});
        connect(shows, &QComboBox::activated, this, [this](int index) {
            m_studio.changeDesk([&](Desk& desk) { desk.rigView = RigView(index); });
        });
        auto* beside = new QCheckBox("Source on the right");
        beside->setAccessibleName("Source side by side");
        beside->setToolTip(
            plainTip("Shows the source beside the character, at the timeline's time."));
        connect(beside, &QCheckBox::clicked, this, [this](bool on) {
            m_studio.changeDesk([&](Desk& desk) { desk.showsSource = on; });
        });
        m_studio.observeDesk(this, [this, shows, beside] {
            shows->setCurrentIndex(int(m_studio.desk().rigView));
            beside->setChecked(m_studio.desk().showsSource);
        });
        layout.addWidget(newLabelledRow("Show", shows));
        layout.addWidget(beside);
    }

    bool isFitting() const {
        return m_studio.work().isBusy() && m_studio.work().series() == fitSeries;
    }

    void refreshFitButton() {
        m_fit->setText(isFitting() ? "Stop, and Keep the Best So Far" : "Fit Bones");
        m_fit->setEnabled(isFitting() || !m_studio.character().rig.source.isEmpty());
    }

    QString status() const {
        const Performance* performance = m_studio.rig().performance();
        if (performance == nullptr) {
            return m_studio.rig().isLoading()
                       ? "Reading the source…"
                       : "Choose what to fit bones to, or drop a PC2 or MDD file.";
        }
        return phrase("%1 of %2 vertices, %3 s.", counted(performance->frameCount(), "frame"),
                      performance->actor().mesh().positions.size(),
                      QString::number(performance->timeOf(performance->frameCount() - 1), 'f', 1));
    }

    void refresh() {
        RigBench& bench = m_studio.rig();
        const RigSource& source = m_studio.character().rig.source;
        const auto label = [](const QString& name, const QString& otherwise) {
            return name.isEmpty() ? otherwise : asMenuText(name);
        };
        m_animation->setText(label(source.clip + QFileInfo(source.animation).fileName(),
                                   source.mesh.isEmpty() ? "Choose…" : "Its first clip"));
        m_mesh->setText(label(QFileInfo(source.mesh).fileName(), "This mesh"));
        m_status->setText(status());
        m_status->setVisible(bench.failure().isEmpty());
        m_failure->setText(bench.failure());
        m_failure->setVisible(!bench.failure().isEmpty());
        refreshFitButton();
        if (isVisible()) {
            QTimer::singleShot(0, &bench, &RigBench::load);
        }
    }

    Studio& m_studio;
    QPushButton* m_animation = newPicker(
        "Rig source", "The animation that the bones are to follow.", &RigPanel::fillAnimations);
    QPushButton* m_mesh =
        newPicker("Source mesh",
                  "The mesh that the animation moves. The character is tied to a denser "
                  "one by closest points.",
                  &RigPanel::fillMeshes);
    QLabel* m_status = newHint();
    QLabel* m_failure = newWarning();
    QPushButton* m_fit =
        newButton("Fit Bones",
                  "Finds bones, weights and a clip that follow the source. Your own bones "
                  "stay, and so do locked ones.",
                  [this] {
                      if (isFitting()) {
                          m_studio.work().cancel();
                      } else {
                          fitBones(m_studio);
                      }
                  });
};

} // namespace

QWidget* newRigPanel(Studio& studio) {
    return newScrollArea(new RigPanel(studio));
}

} // namespace furrow
