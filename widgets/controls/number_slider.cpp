#include "widgets/controls/number_slider.h"

#include "model/base/core/phrase.h"
#include "render/character/gpu_character.h"
#include "widgets/controls/basic_controls.h"
#include "widgets/studio/studio.h"

#include <QLineEdit>
#include <QMouseEvent>
#include <QPainter>

namespace furrow {

NumberSlider::NumberSlider(const QString& label, const NumberRange& range, float fallback,
                           const QString& help)
    : m_label(label), m_range(range), m_typedLimits(range.minimum, range.maximum), m_help(help),
      m_unboundFallback(fallback), m_fallback(fallback), m_value(fallback) {
    const bool isWide = range.minimum > 0 && range.maximum > 100 * range.minimum;
    if (range.minimum >= 0 && range.maximum > 3 && (isWide || shareOf(fallback) < 0.25F)) {
        m_curve = 2;
    }
    setAccessibleName(label);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    describe();
}

void NumberSlider::describe() {
    setToolTip(plainTip(phrase("%1\nFrom %2 to %3 %4. Double-click resets it to %5.", m_help,
                               m_range.minimum, m_range.maximum, m_range.unit, m_fallback)
                            .replace(" .", ".")));
}

void NumberSlider::setValue(float value) {
    if (std::exchange(m_value, value) != value) {
        update();
    }
}

void NumberSlider::setMaximum(float maximum) {
    m_typedLimits.second = m_range.maximum = maximum;
    m_fallback = std::min(m_unboundFallback, maximum);
    m_value = std::min(m_value, maximum);
    describe();
    update();
}

void NumberSlider::runOperation(Studio& studio,
                                const std::function<std::optional<Call>(float)>& callFor) {
    connect(this, &NumberSlider::moved, &studio, [&studio, callFor](float value) {
        if (const std::optional<Call> call = callFor(value)) {
            studio.preview(*call);
        }
    });
    connect(this, &NumberSlider::finished, &studio,
            [&studio](bool continues) { studio.commit(continues); });
    connect(&studio.document(), &Document::previewDropped, this, [this] {
        m_isDragging = false;
        // A number being typed was meant for the character as it was.
        for (QLineEdit* field : findChildren<QLineEdit*>()) {
            field->disconnect(this);
            field->deleteLater();
        }
    });
}

QSize NumberSlider::sizeHint() const {
    return {fontMetrics().horizontalAdvance(m_label) + numberArea().width() + 30,
            fontMetrics().height() + 6};
}

QSize NumberSlider::minimumSizeHint() const {
    return {numberArea().width() + 40, sizeHint().height()};
}

QRect NumberSlider::numberArea() const {
    const int textWidth =
        fontMetrics().horizontalAdvance(m_range.unit.isEmpty() ? "-0.000" : "0.00 mm") + 6;
    return {width() - textWidth, 0, textWidth, height()};
}

QRect NumberSlider::barArea() const {
    return {0, 0, numberArea().left(), height()};
}

float NumberSlider::shareOf(float value) const {
    return std::pow(saturate((value - m_range.minimum) / (m_range.maximum - m_range.minimum)),
                    1 / m_curve);
}

void NumberSlider::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(hasFocus() ? QPen(palette().link(), 1) : QPen(Qt::NoPen));
    painter.setBrush(palette().base());
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);

    const QRectF bar = barArea().adjusted(1, 1, 0, -1);
    const auto xOf = [&](float value) { return bar.left() + bar.width() * shareOf(value); };
    painter.setPen(Qt::NoPen);
    painter.setBrush(palette().highlight());
    painter.drawRoundedRect(
        QRectF(QPointF(xOf(0), bar.top()), QPointF(xOf(m_value), bar.bottom())).normalized(), 2, 2);
    painter.fillRect(QRectF(bar.right(), 0, 1, height()), palette().window());

    const QString gap = !m_range.unit.isEmpty() && m_range.unit.front().isLetter() ? " " : "";
    const QString number = QString::number(m_value, 'f', m_range.decimals) + gap + m_range.unit;
    const QRect text = rect().adjusted(6, 0, -4, 0);
    const int room = text.width() - fontMetrics().horizontalAdvance(number) - 3;
    painter.setPen(palette().text().color());
    // Shapes differ at the ends of their names; a short word is known by its start.
    painter.drawText(text, Qt::AlignVCenter,
                     fontMetrics().elidedText(
                         m_label, m_label.size() > 8 ? Qt::ElideMiddle : Qt::ElideRight, room));
    painter.drawText(text, Qt::AlignVCenter | Qt::AlignRight, number);
}

void NumberSlider::moveTo(float value) {
    if (value != m_value) {
        setValue(value);
        Q_EMIT moved(value);
    }
}

void NumberSlider::dragTo(double x) {
    const float share = std::pow(saturate(float(x - 2) / float(barArea().width() - 4)), m_curve);
    const float steps = std::pow(10.0F, float(m_range.decimals));
    moveTo(std::clamp(std::round(mix(m_range.minimum, m_range.maximum, share) * steps) / steps,
                      m_range.minimum, m_range.maximum));
}

void NumberSlider::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) {
        event->ignore();
    } else if (numberArea().contains(event->pos())) {
        beginTyping({});
    } else {
        const float before = m_value;
        m_isDragging = true;
        dragTo(event->position().x());
        m_clickChangedIt = m_value != before;
    }
}

void NumberSlider::mouseMoveEvent(QMouseEvent* event) {
    if (m_isDragging) {
        dragTo(event->position().x());
    }
}

void NumberSlider::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && std::exchange(m_isDragging, false)) {
        Q_EMIT finished(false);
    }
}

void NumberSlider::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        moveTo(m_fallback);
        Q_EMIT finished(std::exchange(m_clickChangedIt, false));
    }
}

void NumberSlider::keyPressEvent(QKeyEvent* event) {
    if (findChild<QLineEdit*>() != nullptr) {
        return; // the field passes its Enter on, which must not open another
    }
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) {
        const float step = std::max((m_range.maximum - m_range.minimum) / 100,
                                    std::pow(10.0F, float(-m_range.decimals)));
        moveTo(std::clamp(m_value + (event->key() == Qt::Key_Left ? -step : step), m_range.minimum,
                          m_range.maximum));
        Q_EMIT finished(event->isAutoRepeat());
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        beginTyping({});
    } else if (!event->text().isEmpty() && QString("0123456789.,-").contains(event->text())) {
        beginTyping(event->text());
    } else {
        QWidget::keyPressEvent(event);
    }
}

void NumberSlider::beginTyping(const QString& text) {
    auto* field = new QLineEdit(text.isEmpty() ? QString::number(m_value) : text, this);
    field->setAlignment(Qt::AlignRight);
    field->setGeometry(rect());
    if (text.isEmpty()) {
        field->selectAll();
    }
    const auto close = [this, field] {
        field->disconnect(this);
        if (field->hasFocus()) {
            setFocus();
        }
        field->deleteLater();
    };
    connect(field, &QLineEdit::editingFinished, this, [this, field, close] {
        bool isNumber = false;
        const float typed = field->text().remove(m_range.unit).replace(',', '.').toFloat(&isNumber);
        close();
        if (isNumber && std::isfinite(typed) && field->text() != QString::number(m_value)) {
            moveTo(std::clamp(typed, m_typedLimits.first, m_typedLimits.second));
            Q_EMIT finished(false);
        }
    });
    field->setModified(true);
    field->addAction("Cancel", Qt::Key_Escape, this, close)->setShortcutContext(Qt::WidgetShortcut);
    field->show();
    field->setFocus();
}

} // namespace furrow
