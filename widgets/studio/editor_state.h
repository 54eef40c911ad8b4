// How the artist is working: the tool, the brush and what is selected. None of it is undoable or
// saved with the project.
#pragma once

#include "model/authoring/look/presets.h"
#include "model/authoring/paint/brush.h"
#include "model/character/stored/catalogue.h"
#include "render/scene/scene.h"
#include "widgets/studio/tool_type.h"

namespace furrow {

enum class RigView { Plain, FitError, BoneWeights };

struct StrokeOptions {
    bool mirrors = false;
    bool isLazy = false; ///< the brush trails the pointer on a string, which steadies it
    bool paintsFrontOnly = true;
    bool pressureSetsSize = false;
    bool pressureSetsFlow = true;
};

struct EditorState {
    const ToolType* tool = toolNamed("navigate");
    Brush maskBrush; ///< its goal is used for gloss and scattering
    Brush reliefBrush{6, 0, 0.25F};
    StrokeOptions strokeOptions;
    Crease nextCrease; ///< has no points; new creases take its settings

    std::optional<std::size_t> layer;
    std::optional<std::size_t> zone;   ///< of that layer
    std::optional<std::size_t> crease; ///< of that layer
    std::optional<SkinMap> skinMap;    ///< painted in place of the zone's mask
    BoneId bone;

    bool showsOverlay = true;
    bool solosZone = false;
    bool showsUvs = false;
    DebugView view = DebugView::Final;
    std::optional<Quality> quality; ///< chosen by frame time if not set
    std::optional<Look> storedLook; ///< for the split view
    bool compares = false;
    RigView rigView = RigView::Plain;
    bool showsSource = false; ///< beside the character

    bool paintsMasks() const { return tool->subject == ToolSubject::Mask; }
    bool shapesRelief() const { return tool->subject == ToolSubject::Relief; }
    bool worksOnSkin() const { return tool->subject != ToolSubject::Nothing; }
    bool takes(ToolOption option) const { return tool->options.testFlag(option); }
    bool usesBrush() const { return takes(ToolOption::BrushShape); }

    Brush& brush() { return shapesRelief() ? reliefBrush : maskBrush; }
    const Brush& brush() const { return shapesRelief() ? reliefBrush : maskBrush; }
    std::optional<PaintTarget> paintTarget() const {
        return skinMap ? std::optional<PaintTarget>(*skinMap) : std::optional<PaintTarget>(zone);
    }
};

} // namespace furrow
