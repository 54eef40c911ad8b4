// The tools that pose bones by dragging them, and put new ones under the skin.
#include "widgets/tools/gesture.h"

#include "model/base/core/phrase.h"
#include "model/character/operations/pose_operations.h"
#include "model/character/rig/joints.h"
#include "model/rigging/operations/bone_operations.h"

namespace furrow {
namespace {

struct PosedBone {
    QVector3D start, tip;
    QMatrix4x4 parent; ///< the skinning matrix of its parent
    std::optional<QLineF> onScreen;
};

std::vector<PosedBone> posedBones(const PosedRig& rig, const Projection& projection) {
    const std::vector<QMatrix4x4>& matrices = rig.boneMatrices();
    std::vector<PosedBone> bones;
    for (std::size_t index = 0; index < matrices.size(); ++index) {
        const Bone& bone = rig.rig().bones()[index];
        PosedBone posed{matrices[index].map(bone.position),
                        matrices[index].map(rig.rig().joints().tip(index)),
                        bone.parent == Bone::noParent ? QMatrix4x4() : matrices[bone.parent]};
        if (const auto start = projection.pixelOf(posed.start), tip = projection.pixelOf(posed.tip);
            start && tip) {
            posed.onScreen = QLineF(*start, *tip);
        }
        bones.push_back(posed);
    }
    return bones;
}

class PoseGesture : public Gesture {
public:
    PoseGesture(Studio& studio, const Projection& projection, const PosedBone& bone,
                const Pointer& pointer)
        : m_studio(studio), m_projection(projection), m_bone(bone), m_id(studio.editor().bone),
          m_start(pointer), m_own(bonePoseOf(studio.character().pose, m_id)),
          m_whole(bonePoseOf(studio.posed().bonesAlone(), m_id)) {}

    void moveTo(const Pointer& pointer) override {
        if (pointer.pixel == m_start.pixel && !m_studio.document().isPreviewing()) {
            return;
        }
        const QMatrix4x4 intoParent = m_bone.parent.inverted();
        BonePose pose = m_own;
        if (m_start.keys.testFlag(Qt::ControlModifier)) {
            pose.translation += intoParent.mapVector(armTo(pointer.pixel) - armTo(m_start.pixel));
        } else {
            const QVector3D rotation = m_start.keys.testFlag(Qt::ShiftModifier)
                                           ? unit(m_bone.tip - m_bone.start) *
                                                 float(pointer.pixel.x() - m_start.pixel.x()) / 2
                                           : rotationVectorOf(QQuaternion::rotationTo(
                                                 armTo(m_start.pixel), armTo(pointer.pixel)));
            // Expressions may turn the bone too, and their share stays theirs.
            const QVector3D before = m_whole.rotation;
            const QVector3D after = rotationVectorOf(quaternionOf(intoParent.mapVector(rotation)) *
                                                     quaternionOf(before));
            pose.rotation = m_own.rotation + after - before;
        }
        m_studio.preview(op::poseBone(m_id, pose.rotation, pose.translation));
    }

private:
    /// From the joint to the pointer, in the plane through the bone's tip that faces the camera.
    QVector3D armTo(QPointF pixel) const {
        const Ray ray = m_projection.rayThrough(pixel);
        return ray.origin +
               ray.direction * dot(m_bone.tip - ray.origin, m_projection.forward) /
                   dot(ray.direction, m_projection.forward) -
               m_bone.start;
    }

