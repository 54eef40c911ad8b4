#include "widgets/capture/scans/scan_bar.h"

#include "model/base/core/phrase.h"
#include "widgets/capture/scans/pair_actions.h"
#include "widgets/capture/scans/scan_input.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/number_slider.h"
#include "widgets/viewport/tool_box.h"

#include <QComboBox>
#include <QToolButton>

namespace furrow {
namespace {

class ScanBar : public QToolBar {
public:
    explicit ScanBar(Studio& studio) : m_studio(studio), m_controller(studio.scans()) {
        setIconSize({18, 18});
        addTool(toolNamed("navigate"), "pair", "Mark Pairs", "Q",
                "Click a place on either scan, and Furrow proposes it on the other.");
        addTool(toolNamed("brush"), "brush", "Paint Occlusion", "B",
                "Leaves an area out of the match, such as the open mouth or the eyes.");
        addTool(toolNamed("eraser"), "eraser", "Erase Occlusion", "E",
                "Lets an area be matched again.");
        addBrushSize();
        addSeparator();
        addViewSwitch(&ScanEditorState::isFlat, "uv", "Flat", Qt::Key_V,
                      "Shows the scans unwrapped.");
        addViewSwitch(&ScanEditorState::isSharpened, "sharpen", "Over-Sharpen", Qt::Key_N,
                      "Makes pores and specks stand out, to place points by.");
        addViewSwitch(&ScanEditorState::magnifies, "magnify", "Magnifier", Qt::Key_M,
                      "Shows the skin under the pointer, or around the selected pair.");
        auto* gap = new QWidget;
        gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
        addWidget(gap);
        addBlend();
        addDisplays();
        addDeleteKey(*gap);
        for (QToolButton* button : findChildren<QToolButton*>()) {
            button->setFocusPolicy(Qt::TabFocus); // since these are in no menu
        }
    }

private:
    /// The keys are those of the Tools menu, which works on the same editor state.
    void addTool(const ToolType* tool, const QString& icon, const QString& name, const QString& key,
                 const QString& tip) {
        QAction* action = addAction(themeIcon(icon), name, this, [this, tool] {
            m_studio.changeEditor([&](EditorState& editor) { editor.tool = tool; });
        });
        action->setCheckable(true);
        action->setToolTip(plainTip(phrase("%1 (%2)\n%3", name, key, tip)));
        const auto show = [this, action, tool] {
            action->setEnabled(tool == toolNamed("navigate") ||
                               m_controller.expression() != nullptr);
            action->setChecked(tool == (paintsOcclusion(m_studio) ? m_studio.editor().tool
                                                                  : toolNamed("navigate")));
        };
        m_studio.observeEditor(action, show);
        m_controller.observe(action, show);
    }

    void addBrushSize() {
        auto* slider = new NumberSlider("Size", {1, 200, 0, "mm"}, Brush().diameter,
                                        "The occlusion brush's diameter. [ and ] change it too.");
        slider->setMaximumWidth(150);
        QAction* action = addWidget(slider);
        connect(slider, &NumberSlider::moved, this, [this](float value) {
            m_studio.changeEditor([&](EditorState& editor) { editor.maskBrush.diameter = value; });
        });
        const auto show = [this, slider, action] {
            slider->setValue(m_studio.editor().maskBrush.diameter);
            action->setVisible(paintsOcclusion(m_studio));
        };
        m_studio.observeEditor(slider, show);
        m_controller.observe(slider, show);
    }

    void addViewSwitch(bool ScanEditorState::*flag, const QString& icon, const QString& name,
                       const QKeySequence& key, const QString& tip) {
        QAction* action = addSwitch(*this, icon, name, key, tip);
        connect(action, &QAction::triggered, this, [this, flag](bool on) {
            m_controller.changeEditor([&](ScanEditorState& editor) { editor.*flag = on; });
        });
        m_controller.observe(
            action, [this, action, flag] { action->setChecked(m_controller.editor().*flag); });
    }

    void addBlend() {
        auto* slider = new NumberSlider("Blend", {0, 1}, ScanEditorState().blend,
                                        "From the neutral scan at 0 to the expression at 1. With a "
                                        "good match, pores stay sharp all the way.");
        slider->setObjectName("scanBlend");
        slider->setMaximumWidth(170);
        QComboBox* kinds = newTermBox("Blended", "What the slider blends.", blendedKinds);
        kinds->setFocusPolicy(Qt::TabFocus);
        connect(slider, &NumberSlider::moved, this, [this](float value) {
            m_controller.changeEditor([&](ScanEditorState& editor) { editor.blend = value; });
        });
        connect(kinds, &QComboBox::activated, this, [this](int index) {
            m_controller.changeEditor(
                [&](ScanEditorState& editor) { editor.blended = Blended(index); });
        });
        m_controller.observe(slider, [this, slider, kinds,
                                      actions = std::array{addWidget(slider), addWidget(kinds)}] {
            slider->setValue(m_controller.editor().blend);
            kinds->setCurrentIndex(int(m_controller.editor().blended));
            for (QAction* action : actions) {
                action->setVisible(m_controller.display() == ScanDisplay::Blend);
            }
        });
    }

    void addDisplays() {
        QComboBox* displays = newTermBox(
            "Right view",
            "What the right view shows once the scan is matched. The keys 1 to 7 choose too.",
            scanDisplays);
        displays->setFocusPolicy(Qt::TabFocus);
        displays->setMinimumContentsLength(13);
        addWidget(displays);
        const auto choose = [this](int index) {
            m_controller.changeEditor(
                [&](ScanEditorState& editor) { editor.display = ScanDisplay(index); });
        };
        connect(displays, &QComboBox::activated, this, choose);
        for (int index = 0; index < int(scanDisplays.size()); ++index) {
            displays->addAction(scanDisplays[index].label, QKeySequence(Qt::Key_1 + index), this,
                                [=] { choose(index); });
        }
        m_controller.observe(displays, [this, displays] {
            displays->setEnabled(m_controller.comparison() != nullptr);
            displays->setCurrentIndex(int(m_controller.display()));
        });
    }

    void addDeleteKey(QWidget& child) {
        // On a child, since the bar would give an action of its own a button.
        QAction* remove = child.addAction("Remove the Pair", QKeySequence::Delete, this, [this] {
            removePair(m_studio, m_controller.editor().pair.value());
        });
        m_controller.observe(
            remove, [this, remove] { remove->setEnabled(m_controller.editor().pair.has_value()); });
    }

    Studio& m_studio;
    ScanController& m_controller;
};

} // namespace

QToolBar* newScanBar(Studio& studio) {
    return new ScanBar(studio);
}

} // namespace furrow
