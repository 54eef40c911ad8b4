// A stroke of any brush: it turns the pointer's path into samples on the skin.
#pragma once

#include "model/authoring/paint/stroke.h"
#include "widgets/tools/gesture.h"

namespace furrow {

/// The brush in hand, as the style of a stroke.
Stroke strokeStyle(const EditorState& editor);

class BrushGesture : public Gesture {
public:
    BrushGesture(Studio& studio, SkinView& view, std::unique_ptr<LiveStroke> stroke)
        : m_studio(studio), m_view(view), m_options(studio.editor().strokeOptions),
          m_stroke(std::move(stroke)) {}

    void moveTo(const Pointer& pointer) override;

protected:
    const LiveStroke& stroke() const { return *m_stroke; }

private:
    /// Called whenever dabs have been laid.
    virtual void show() { m_studio.preview(m_stroke->call()); }

    Studio& m_studio;
    SkinView& m_view;
    StrokeOptions m_options;
    std::unique_ptr<LiveStroke> m_stroke;
    std::optional<Pointer> m_last;
};

} // namespace furrow