    Studio& m_studio;
    Projection m_projection;
    PosedBone m_bone;
    BoneId m_id;
    Pointer m_start;
    BonePose m_own, m_whole;
};

Guides boneGuides(const Studio& studio, const Projection& projection) {
    Guides guides;
    const std::vector<PosedBone> bones = posedBones(studio.posed(), projection);
    for (std::size_t index = 0; index < bones.size(); ++index) {
        if (const std::optional<QLineF>& line = bones[index].onScreen) {
            const bool isSelected = studio.character().bones[index].id == studio.editor().bone;
            const QColor colour(isSelected ? selectedGuide : plainGuide);
            guides.push_back({Guide::Kind::Line, QPolygonF({line->p1(), line->p2()}), colour,
                              isSelected ? 3 : 1.5});
            guides.push_back({Guide::Kind::Dots, QPolygonF(QList{line->p1()}), colour,
                              std::clamp(line->length() / 6, 3.0, 8.0)});
        }
    }
    return guides;
}

std::unique_ptr<Gesture> newPoseGesture(Studio& studio, const Projection& projection,
                                        const Pointer& pointer) {
    const std::vector<PosedBone> bones = posedBones(studio.posed(), projection);
    std::optional<std::size_t> nearest;
    double least = 14;
    for (std::size_t index = 0; index < bones.size(); ++index) {
        // At a joint, the bone that ends there wins: it is the one that can be swung from there.
        if (const std::optional<QLineF>& line = bones[index].onScreen) {
            if (const double distance =
                    distanceToLine(pointer.pixel, {line->pointAt(0.25), line->p2()});
                distance < least) {
                least = distance;
                nearest = index;
            }
        }
    }
    if (!nearest) {
        return nullptr;
    }
    studio.changeEditor(
        [&](EditorState& editor) { editor.bone = studio.character().bones[*nearest].id; });
    return std::make_unique<PoseGesture>(studio, projection, bones[*nearest], pointer);
}

class BoneTool : public Tool {
public:
    using Tool::Tool;

    Guides guides() override {
        const std::optional<Projection> camera = view().camera();
        return camera ? boneGuides(studio(), *camera) : Guides();
    }
};

class PoseTool : public BoneTool {
public:
    using BoneTool::BoneTool;

    std::unique_ptr<Gesture> begin(const Pointer& pointer) override {
        return newPoseGesture(studio(), view().camera().value(), pointer);
    }
};

class AddBoneTool : public BoneTool {
public:
    using BoneTool::BoneTool;

    std::unique_ptr<Gesture> begin(const Pointer& pointer) override {
        constexpr float leastApart =
            4; // millimetres; nearer than this, a bone is on the middle line
        const std::optional<SurfacePoint> place = view().pick(pointer.pixel);
        if (!place || pointer.keys != Qt::NoModifier) {
            return nullptr;
        }
        const Surface& surface = *studio().character().surface;
        const QVector3D point = restPositionAt(surface, *place);
        std::vector<Call> calls{op::addBone(point)};
        if (const std::optional<SurfacePoint> twin = studio().editor().strokeOptions.mirrors
                                                         ? studio().canvas().mirrored(*place)
                                                         : std::nullopt;
            twin && length(restPositionAt(surface, *twin) - point) > leastApart) {
            calls.push_back(op::addBone(restPositionAt(surface, *twin)));
        }
        if (studio().run(calls)) {
            const std::vector<Bone>& bones = studio().character().bones;
            studio().changeEditor(
                [&](EditorState& editor) { editor.bone = bones[bones.size() - calls.size()].id; });
        }
        return std::make_unique<Gesture>();
    }
};

QString poseStatus(const Studio& studio, const QString& hint) {
    if (studio.character().bones.empty()) {
        return "This character has no bones.";
    }
    return studio.editor().bone
               ? phrase("%1. %2", studio.character().nameOf(studio.editor().bone), hint)
               : hint;
}

const Registered<ToolType>
    poseTool({.name = "bone",
              .label = "Pose Bones",
              .key = "P",
              .hint = "Drag a bone to swing it. Shift twists it, and Ctrl moves it.",
              .place = 300,
              .make = makeTool<PoseTool>,
              .status = poseStatus});

const Registered<ToolType>
    addBoneTool({.name = "add_bone",
                 .label = "Add Bones",
                 .key = "Shift+P",
                 .hint = "Click the skin to put a bone there, for a fit to start from.",
                 .place = 310,
                 .options = ToolOption::Mirror,
                 .make = makeTool<AddBoneTool>});

} // namespace

} // namespace furrow
