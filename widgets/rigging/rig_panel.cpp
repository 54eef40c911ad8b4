// The rig fit: its source, its settings and its progress, and the stress maps.
#include "model/base/core/phrase.h"
#include "model/import/clips/take_reader.h"
#include "model/import/meshes/mesh_file.h"
#include "model/import/takes/take.h"
#include "model/rigging/bones/bone_edits.h"
#include "model/rigging/operations/fit_operations.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/file_choice.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/controls/setting_controls.h"
#include "widgets/rigging/error_plot.h"
#include "widgets/rigging/panels.h"
#include "widgets/rigging/rig_jobs.h"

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
        layout.addWidget(
            newOperationButton(studio, {op::bakeStress, [&studio] { bakeStress(studio); }}));
        layout.addStretch();
        connect(&studio.rig(), &RigController::changed, this, [this] { refresh(); });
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
        m_studio.run(op::setRigSource(source.animation, source.clip, source.mesh));
    }

    void fillAnimations(QMenu& menu) {
        for (const Clip& clip : m_studio.character().clips) {
            if (!clip.weights.empty() || clip.capture) {
                menu.addAction("Clip: " + asMenuText(clip.name), this, [this, id = clip.id] {
                    setSource({{}, id, {}});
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
            m_studio.changeEditor([&](EditorState& editor) { editor.rigView = RigView(index); });
        });
        auto* beside = new QCheckBox("Source on the right");
        beside->setAccessibleName("Source side by side");
        beside->setToolTip(
            plainTip("Shows the source beside the character, at the timeline's time."));
        connect(beside, &QCheckBox::clicked, this, [this](bool on) {
            m_studio.changeEditor([&](EditorState& editor) { editor.showsSource = on; });
        });
        m_studio.observeEditor(this, [this, shows, beside] {
            shows->setCurrentIndex(int(m_studio.editor().rigView));
            beside->setChecked(m_studio.editor().showsSource);
        });
        layout.addWidget(newLabelledRow("Show", shows));
        layout.addWidget(beside);
    }

    bool isFitting() const {
        return m_studio.work().isBusy() && m_studio.work().series() == fitSeries;
    }

    void refreshFitButton() {
        m_fit->setText(isFitting() ? "Stop, and Keep the Best So Far" : "Fit Bones");
        const QString obstacle =
            isFitting() ? QString() : op::fitBones.obstacle(m_studio.character());
        m_fit->setEnabled(obstacle.isEmpty());
        m_fit->setToolTip(plainTip((obstacle + '\n' + op::fitBones.info().help).trimmed()));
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
        RigController& controller = m_studio.rig();
        const RigSource& source = m_studio.character().rig.source;
        const auto label = [](const QString& name, const QString& otherwise) {
            return name.isEmpty() ? otherwise : asMenuText(name);
        };
        m_animation->setText(
            label(m_studio.character().nameOf(source.clip) + QFileInfo(source.animation).fileName(),
                  source.mesh.isEmpty() ? "Choose…" : "Its first clip"));
        m_mesh->setText(label(QFileInfo(source.mesh).fileName(), "This mesh"));
        m_status->setText(status());
        m_status->setVisible(controller.failure().isEmpty());
        m_failure->setText(controller.failure());
        m_failure->setVisible(!controller.failure().isEmpty());
        refreshFitButton();
        if (isVisible()) {
            QTimer::singleShot(0, &controller, &RigController::load);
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
    QPushButton* m_fit = newButton("Fit Bones", {}, [this] {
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
