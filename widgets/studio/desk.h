// How the artist is working: the tool, the brush and what is selected. None of it is undoable or
// saved with the project.
#pragma once

#include "model/look/presets.h"
#include "model/paint/brush.h"
#include "render/scene.h"

namespace furrow {

enum class Tool {
    Navigate,
    Brush,
    Eraser,
    Smooth,
    Fill,
    Gradient,
    Crease,
    Deepen,
    SmoothRelief,
    EraseRelief,
    Pose,
    AddBone,
    PaintWeights,
    Focus,
    Gaze
};

enum class RigView { Plain, FitError, BoneWeights };

struct StrokeHabits {
    bool mirrors = false;
    bool isLazy = false; ///< the brush trails the pointer on a string, which steadies it
    bool paintsFrontOnly = true;
    bool pressureSetsSize = false;
    bool pressureSetsFlow = true;
};

struct Desk {
    Tool tool = Tool::Navigate;
    Brush maskBrush; ///< its goal is used for gloss and scattering
    Brush reliefBrush{6, 0, 0.25F};
    StrokeHabits habits;
    Crease nextCrease; ///< has no points; new creases take its settings

    std::optional<std::size_t> layer;
    std::optional<std::size_t> zone;   ///< of that layer
    std::optional<std::size_t> crease; ///< of that layer
    std::optional<SkinMap> skinMap;    ///< painted in place of the zone's mask
    QString bone;

    bool showsOverlay = true;
    bool solosZone = false;
    bool showsUvs = false;
    DebugView view = DebugView::Final;
    std::optional<Quality> quality; ///< chosen by frame time if not set
    std::optional<Look> storedLook; ///< for the split view
    bool compares = false;
    RigView rigView = RigView::Plain;
    bool showsSource = false; ///< beside the character

    bool paintsMasks() const { return tool >= Tool::Brush && tool <= Tool::Gradient; }
    bool shapesRelief() const { return tool >= Tool::Crease && tool <= Tool::EraseRelief; }
    bool worksOnSkin() const {
        return paintsMasks() || shapesRelief() || tool == Tool::PaintWeights;
    }
    bool usesBrush() const {
        return worksOnSkin() && tool != Tool::Fill && tool != Tool::Gradient &&
               tool != Tool::Crease;
    }

    Brush& brush() { return shapesRelief() ? reliefBrush : maskBrush; }
    const Brush& brush() const { return shapesRelief() ? reliefBrush : maskBrush; }
    std::optional<PaintTarget> paintTarget() const {
        return skinMap ? std::optional<PaintTarget>(*skinMap) : std::optional<PaintTarget>(zone);
    }
};

} // namespace furrow
