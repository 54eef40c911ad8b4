#include "widgets/viewport/tool_box.h"

#include "model/core/phrase.h"
#include "widgets/controls/basic_controls.h"

namespace furrow {
namespace {

struct ToolEntry {
    Tool tool;
    const char* icon;
    const char* name;
    const char* key;
    const char* help;
};

/// In the order of Tool.
constexpr std::array<ToolEntry, 15> toolEntries{{
    {Tool::Navigate, "navigate", "Navigate", "Q",
     "Drag to orbit, middle-drag to pan, scroll to zoom, F to frame. Shift and right-drag turns "
     "the lights."},
    {Tool::Brush, "brush", "Brush", "B",
     "Shift-click draws a straight line, Ctrl erases, [ and ] change the size, right-drag orbits."},
    {Tool::Eraser, "eraser", "Eraser", "E", "Takes paint away. Esc cancels a stroke."},
    {Tool::Smooth, "smooth", "Smooth", "S", "Softens the paint's edges."},
    {Tool::Fill, "fill", "Fill", "G", "Click to paint a whole UV island. Ctrl erases it."},
    {Tool::Gradient, "gradient", "Gradient", "Shift+G",
     "Drag from where the paint is full to where it ends. Ctrl erases."},
    {Tool::Crease, "crease", "Crease", "W",
     "Drag to draw a wrinkle. Click one to edit it: drag its points, Ctrl-click adds or removes "
     "one, Delete removes it."},
    {Tool::Deepen, "deepen", "Deepen", "H", "Carves into the layer's height. Ctrl raises it."},
    {Tool::SmoothRelief, "smooth_relief", "Smooth Relief", "Shift+S",
     "Softens the layer's creases and height."},
    {Tool::EraseRelief, "erase_relief", "Erase Relief", "Shift+E",
     "Takes the layer's creases and height away."},
    {Tool::Pose, "bone", "Pose Bones", "P",
     "Drag a bone to swing it. Shift twists it, and Ctrl moves it."},
    {Tool::AddBone, "add_bone", "Add Bones", "Shift+P",
     "Click the skin to put a bone there, for a fit to start from."},
    {Tool::PaintWeights, "weights", "Paint Weights", "Shift+B",
     "Ctrl takes weight away, and Shift smooths it."},
    {Tool::Focus, "focus", "Focus", "D", "Click the point that is to be sharp."},
    {Tool::Gaze, "gaze", "Gaze", "T", "Drag, and the eyes follow the pointer."},
}};

} // namespace

QToolBar* newToolBox(Studio& studio) {
    auto* box = new QToolBar;
    box->setOrientation(Qt::Vertical);
    box->setIconSize({18, 18});
    for (const ToolEntry& entry : toolEntries) {
        if (entry.tool == Tool::Brush || entry.tool == Tool::Crease || entry.tool == Tool::Pose) {
            box->addSeparator();
        }
        QAction* action =
            addSwitch(*box, entry.icon, entry.name, QKeySequence(entry.key), entry.help);
        QObject::connect(action, &QAction::triggered, box, [&studio, tool = entry.tool] {
            studio.changeDesk([&](Desk& desk) { desk.tool = tool; });
        });
        studio.observeDesk(action, [&studio, action, tool = entry.tool] {
            action->setChecked(studio.desk().tool == tool);
        });
    }
    return box;
}

QString toolHint(const Studio& studio) {
    const Desk& desk = studio.desk();
    QString help = toolEntries[std::size_t(desk.tool)].help;
    if (desk.paintsMasks() && !desk.skinMap && desk.zone &&
        kindOf(studio.zone()->driver) == DriverKind::Shape) {
        return "This zone is masked by the face parts. Choose one to paint in Driver.";
    }
    if (desk.paintsMasks()) {
        return desk.paintTarget() ? phrase("Painting %1. %2",
                                           nameOf(studio.character(), *desk.paintTarget()), help)
                                  : "Select or add a zone to paint.";
    }
    if (desk.shapesRelief() && studio.layer() != nullptr) {
        return phrase("On %1. %2", studio.layer()->name, help);
    }
    if (desk.tool == Tool::PaintWeights) {
        return desk.bone.isEmpty() ? "Select a bone in Bones to paint its weights."
                                   : phrase("Painting %1. %2", desk.bone, help);
    }
    if (desk.tool == Tool::Pose && studio.character().bones.empty()) {
        return "This character has no bones.";
    }
    return desk.tool == Tool::Pose && !desk.bone.isEmpty() ? phrase("%1. %2", desk.bone, help)
                                                           : help;
}

} // namespace furrow
