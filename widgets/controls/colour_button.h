// A swatch that edits a colour in the document, showing it on the character as it is picked.
#pragma once

#include "widgets/studio/studio.h"

#include <QAbstractButton>

namespace furrow {

class ColourButton : public QAbstractButton {
    Q_OBJECT

public:
    using Apply = std::function<void(Character&, Colour)>;

    ColourButton(Studio& studio, const QString& stepName, const QString& help, Apply apply);

    void setColour(Colour colour);
    QSize sizeHint() const override { return {60, fontMetrics().height() + 4}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void pick();

    Studio& m_studio;
    QString m_stepName;
    Apply m_apply;
    Colour m_colour;
};

} // namespace furrow
