// A swatch that edits a colour in the document, showing it on the character as it is picked.
#pragma once

#include "widgets/studio/studio.h"

#include <QAbstractButton>

namespace furrow {

class ColourButton : public QAbstractButton {
    Q_OBJECT

public:
    using CallFor = std::function<Call(Colour)>;

    ColourButton(Studio& studio, const QString& name, const QString& help, CallFor callFor);

    void setColour(Colour colour);
    QSize sizeHint() const override { return {60, fontMetrics().height() + 4}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void pick();

    Studio& m_studio;
    CallFor m_callFor;
    Colour m_colour;
};

} // namespace furrow
