// What the tools have in common, in the viewport and in the UV view.
#pragma once

#include "render/scene/guide.h"
#include "widgets/studio/studio.h"

#include <QLineF>

namespace furrow {

struct Pointer {
    QPointF pixel;
    float pressure = 1; ///< a mouse always presses fully
    Qt::KeyboardModifiers keys;
};

/// A picture of the skin that can be pointed at.
class SkinView {
public:
    SkinView() = default;
    virtual ~SkinView() = default;
    Q_DISABLE_COPY_MOVE(SkinView)

    virtual std::optional<SurfacePoint> pick(QPointF pixel) = 0;
    /// Nothing if the point cannot be seen.
    virtual std::optional<QPointF> project(SurfacePoint point) = 0;
    virtual double pixelsPerMillimetre(SurfacePoint point) = 0;
    /// The direction from which the artist sees the point.
    virtual QVector3D facing(SurfacePoint point) = 0;
    /// Nothing for a view that is not through a camera.
    virtual std::optional<Projection> camera() const { return std::nullopt; }
};

/// A tool's work from press to release. It shows in the document as previews, which the caller
/// commits or cancels. A plain one is a click, which has done its work already.
class Gesture {
public:
    Gesture() = default;
    virtual ~Gesture() = default;
    Q_DISABLE_COPY_MOVE(Gesture)

    virtual void moveTo(const Pointer& /*pointer*/) {}
    virtual void finish() {}
    virtual Guides guides() const { return {}; }
};

/// A ToolType at work in one view.
class Tool {
public:
    Tool(Studio& studio, SkinView& view) : m_studio(studio), m_view(view) {}
    virtual ~Tool() = default;
    Q_DISABLE_COPY_MOVE(Tool)

    /// Null if the tool has nothing to work on there.
    virtual std::unique_ptr<Gesture> begin(const Pointer& pointer) = 0;
    virtual Guides guides() { return {}; }

protected:
    Studio& studio() const { return m_studio; }
    SkinView& view() const { return m_view; }

private:
    Studio& m_studio;
    SkinView& m_view;
};

/// For ToolType::make.
template <class Kind, auto... Details>
std::unique_ptr<Tool> makeTool(Studio& studio, SkinView& view) {
    return std::make_unique<Kind>(studio, view, Details...);
}

inline constexpr QRgb selectedGuide = 0xffffb060;
inline constexpr QRgb plainGuide = 0x709fd4ff;

inline double distanceToLine(QPointF pixel, QLineF line) {
    const QPointF step = line.p2() - line.p1();
    const double share = QPointF::dotProduct(pixel - line.p1(), step) /
                         std::max(QPointF::dotProduct(step, step), 1e-9);
    return QLineF(pixel, line.pointAt(std::clamp(share, 0.0, 1.0))).length();
}

/// Calls `visit` with the skin under each pixel of a line, and how far along it that is.
inline void walkSkin(SkinView& view, QLineF line,
                     const std::function<void(SurfacePoint, float)>& visit) {
    const int steps = std::max(1, int(2 * line.length()));
    for (int step = 1; step <= steps; ++step) {
        if (const std::optional<SurfacePoint> point =
                view.pick(line.pointAt(double(step) / steps))) {
            visit(*point, float(step) / float(steps));
        }
    }
}

} // namespace furrow
