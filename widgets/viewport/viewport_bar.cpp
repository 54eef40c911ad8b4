#include "widgets/viewport/viewport_bar.h"

#include "model/core/phrase.h"
#include "widgets/controls/number_slider.h"
#include "widgets/controls/theme.h"

#include <QAction>
#include <QComboBox>

namespace furrow {
namespace {

constexpr float smallestBrush = 1;
constexpr float largestBrush = 200;

} // namespace

ViewportBar::ViewportBar(Studio& studio) : m_studio(studio) {
    setIconSize({18, 18});
    addTools();
    addSeparator();
    addBrushControls();
    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    addWidget(gap);
    addViewControls();
}

QAction* ViewportBar::addSwitch(const QString& icon, const QString& text, const QKeySequence& key,
                                const QString& tip) {
    QAction* action = addAction(themeIcon(icon), text, key);
    action->setCheckable(true);
    action->setToolTip(
        plainTip(phrase("%1 (%2)\n%3", text, key.toString(QKeySequence::NativeText), tip)));
    return action;
}

void ViewportBar::addTools() {
    const auto add = [&](Tool tool, const QString& icon, const QString& text, Qt::Key key,
                         const QString& tip) {
        QAction* action = addSwitch(icon, text, key, tip);
        connect(action, &QAction::triggered, this,
                [this, tool] { m_studio.changeDesk([&](Desk& desk) { desk.tool = tool; }); });
        m_studio.observeDesk(
            action, [this, action, tool] { action->setChecked(m_studio.desk().tool == tool); });
        m_toolActions.append(action);
    };
    add(Tool::Navigate, "navigate", "Navigate", Qt::Key_Q,
        "Drag to orbit, middle-drag to pan, scroll to zoom. Shift and right-drag turns the "
        "lights.");
    add(Tool::Brush, "brush", "Brush", Qt::Key_B,
        "Paints the selected zone. Shift-click draws a straight line; right-drag orbits.");
    add(Tool::Eraser, "eraser", "Eraser", Qt::Key_E, "Takes paint away.");
    add(Tool::Focus, "focus", "Focus", Qt::Key_D, "Click the point that is to be sharp.");
    add(Tool::Gaze, "gaze", "Gaze", Qt::Key_T, "Drag, and the eyes follow the pointer.");

    for (const auto& [text, key, factor] :
         {std::tuple("Smaller Brush", Qt::Key_BracketLeft, 0.8F),
          std::tuple("Larger Brush", Qt::Key_BracketRight, 1.25F)}) {
        auto* action = new QAction(text, this);
        action->setShortcut(key);
        connect(action, &QAction::triggered, this, [this, by = factor] {
            m_studio.changeDesk([&](Desk& desk) {
                desk.brush.diameter =
                    std::clamp(desk.brush.diameter * by, smallestBrush, largestBrush);
            });
        });
        m_toolActions.append(action);
    }
}

void ViewportBar::addBrushControls() {
    const auto add = [&](float Brush::*member, const QString& label, const NumberRange& range,
                         const QString& help) {
        auto* slider = new NumberSlider(label, range, Brush().*member, help);
        slider->setObjectName("brush" + label);
        slider->setMaximumWidth(170);
        connect(slider, &NumberSlider::moved, this, [this, member](float value) {
            m_studio.changeDesk([&](Desk& desk) { desk.brush.*member = value; });
        });
        m_studio.observeDesk(slider, [this, slider, member, action = addWidget(slider)] {
            const Desk& desk = m_studio.desk();
            slider->setValue(desk.brush.*member);
            action->setVisible(desk.isPainting() &&
                               (member != &Brush::goal || (desk.paintTarget && !desk.zone())));
        });
    };
    add(&Brush::diameter, "Size", {smallestBrush, largestBrush, 0, "mm"},
        "The brush's diameter on the skin. [ and ] change it too.");
    add(&Brush::hardness, "Hardness", {0, 1}, "The share of the radius that has full strength.");
    add(&Brush::flow, "Flow", {0.01F, 1}, "How much each dab lays on.");
    add(&Brush::goal, "Value", {0, 1}, "The gloss or scattering strength that the brush paints.");

    QAction* overlay =
        addSwitch("overlay", "Overlay", Qt::Key_O, "Shows in colour what is being painted.");
    connect(overlay, &QAction::triggered, this,
            [this](bool on) { m_studio.changeDesk([&](Desk& desk) { desk.showsOverlay = on; }); });
    m_studio.observeDesk(overlay, [this, overlay] {
        overlay->setChecked(m_studio.desk().showsOverlay);
        overlay->setVisible(m_studio.desk().isPainting());
    });
    m_toolActions.append(overlay);
}

void ViewportBar::addViewControls() {
    auto* views = new QComboBox;
    views->setAccessibleName("Show");
    views->setToolTip(plainTip("Shows one ingredient of the picture."));
    views->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    views->setMinimumContentsLength(8);
    views->setFocusPolicy(Qt::TabFocus); // or it would take the tools' keys
    views->setMaxVisibleItems(int(debugViews.size()));
    for (const auto& view : debugViews) {
        views->addItem(view.label);
    }
    connect(views, &QComboBox::activated, this, [this](int index) {
        m_studio.changeDesk([&](Desk& desk) { desk.view = DebugView(index); });
    });
    addWidget(views);

    auto* store = new QAction("Store This Look", this);
    store->setShortcut(QKeySequence("Shift+C"));
    connect(store, &QAction::triggered, this, [this] {
        m_studio.changeDesk([&](Desk& desk) { desk.storedLook = Look::of(m_studio.character()); });
        m_studio.messages().post(Severity::Note, "The look is stored. Compare shows it left of the "
                                                 "line, and your changes on the right.");
    });
    QAction* compare = addSwitch(
        "compare", "Compare", Qt::Key_C,
        "Shows the stored look left of a line that you can drag. Shift+C stores the present one.");
    connect(compare, &QAction::triggered, this, [this, store](bool on) {
        if (!m_studio.desk().storedLook) {
            store->trigger();
        }
        m_studio.changeDesk([&](Desk& desk) { desk.compares = on; });
    });
    auto* restore = new QAction("Go Back to the Stored Look", this);
    connect(restore, &QAction::triggered, this, [this] {
        if (const std::optional<Look>& look = m_studio.desk().storedLook) {
            m_studio.edit("Stored Look", [&](Character& character) { look->applyTo(character); });
        }
    });
    m_studio.observeDesk(this, [this, views, compare, restore] {
        views->setCurrentIndex(int(m_studio.desk().view));
        compare->setChecked(m_studio.desk().compares);
        restore->setEnabled(m_studio.desk().storedLook.has_value());
    });
    m_compareActions = {store, compare, restore};
}

} // namespace furrow
