#include "widgets/controls/basic_controls.h"

#include "model/base/core/phrase.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QToolBar>
#include <QToolButton>

namespace furrow {
namespace {

QLabel* newLabel(const QString& text, const char* role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setWordWrap(true);
    label->setProperty("role", role);
    return label;
}

template <class Button>
Button* wired(Button* button, const QString& name, const QString& tip,
              const std::function<void()>& clicked) {
    button->setAccessibleName(name);
    button->setToolTip(plainTip(tip));
    if (clicked) {
        QObject::connect(button, &QAbstractButton::clicked, button, clicked);
    }
    return button;
}

/// So that scrolling a panel does not change the list that passes under the pointer.
class WheelGuard : public QObject {
public:
    using QObject::QObject;
    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::Wheel) {
            event->ignore();
        }
        return event->type() == QEvent::Wheel;
    }
};

} // namespace

QLabel* newHint(const QString& text) {
    return newLabel(text, "hint");
}

QLabel* newWarning() {
    return newLabel({}, "warning");
}

QLabel* newHeading(const QString& text) {
    return newLabel(text, "heading");
}

QWidget* newEmptyState(const QString& text) {
    QLabel* label = newHint(text);
    label->setAlignment(Qt::AlignCenter);
    label->setMargin(10);
    return label;
}

QVBoxLayout* newColumn(QWidget* parent) {
    auto* layout = new QVBoxLayout(parent);
    layout->setContentsMargins(5, 5, 5, 5);
    layout->setSpacing(3);
    return layout;
}

QString plainTip(const QString& text) {
    return "<p>" + text.toHtmlEscaped().replace('\n', "<br>") + "</p>";
}

QToolButton* newIconButton(const QString& icon, const QString& name, const QString& tip,
                           const std::function<void()>& clicked) {
    auto* button = new QToolButton;
    button->setIcon(themeIcon(icon));
    button->setAutoRaise(true);
    return wired(button, name, tip, clicked);
}

QToolButton* newMenuButton(const QString& icon, const QString& name, const QString& tip,
                           QMenu* menu) {
    QToolButton* button = newIconButton(icon, name, tip, {});
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    // If an entry opens a dialog, the button never hears that the pointer has left.
    QObject::connect(menu, &QMenu::aboutToHide, button,
                     [button] { button->setAttribute(Qt::WA_UnderMouse, false); });
    return button;
}

QPushButton* newButton(const QString& text, const QString& tip,
                       const std::function<void()>& clicked) {
    return wired(new QPushButton(text), text, tip, clicked);
}

QScrollArea* newScrollArea(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    return area;
}

QComboBox* newChoiceBox(const QString& name, const QString& help, const QStringList& labels) {
    auto* box = new QComboBox;
    box->addItems(labels);
    box->setAccessibleName(name);
    box->setToolTip(plainTip(help));
    return box;
}

QWidget* newLabelledRow(const QString& label, QWidget* control) {
    if (auto* box = qobject_cast<QComboBox*>(control)) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setFocusPolicy(Qt::StrongFocus);
        box->installEventFilter(new WheelGuard(box));
    }
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins(5, 0, 0, 0);
    auto* text = new QLabel(label);
    text->setBuddy(control);
    text->setFixedWidth(text->fontMetrics().horizontalAdvance("Colour bleed") + 4);
    layout->addWidget(text);
    layout->addWidget(control, 1);
    return row;
}

QAction* addSwitch(QToolBar& bar, const QString& icon, const QString& text, const QKeySequence& key,
                   const QString& tip) {
    QAction* action = bar.addAction(themeIcon(icon), text, key);
    action->setCheckable(true);
    action->setToolTip(
        plainTip(phrase("%1 (%2)\n%3", text, key.toString(QKeySequence::NativeText), tip)));
    return action;
}

QString asMenuText(QString name) {
    return name.replace("&", "&&");
}

} // namespace furrow
