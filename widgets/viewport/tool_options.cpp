#include "widgets/viewport/tool_options.h"

#include "model/authoring/operations/mask_operations.h"
#include "model/authoring/operations/relief_operations.h"
#include "model/authoring/relief/crease_edits.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/character/document/changes.h"
#include "widgets/authoring/wrinkles/wrinkle_jobs.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/operation_controls.h"
#include "widgets/viewport/tool_box.h"

#include <QMenu>
#include <QToolButton>

namespace furrow {
namespace {

constexpr float smallestBrush = 1;
constexpr float largestBrush = 200;

class OptionsBar {
public:
    OptionsBar(QToolBar& bar, Studio& studio) : m_bar(bar), m_studio(studio) {}

    QList<QAction*> add() {
        addBrushSliders();
        addCreaseSliders();
        addSwitches();
        addMenu();
        addKeys();
        return m_actions;
    }

private:
    using Condition = bool (*)(const EditorState&);

    void showWhile(QAction* action, Condition isShown) {
        m_studio.observeEditor(action, [&studio = m_studio, action, isShown] {
            action->setVisible(isShown(studio.editor()));
        });
    }

    NumberSlider* addSlider(const QString& owner, const QString& label, const NumberRange& range,
                            float fallback, const QString& help, Condition isShown) {
        auto* slider = new NumberSlider(label, range, fallback, help);
        slider->setObjectName(owner + label);
        slider->setMaximumWidth(170);
        showWhile(m_bar.addWidget(slider), isShown);
        return slider;
    }

    void addBrushSliders() {
        const auto addOne = [&](float Brush::*member, const QString& label,
                                const NumberRange& range, const QString& help, Condition isShown) {
            NumberSlider* slider = addSlider("brush", label, range, Brush().*member, help, isShown);
            QObject::connect(slider, &NumberSlider::moved, slider,
                             [&studio = m_studio, member](float value) {
                                 studio.changeEditor(
                                     [&](EditorState& editor) { editor.brush().*member = value; });
                             });
            m_studio.observeEditor(slider, [&studio = m_studio, slider, member] {
                slider->setValue(studio.editor().brush().*member);
            });
        };
        const Condition usesBrush = [](const EditorState& editor) { return editor.usesBrush(); };
        addOne(&Brush::diameter, "Size", {smallestBrush, largestBrush, 0, "mm"},
               "The brush's diameter on the skin. [ and ] change it too.", usesBrush);
        addOne(&Brush::hardness, "Hardness", {0, 1},
               "The share of the radius that has full strength.", usesBrush);
        addOne(&Brush::flow, "Flow", {0.01F, 1}, "How much each dab lays on.", usesBrush);
        addOne(&Brush::opacity, "Opacity", {0.01F, 1},
               "The most that one stroke lays on, however often it crosses itself.",
               [](const EditorState& editor) { return editor.takes(ToolOption::Opacity); });
        addOne(&Brush::goal, "Value", {0, 1}, "The gloss or scattering strength that is painted.",
               [](const EditorState& editor) {
                   return editor.paintsMasks() && editor.skinMap && !isMask(*editor.skinMap);
               });
    }

    void addCreaseSliders() {
        const auto addOne = [&](float Crease::*member,
                                std::optional<float> CreaseSettings::*setting, const QString& label,
                                const NumberRange& range, const QString& help) {
            NumberSlider* slider = addSlider(
                "crease", label, range, Crease().*member,
                help + " It sets the selected crease, and the next one drawn.",
                [](const EditorState& editor) { return editor.takes(ToolOption::CreaseShape); });
            slider->runOperation(m_studio, [&studio = m_studio, setting](float value) {
                CreaseSettings settings;
                settings.*setting = value;
                const std::optional<std::size_t> crease = studio.editor().crease;
                return crease ? std::optional(
                                    op::editCrease(studio.layerId(), int(*crease), {}, settings))
                              : std::nullopt;
            });
            QObject::connect(slider, &NumberSlider::moved, slider,
                             [&studio = m_studio, member](float value) {
                                 studio.changeEditor([&](EditorState& editor) {
                                     editor.nextCrease.*member = value;
                                 });
                             });
            const auto show = [&studio = m_studio, slider, member] {
                slider->setValue(
                    (studio.crease() != nullptr ? *studio.crease() : studio.editor().nextCrease).*
                    member);
            };
            m_studio.observeEditor(slider, show);
            m_studio.observe(slider, Change::Layers, show);
        };
        addOne(&Crease::width, &CreaseSettings::width, "Width", {0.3F, 15, 1, "mm"},
               "Of the valley.");
        addOne(&Crease::depth, &CreaseSettings::depth, "Depth", {0, 5, 2, "mm"}, "Of the valley.");
        addOne(&Crease::taper, &CreaseSettings::taper, "Taper", {0, 1},
               "The share of the length over which the ends fade.");
        addOne(&Crease::irregularity, &CreaseSettings::wear, "Wear", {0, 1},
               "From a clean groove to weathered skin.");
    }

