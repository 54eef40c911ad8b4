// What the pointer does in a scan view: moves the cameras, marks pairs and paints masks.
#pragma once

#include "model/capture/operations/pair_operations.h"
#include "widgets/capture/scans/scan_overlay.h"
#include "widgets/controls/pointer_input.h"
#include "widgets/studio/studio.h"

namespace furrow {

/// The brush or the eraser is in hand, and there is a scan to use it on.
bool paintsOcclusion(Studio& studio);

class ScanInput : public QObject, public PointerInput {
public:
    ScanInput(Studio& studio, ScanLens& lens);

    void press(const QMouseEvent& event) override;
    void move(const QMouseEvent& event) override;
    void release(const QMouseEvent& event) override;
    void wheel(const QWheelEvent& event) override;
    void leave() override;

    ScanPointer pointer() const;

private:
    enum class Drag { None, Orbit, Pan, Zoom, NewPair, Point, Mask };

    std::optional<std::size_t> pairUnderPointer();
    Drag beginMarking(Qt::KeyboardModifiers keys);
    void moveCamera(QPointF step);
    bool previewNewPair(QVector2D place);
    void movePoint();
    void paint();

    Studio& m_studio;
    ScanController& m_controller;
    ScanLens& m_lens;
    Drag m_drag = Drag::None;
    Qt::MouseButton m_button = Qt::NoButton;
    std::optional<QPointF> m_pointer;
    QPointF m_grip;                     ///< from the pointer to the dragged point
    ScanSide m_side = ScanSide::Target; ///< that is being marked
    bool m_erases = false;
    std::optional<LiveOcclusionStroke> m_stroke;
};

} // namespace furrow
