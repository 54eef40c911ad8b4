// The brush that paints a bone's skin weights.
#include "model/base/core/phrase.h"
#include "model/rigging/operations/bone_operations.h"
#include "widgets/studio/rig_controller.h"
#include "widgets/tools/brush_gesture.h"

#include <QPointer>

namespace furrow {
namespace {

/// It shows as a heat map, and changes the mesh only at its end.
class WeightGesture : public BrushGesture {
public:
    WeightGesture(Studio& studio, SkinView& view, WeightBrush mode)
        : BrushGesture(studio, view,
                       std::make_unique<LiveWeightStroke>(studio.canvas(), studio.character(),
                                                          studio.editor().bone, mode,
                                                          strokeStyle(studio.editor()))),
          m_owner(studio), m_rig(&studio.rig()) {}
    ~WeightGesture() override {
        if (m_rig) {
            m_rig->showStroke({});
        }
    }
    Q_DISABLE_COPY_MOVE(WeightGesture)

    void finish() override { m_owner.preview(stroke().call()); }

private:
    void show() override {
        m_rig->showStroke(Shared(static_cast<const LiveWeightStroke&>(stroke()).weights()));
    }

    Studio& m_owner;
    QPointer<RigController> m_rig; ///< the window may close during a stroke
};

class WeightTool : public Tool {
public:
    using Tool::Tool;

    std::unique_ptr<Gesture> begin(const Pointer& pointer) override {
        if (!studio().editor().bone) {
            studio().messages().post(
                Severity::Warning,
                "There are no weights to paint. Select a bone in the Bones panel.");
            return nullptr;
        }
        const WeightBrush plain =
            pointer.keys.testFlag(Qt::ControlModifier) ? WeightBrush::Subtract : WeightBrush::Add;
        return std::make_unique<WeightGesture>(
            studio(), view(),
            pointer.keys.testFlag(Qt::ShiftModifier) ? WeightBrush::Smooth : plain);
    }
};

QString weightStatus(const Studio& studio, const QString& hint) {
    const BoneId bone = studio.editor().bone;
    return bone ? phrase("Painting %1. %2", studio.character().nameOf(bone), hint)
                : "Select a bone in Bones to paint its weights.";
}

const Registered<ToolType> weightTool({.name = "weights",
                                       .label = "Paint Weights",
                                       .key = "Shift+B",
                                       .hint = "Ctrl takes weight away, and Shift smooths it.",
                                       .place = 320,
                                       .subject = ToolSubject::SkinWeights,
                                       .options = brushOptions,
                                       .make = makeTool<WeightTool>,
                                       .status = weightStatus});

} // namespace

} // namespace furrow
