#include "widgets/controls/colour_button.h"

#include "render/character/gpu_character.h"
#include "widgets/controls/basic_controls.h"

#include <QColorDialog>
#include <QPainter>

namespace furrow {

ColourButton::ColourButton(Studio& studio, const QString& name, const QString& help,
                           CallFor callFor)
    : m_studio(studio), m_callFor(std::move(callFor)) {
    setAccessibleName(name);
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
    Studio& studio = m_studio;
    QColorDialog dialog(toSrgb(m_colour), window());
    dialog.setWindowTitle(accessibleName());
    connect(&dialog, &QColorDialog::currentColorChanged, &studio,
            [&studio, callFor = m_callFor](const QColor& srgb) {
                studio.preview(callFor(toLinear(srgb)));
            });
    dialog.exec() == QDialog::Accepted ? studio.commit() : studio.cancelPreview();
}

} // namespace furrow
