// The mouse in a native window, which gets plain events and no widget's handlers.
#pragma once

#include <QMouseEvent>

namespace furrow {

class PointerInput {
public:
    virtual ~PointerInput() = default;

    /// False for an event that is not the mouse's.
    bool take(const QEvent& event) {
        switch (event.type()) {
        case QEvent::MouseButtonPress:
            press(static_cast<const QMouseEvent&>(event));
            return true;
        case QEvent::MouseMove:
            move(static_cast<const QMouseEvent&>(event));
            return true;
        case QEvent::MouseButtonRelease:
            release(static_cast<const QMouseEvent&>(event));
            return true;
        case QEvent::Wheel:
            wheel(static_cast<const QWheelEvent&>(event));
            return true;
        case QEvent::Leave:
            leave();
            return true;
        default:
            return false;
        }
    }

    virtual void press(const QMouseEvent& event) = 0;
    virtual void move(const QMouseEvent& event) = 0;
    virtual void release(const QMouseEvent& event) = 0;
    virtual void wheel(const QWheelEvent& event) = 0;
    virtual void leave() = 0;
};

} // namespace furrow
