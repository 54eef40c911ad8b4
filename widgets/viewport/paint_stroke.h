// One stroke of the brush, from press to release.
#pragma once

#include "widgets/studio/studio.h"

namespace furrow {

/// It shows in the document as it is drawn. The caller commits or cancels the preview.
class PaintStroke {
public:
    PaintStroke(Studio& studio, SkinCanvas& canvas, PaintTarget target);

    /// Lays dabs evenly along the skin, from the last pointer position to this one.
    void moveTo(QPointF pixel, const Projection& projection);

    QString stepName() const;

private:
    Studio& m_studio;
    SkinCanvas& m_canvas;
    PaintTarget m_target;
    Brush m_brush;
    bool m_erases;
    std::optional<QPointF> m_lastPixel;
    std::optional<QVector3D> m_lastDab;
};

} // namespace furrow
