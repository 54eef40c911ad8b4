#include "widgets/controls/theme.h"

#include "resources/resources.h"

#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>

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

} // namespace furrow
