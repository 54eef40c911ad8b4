#include "widgets/controls/colour_button.h"

#include "widgets/controls/basic_controls.h"

#include <QColorDialog>
#include <QPainter>

namespace furrow {

ColourButton::ColourButton(Studio& studio, const QString& stepName, const QString& help,
                           Apply apply)
    : m_studio(studio), m_stepName(stepName), m_apply(std::move(apply)) {
    setAccessibleName(stepName);
    setToolTip(plainTip(help + "\nPicked in sRGB."));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(this, &QAbstractButton::clicked, this, &ColourButton::pick);
}

void ColourButton::setColour(Colour colour) {
    m_colour = colour;
    update();
}

void ColourButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setOpacity(isEnabled() ? 1 : 0.3);
    painter.setPen(hasFocus() ? palette().link().color() : palette().placeholderText().color());
    painter.setBrush(toSrgb(m_colour));
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
}

void ColourButton::pick() {
    // Copies, since an edit may rebuild the panel that this button is on.
    Document& document = m_studio.document();
    const QString stepName = m_stepName;
    QColorDialog dialog(toSrgb(m_colour), window());
    dialog.setWindowTitle(stepName);
    connect(&dialog, &QColorDialog::currentColorChanged, &document,
            [&document, apply = m_apply](const QColor& srgb) {
                document.preview([&](Character& character) { apply(character, toLinear(srgb)); });
            });
    if (dialog.exec() == QDialog::Accepted) {
        document.commit(stepName);
    } else {
        document.cancel();
    }
}

} // namespace furrow
