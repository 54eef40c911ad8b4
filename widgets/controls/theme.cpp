#include "widgets/controls/theme.h"

#include "resources/resources.h"

#include <QApplication>
#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPainter>
#include <QProxyStyle>
#include <QPushButton>
#include <QScrollArea>
#include <QStyleOption>
#include <QToolButton>

namespace furrow {
namespace {

/// Fusion draws a tick box's frame darker than the window, where a dark theme loses it.
class DarkStyle : public QProxyStyle {
public:
    DarkStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element == PE_IndicatorCheckBox) {
            painter->save();
            painter->setPen(option->palette.placeholderText().color());
            painter->setBrush(Qt::NoBrush);
            painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
            painter->restore();
        }
    }
};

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

} // namespace

void applyTheme(QApplication& application) {
    QPalette palette(QColor(0x3a3c40), QColor(0x2f3134));
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, QColor(0xdedfe2));
        palette.setColor(QPalette::Disabled, role, QColor(0x75787e));
    }
    palette.setColor(QPalette::Base, QColor(0x232427));
    palette.setColor(QPalette::AlternateBase, QColor(0x28292c));
    palette.setColor(QPalette::PlaceholderText, QColor(0x85888e));
    palette.setColor(QPalette::Highlight, QColor(0x8f5c2e));
    palette.setColor(QPalette::Disabled, QPalette::Highlight, QColor(0x3f4145));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, QColor(0xe8a565));
    QApplication::setStyle(new DarkStyle);
    QApplication::setPalette(palette);
    QApplication::setWindowIcon(themeIcon("furrow"));
    application.setStyleSheet(QString::fromUtf8(builtInFile("theme.qss")));
}

QIcon themeIcon(const QString& name) {
    return QIcon(":/icons/" + name + ".svg");
}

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

} // namespace furrow
