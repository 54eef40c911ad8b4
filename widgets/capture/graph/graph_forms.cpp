#include "widgets/capture/graph/graph_forms.h"

#include "model/base/core/names.h"
#include "model/capture/graph/transition_search.h"
#include "model/capture/operations/graph_operations.h"
#include "model/character/edits/graph_edits.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/number_slider.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>

namespace furrow {
namespace {

class NodeForm : public QWidget {
public:
    NodeForm(Studio& studio, GraphView& view) : m_studio(studio), m_view(view) {
        m_key->setMaxLength(1);
        m_key->setAccessibleName("Trigger key");
        m_key->setToolTip(
            plainTip("The digit or letter that leads to this clip while the graph plays."));
        connect(m_key, &QLineEdit::textEdited, this, [this](const QString& key) {
            m_studio.run(op::setTrigger(m_view.clipOf(m_view.node().value()), key));
            refresh();
            m_key->selectAll();
        });
        QPushButton* join =
            newButton("Lead To", "Adds a transition, at the frames that match best.", {});
        auto* targets = new QMenu(join);
        join->setMenu(targets);
        connect(targets, &QMenu::aboutToShow, this, [this, targets] { listTargets(*targets); });

        QVBoxLayout& layout = *newColumn(this);
        layout.addWidget(newLabelledRow("Key", m_key));
        layout.addWidget(join);
        layout.addWidget(m_first);
        layout.addWidget(newButton("Remove the Node", "The clip stays in the timeline.",
                                   [this] { m_view.removeSelected(); }));
        connect(&view, &GraphView::selected, this, [this] { refresh(); });
        refresh();
    }

private:
    void listTargets(QMenu& menu) {
        menu.clear();
        for (const GraphNode& node : m_studio.character().graph.nodes) {
            menu.addAction(asMenuText(m_studio.character().nameOf(node.clip)), this,
                           [this, to = node.clip] {
                               if (const std::optional<std::size_t> from = m_view.node()) {
                                   m_studio.run(op::addTransition(m_view.clipOf(*from), to));
                               }
                           });
        }
    }

    void refresh() {
        const std::optional<std::size_t> node = m_view.node();
        setVisible(node.has_value());
        if (node) {
            m_key->setText(m_studio.character().graph.nodes[*node].key);
            m_first->setEnabled(*node > 0);
        }
    }

    Studio& m_studio;
    GraphView& m_view;
    QLineEdit* m_key = new QLineEdit;
    QPushButton* m_first = newButton("Start Here", op::startGraphAt.info().help, [this] {
        m_studio.run(op::startGraphAt(m_view.clipOf(m_view.node().value())));
    });
};

class TransitionForm : public QWidget {
public:
    TransitionForm(Studio& studio, GraphView& view) : m_studio(studio), m_view(view) {
        QVBoxLayout& layout = *newColumn(this);
        m_leave = addSlider(&Transition::leaveAt, &TransitionSettings::leaveAt, "Leave at",
                            {0, longestClip, 2, "s"},
                            "When the blend starts, in the clip that it leaves.");
        m_enter = addSlider(&Transition::enterAt, &TransitionSettings::enterAt, "Enter at",
                            {0, longestClip, 2, "s"}, "Where the other clip starts.");
        m_blend = addSlider(&Transition::blend, &TransitionSettings::blend, "Blend",
                            {shortestBlend, longestBlend, 2, "s"}, "For how long both play.");
        m_automatic = addSwitch("Automatic", "It is taken when no key asks for anything.",
                                &TransitionSettings::isAutomatic);
        m_waits = addSwitch(
            "Waits",
            "A key takes it at its time. Else at once, which answers sooner but matches less well.",
            &TransitionSettings::waits);
        auto* switches = new QHBoxLayout;
        switches->addWidget(m_automatic);
        switches->addWidget(m_waits);
        layout.addLayout(switches);
        auto* buttons = new QHBoxLayout;
        buttons->addWidget(m_propose);
        buttons->addWidget(
            newButton("Remove", "Removes the transition.", [this] { m_view.removeSelected(); }));
        layout.addLayout(buttons);
        connect(&view, &GraphView::selected, this, [this] { refresh(); });
        refresh();
    }

private:
    /// For the selected transition; nothing if there is none.
    std::optional<Call> changed(const TransitionSettings& settings) const {
        const std::optional<std::size_t> index = m_view.transition();
        if (!index) {
            return std::nullopt;
        }
        const Transition& way = m_studio.character().graph.transitions[*index];
        return op::editTransition(m_view.clipOf(way.from), m_view.clipOf(way.to), settings);
    }

