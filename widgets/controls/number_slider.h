// A labelled bar for a number. Drag it, click the number to type one, double-click to reset.
#pragma once

#include "model/character/stored/settings.h"

#include <QWidget>

namespace furrow {

class Studio;
class Call;

class NumberSlider : public QWidget {
    Q_OBJECT

public:
    NumberSlider(const QString& label, const NumberRange& range, float fallback,
                 const QString& help);

    float value() const { return m_value; }
    /// Sends no signal.
    void setValue(float value);

    /// For a range that depends on the character. The value stays inside it.
    void setMaximum(float maximum);
    /// Lets typed numbers go beyond the bar's ends, up to these.
    void setTypedLimits(float minimum, float maximum) { m_typedLimits = {minimum, maximum}; }

    /// Makes each drag one undo step, and shows it as it goes. A value may need no call.
    void runOperation(Studio& studio, const std::function<std::optional<Call>(float)>& callFor);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

Q_SIGNALS:
    void moved(float value);
    /// `continues` is true if this belongs with the change just before, as a held key's repeats do.
    void finished(bool continues);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void describe();
    QRect numberArea() const;
    QRect barArea() const;
    float shareOf(float value) const;
    void moveTo(float value);
    void dragTo(double x);
    void beginTyping(const QString& text);

    QString m_label;
    NumberRange m_range;
    std::pair<float, float> m_typedLimits;
    QString m_help;
    float m_unboundFallback;
    float m_fallback;
    float m_value;
    float m_curve = 1; ///< above one, small values get more of the bar
    bool m_isDragging = false;
    bool m_clickChangedIt = false;
};

} // namespace furrow