    void bind(QAction* action, const std::function<bool&(EditorState&)>& flagOf) {
        action->setCheckable(true);
        QObject::connect(action, &QAction::triggered, action,
                         [&studio = m_studio, flagOf](bool on) {
                             studio.changeEditor([&](EditorState& editor) { flagOf(editor) = on; });
                         });
        m_studio.observeEditor(action, [&studio = m_studio, action, flagOf] {
            EditorState editor = studio.editor();
            action->setChecked(flagOf(editor));
        });
        m_actions.append(action);
    }

    void addSwitches() {
        QAction* mirror = addSwitch(m_bar, "mirror", "Mirror", Qt::Key_X,
                                    "Strokes and creases go on both sides of the character.");
        bind(mirror, [](EditorState& editor) -> bool& { return editor.strokeOptions.mirrors; });
        showWhile(mirror,
                  [](const EditorState& editor) { return editor.takes(ToolOption::Mirror); });
        QAction* overlay = addSwitch(m_bar, "overlay", "Overlay", Qt::Key_O,
                                     "Shows in colour what is being painted. With a relief tool, "
                                     "shows the whole layer whatever the pose.");
        bind(overlay, [](EditorState& editor) -> bool& { return editor.showsOverlay; });
        showWhile(overlay, [](const EditorState& editor) {
            return editor.paintsMasks() || editor.shapesRelief();
        });
    }

    void addMenu() {
        auto* menu = new QMenu(&m_bar);
        const auto addHabit = [&](const QString& text, const QKeySequence& key,
                                  bool StrokeOptions::*habit) {
            bind(menu->addAction(text, key),
                 [habit](EditorState& editor) -> bool& { return editor.strokeOptions.*habit; });
        };
        addHabit("Lazy Mouse", Qt::Key_L, &StrokeOptions::isLazy);
        addHabit("Front Faces Only", {}, &StrokeOptions::paintsFrontOnly);
        addHabit("Pen Pressure Sets Size", {}, &StrokeOptions::pressureSetsSize);
        addHabit("Pen Pressure Sets Flow", {}, &StrokeOptions::pressureSetsFlow);
        m_actions.append(menu->addSeparator());
        const auto addChange = [&](const Operation& operation, const QString& text,
                                   const QString& key,
                                   const std::function<Call(MaskChoice)>& callFor) {
            const auto change = [&studio = m_studio, callFor] {
                if (const std::optional<PaintTarget> target = studio.paintTargetOrWarn()) {
                    studio.run(callFor(MaskChoice::of(studio.character(), *target)));
                }
            };
            m_actions.append(addOperationAction(*menu, m_studio, {operation, change, text}));
            m_actions.last()->setShortcut(QKeySequence(key));
        };
        addChange(op::invertMask, {}, "Ctrl+I", std::cref(op::invertMask));
        addChange(op::growMask, "Grow the Mask by 2 mm", "Ctrl+]",
                  [](MaskChoice mask) { return op::growMask(mask, 2); });
        addChange(op::growMask, "Shrink the Mask by 2 mm", "Ctrl+[",
                  [](MaskChoice mask) { return op::growMask(mask, -2); });
        addChange(op::clearMask, {}, {}, std::cref(op::clearMask));
        QToolButton* button =
            newMenuButton("more", "Brush options",
                          "The lazy mouse, the pen, and changes to the whole mask.", menu);
        showWhile(m_bar.addWidget(button),
                  [](const EditorState& editor) { return editor.worksOnSkin(); });
    }

    void addKeys() {
        const auto addKey = [&](const QString& text, const QKeySequence& key,
                                const std::function<void()>& act) {
            auto* action = new QAction(text, &m_bar);
            action->setShortcut(key);
            QObject::connect(action, &QAction::triggered, action, act);
            m_actions.append(action);
            return action;
        };
        const auto resizing = [&studio = m_studio](float factor) {
            return [&studio, factor] {
                studio.changeEditor([&](EditorState& editor) {
                    editor.brush().diameter =
                        std::clamp(editor.brush().diameter * factor, smallestBrush, largestBrush);
                });
            };
        };
        addKey("Smaller Brush", Qt::Key_BracketLeft, resizing(0.8F));
        addKey("Larger Brush", Qt::Key_BracketRight, resizing(1.25F));
        QAction* remove = addKey("Remove the Crease", QKeySequence::Delete, [&studio = m_studio] {
            const std::size_t crease = studio.editor().crease.value();
            studio.changeEditor([](EditorState& editor) { editor.crease.reset(); });
            studio.run(op::removeCrease(studio.layerId(), int(crease)));
        });
        m_studio.observeEditor(remove, [&studio = m_studio, remove] {
            remove->setEnabled(studio.editor().takes(ToolOption::CreaseShape) &&
                               studio.crease() != nullptr);
        });
    }

    QToolBar& m_bar;
    Studio& m_studio;
    QList<QAction*> m_actions;
};

} // namespace

QList<QAction*> addToolOptions(QToolBar& bar, Studio& studio) {
    return OptionsBar(bar, studio).add();
}

} // namespace furrow