    NumberSlider* addSlider(float Transition::*member,
                            std::optional<float> TransitionSettings::*setting, const QString& label,
                            const NumberRange& range, const QString& help) {
        auto* slider = new NumberSlider(label, range, Transition().*member, help);
        slider->runOperation(m_studio, [this, setting](float value) {
            TransitionSettings settings;
            settings.*setting = value;
            return changed(settings);
        });
        layout()->addWidget(slider);
        return slider;
    }

    QCheckBox* addSwitch(const QString& label, const QString& help,
                         std::optional<bool> TransitionSettings::*setting) {
        auto* box = new QCheckBox(label);
        box->setAccessibleName(label);
        box->setToolTip(plainTip(help));
        connect(box, &QCheckBox::clicked, this, [this, setting](bool on) {
            TransitionSettings settings;
            settings.*setting = on;
            if (const std::optional<Call> call = changed(settings)) {
                m_studio.run(*call);
            }
        });
        return box;
    }

    void propose(std::size_t index) {
        m_studio.work().start(
            "Comparing the clips", [this, index, snapshot = m_studio.character()] {
                return [this, index, snapshot](Progress& progress) {
                    return [this, graph = snapshot.graph,
                            found = proposeTransitions(snapshot, snapshot.graph.transitions[index],
                                                       progress)] { offer(graph, found); };
                };
            });
    }

    void offer(const MotionGraph& graph, const std::vector<ProposedTransition>& found) {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        for (const ProposedTransition& one : found) {
            menu->addAction(QString::asprintf("From %.2f s to %.2f s\t%.2f mm apart",
                                              one.transition.leaveAt, one.transition.enterAt,
                                              one.distance),
                            this,
                            [this, call = op::editTransition(graph.nodes[one.transition.from].clip,
                                                             graph.nodes[one.transition.to].clip,
                                                             {one.transition.leaveAt,
                                                              one.transition.enterAt,
                                                              one.transition.blend,
                                                              {},
                                                              {}})] { m_studio.run(call); });
        }
        menu->popup(m_propose->mapToGlobal(m_propose->rect().bottomLeft()));
    }

    void refresh() {
        const std::optional<std::size_t> index = m_view.transition();
        setVisible(index.has_value());
        if (!index) {
            return;
        }
        const Character& character = m_studio.character();
        const Transition& way = character.graph.transitions[*index];
        const auto secondsOf = [&](std::size_t node) {
            return character
                .clips[indexOfId(character.clips, character.graph.nodes[node].clip).value_or(0)]
                .seconds;
        };
        m_leave->setMaximum(secondsOf(way.from));
        m_enter->setMaximum(secondsOf(way.to));
        m_leave->setValue(way.leaveAt);
        m_enter->setValue(way.enterAt);
        m_blend->setValue(way.blend);
        m_automatic->setChecked(way.isAutomatic);
        m_waits->setChecked(way.waits);
    }

    Studio& m_studio;
    GraphView& m_view;
    NumberSlider* m_leave = nullptr;
    NumberSlider* m_enter = nullptr;
    NumberSlider* m_blend = nullptr;
    QCheckBox* m_automatic = nullptr;
    QCheckBox* m_waits = nullptr;
    QPushButton* m_propose = newButton(
        "Propose…", "Lists the pairs of frames that are most alike, in pose and colour.", [this] {
            if (const std::optional<std::size_t> index = m_view.transition()) {
                propose(*index);
            }
        });
};

} // namespace

QWidget* newNodeForm(Studio& studio, GraphView& view) {
    return new NodeForm(studio, view);
}

QWidget* newTransitionForm(Studio& studio, GraphView& view) {
    return new TransitionForm(studio, view);
}

} // namespace furrow
