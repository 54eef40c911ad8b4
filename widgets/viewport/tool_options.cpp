#include "widgets/viewport/tool_options.h"

#include "model/wrinkles/zone_edits.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/controls/number_slider.h"
#include "widgets/studio/wrinkle_jobs.h"
#include "widgets/viewport/tool_box.h"

#include <QMenu>
#include <QToolButton>

namespace furrow {
namespace {

constexpr float smallestBrush = 1;
constexpr float largestBrush = 200;

class ToolOptions {
public:
    ToolOptions(QToolBar& bar, Studio& studio) : m_bar(bar), m_studio(studio) {}

    QList<QAction*> add() {
        addBrushSliders();
        addCreaseSliders();
        addSwitches();
        addMenu();
        addKeys();
        return m_actions;
    }

private:
    using Condition = bool (*)(const Desk&);

    void showWhile(QAction* action, Condition isShown) {
        m_studio.observeDesk(action, [&studio = m_studio, action, isShown] {
            action->setVisible(isShown(studio.desk()));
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
            QObject::connect(
                slider, &NumberSlider::moved, slider, [&studio = m_studio, member](float value) {
                    studio.changeDesk([&](Desk& desk) { desk.brush().*member = value; });
                });
            m_studio.observeDesk(slider, [&studio = m_studio, slider, member] {
                slider->setValue(studio.desk().brush().*member);
            });
        };
        const Condition usesBrush = [](const Desk& desk) { return desk.usesBrush(); };
        addOne(&Brush::diameter, "Size", {smallestBrush, largestBrush, 0, "mm"},
               "The brush's diameter on the skin. [ and ] change it too.", usesBrush);
        addOne(&Brush::hardness, "Hardness", {0, 1},
               "The share of the radius that has full strength.", usesBrush);
        addOne(&Brush::flow, "Flow", {0.01F, 1}, "How much each dab lays on.", usesBrush);
        addOne(&Brush::opacity, "Opacity", {0.01F, 1},
               "The most that one stroke lays on, however often it crosses itself.",
               [](const Desk& desk) { return desk.worksOnSkin() && desk.tool != Tool::Crease; });
        addOne(&Brush::goal, "Value", {0, 1}, "The gloss or scattering strength that is painted.",
               [](const Desk& desk) {
                   return desk.paintsMasks() && desk.skinMap && !isMask(*desk.skinMap);
               });
    }

    void addCreaseSliders() {
        const auto addOne = [&](float Crease::*member, const QString& label,
                                const NumberRange& range, const QString& help) {
            NumberSlider* slider =
                addSlider("crease", label, range, Crease().*member,
                          help + " It sets the selected crease, and the next one drawn.",
                          [](const Desk& desk) { return desk.tool == Tool::Crease; });
            slider->editDocument(
                m_studio, "Crease " + label,
                [&studio = m_studio, member](Character& character, float value) {
                    studio.editCrease(character, [&](Crease& crease) { crease.*member = value; });
                });
            QObject::connect(
                slider, &NumberSlider::moved, slider, [&studio = m_studio, member](float value) {
                    studio.changeDesk([&](Desk& desk) { desk.nextCrease.*member = value; });
                });
            const auto show = [&studio = m_studio, slider, member] {
                slider->setValue(
                    (studio.crease() != nullptr ? *studio.crease() : studio.desk().nextCrease).*
                    member);
            };
            m_studio.observeDesk(slider, show);
            m_studio.observe(slider, Change::Layers, show);
        };
        addOne(&Crease::width, "Width", {0.3F, 15, 1, "mm"}, "Of the valley.");
        addOne(&Crease::depth, "Depth", {0, 5, 2, "mm"}, "Of the valley.");
        addOne(&Crease::taper, "Taper", {0, 1},
               "The share of the length over which the ends fade.");
        addOne(&Crease::irregularity, "Wear", {0, 1}, "From a clean groove to weathered skin.");
    }

    void bind(QAction* action, const std::function<bool&(Desk&)>& flagOf) {
        action->setCheckable(true);
        QObject::connect(action, &QAction::triggered, action,
                         [&studio = m_studio, flagOf](bool on) {
                             studio.changeDesk([&](Desk& desk) { flagOf(desk) = on; });
                         });
        m_studio.observeDesk(action, [&studio = m_studio, action, flagOf] {
            Desk desk = studio.desk();
            action->setChecked(flagOf(desk));
        });
        m_actions.append(action);
    }

    void addSwitches() {
        QAction* mirror = addSwitch(m_bar, "mirror", "Mirror", Qt::Key_X,
                                    "Strokes and creases go on both sides of the character.");
        bind(mirror, [](Desk& desk) -> bool& { return desk.habits.mirrors; });
        showWhile(mirror, [](const Desk& desk) {
            return desk.usesBrush() || desk.tool == Tool::Crease || desk.tool == Tool::AddBone;
        });
        QAction* overlay = addSwitch(m_bar, "overlay", "Overlay", Qt::Key_O,
                                     "Shows in colour what is being painted. With a relief tool, "
                                     "shows the whole layer whatever the pose.");
        bind(overlay, [](Desk& desk) -> bool& { return desk.showsOverlay; });
        showWhile(overlay,
                  [](const Desk& desk) { return desk.paintsMasks() || desk.shapesRelief(); });
    }

    void addMenu() {
        auto* menu = new QMenu(&m_bar);
        const auto addHabit = [&](const QString& text, const QKeySequence& key,
                                  bool StrokeHabits::*habit) {
            bind(menu->addAction(text, key),
                 [habit](Desk& desk) -> bool& { return desk.habits.*habit; });
        };
        addHabit("Lazy Mouse", Qt::Key_L, &StrokeHabits::isLazy);
        addHabit("Front Faces Only", {}, &StrokeHabits::paintsFrontOnly);
        addHabit("Pen Pressure Sets Size", {}, &StrokeHabits::pressureSetsSize);
        addHabit("Pen Pressure Sets Flow", {}, &StrokeHabits::pressureSetsFlow);
        m_actions.append(menu->addSeparator());
        const auto addChange = [&](const QString& text, const QString& key, MaskChange change) {
            m_actions.append(menu->addAction(text, QKeySequence(key), [&studio = m_studio, change] {
                changeWholeMask(studio, change);
            }));
        };
        addChange("Invert the Mask", "Ctrl+I", MaskChange::Invert);
        addChange("Grow the Mask by 2 mm", "Ctrl+]", MaskChange::Grow);
        addChange("Shrink the Mask by 2 mm", "Ctrl+[", MaskChange::Shrink);
        m_actions.append(menu->addAction("Clear the Mask", [&studio = m_studio] {
            if (const std::optional<PaintTarget> target = studio.paintTargetOrWarn()) {
                studio.edit("Clear " + nameOf(studio.character(), *target),
                            [&](Character& character) { masksOf(character, *target).clear(); });
            }
        }));
        QToolButton* button =
            newMenuButton("more", "Brush options",
                          "The lazy mouse, the pen, and changes to the whole mask.", menu);
        showWhile(m_bar.addWidget(button), [](const Desk& desk) { return desk.worksOnSkin(); });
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
                studio.changeDesk([&](Desk& desk) {
                    desk.brush().diameter =
                        std::clamp(desk.brush().diameter * factor, smallestBrush, largestBrush);
                });
            };
        };
        addKey("Smaller Brush", Qt::Key_BracketLeft, resizing(0.8F));
        addKey("Larger Brush", Qt::Key_BracketRight, resizing(1.25F));
        QAction* remove = addKey("Remove the Crease", QKeySequence::Delete, [&studio = m_studio] {
            const std::size_t crease = studio.desk().crease.value();
            studio.changeDesk([](Desk& desk) { desk.crease.reset(); });
            studio.edit("Remove a Crease", [&](Character& character) {
                replaceCrease(character.layers[studio.layerToEdit(character)], crease, {});
            });
        });
        m_studio.observeDesk(remove, [&studio = m_studio, remove] {
            remove->setEnabled(studio.desk().tool == Tool::Crease && studio.crease() != nullptr);
        });
    }

    QToolBar& m_bar;
    Studio& m_studio;
    QList<QAction*> m_actions;
};

} // namespace

QList<QAction*> addToolOptions(QToolBar& bar, Studio& studio) {
    return ToolOptions(bar, studio).add();
}

} // namespace furrow
