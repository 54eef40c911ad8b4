// Draws creases, selects them, and moves, adds and removes their points.
#pragma once

#include "widgets/tools/gesture.h"

namespace furrow {

class CreaseTool {
public:
    CreaseTool(Studio& studio, SkinView& view) : m_studio(studio), m_view(view) {}

    std::unique_ptr<Gesture> begin(const Pointer& pointer);
    /// The selected layer's curves, and the selected one's points.
    Guides guides();

    /// The crease that passes within a few pixels, and which of its spans does.
    struct Found {
        std::size_t crease = 0;
        std::size_t span = 0;
    };
    std::optional<Found> creaseAt(QPointF pixel);

private:
    using Places = std::vector<std::optional<SurfacePoint>>;

    /// Where each crease's points lie on the skin.
    const std::vector<Places>& places();
    /// Nothing where a span is hidden, or leaps across a UV seam.
    std::optional<QLineF> spanOnScreen(const Places& points, std::size_t span);
    std::optional<std::size_t> handleAt(QPointF pixel);

    Studio& m_studio;
    SkinView& m_view;
    Shared<Creases> m_placed;
    std::vector<Places> m_places;
};

} // namespace furrow
