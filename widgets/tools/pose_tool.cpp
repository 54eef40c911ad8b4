#include "widgets/tools/pose_tool.h"

#include "model/drivers/joints.h"

namespace furrow {
namespace {

struct PosedBone {
    QVector3D start, tip;
    QMatrix4x4 parent; ///< the skinning matrix of its parent
    std::optional<QLineF> onScreen;
};

std::vector<PosedBone> posedBones(const Character& character, const Projection& projection) {
    const Pose pose = expandPose(character.pose, character.expressions);
    const std::vector<QMatrix4x4> matrices =
        skinningMatrices(character.bones, pose.turns, pose.moves);
    const std::vector<QVector3D> tips = boneTips(character);
    std::vector<PosedBone> bones;
    for (std::size_t index = 0; index < matrices.size(); ++index) {
        const Bone& bone = character.bones[index];
        PosedBone posed{matrices[index].map(bone.position), matrices[index].map(tips[index]),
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
        : m_studio(studio), m_projection(projection), m_bone(bone), m_name(studio.desk().bone),
          m_start(pointer), m_own(studio.character().pose),
          m_whole(expandPose(m_own, studio.character().expressions)) {}

    void moveTo(const Pointer& pointer) override {
        if (pointer.pixel == m_start.pixel && !m_studio.document().isPreviewing()) {
            return;
        }
        const QMatrix4x4 intoParent = m_bone.parent.inverted();
        Pose pose = m_own;
        if (m_start.keys.testFlag(Qt::ControlModifier)) {
            setValue(pose.moves, m_name,
                     valueOf(m_own.moves, m_name) +
                         intoParent.mapVector(armTo(pointer.pixel) - armTo(m_start.pixel)));
        } else {
            const QVector3D turn =
                m_start.keys.testFlag(Qt::ShiftModifier)
                    ? unit(m_bone.tip - m_bone.start) *
                          float(pointer.pixel.x() - m_start.pixel.x()) / 2
                    : turnOf(QQuaternion::rotationTo(armTo(m_start.pixel), armTo(pointer.pixel)));
            // Expressions may turn the bone too, and their share stays theirs.
            const QVector3D before = valueOf(m_whole.turns, m_name);
            const QVector3D after =
                turnOf(rotationOf(intoParent.mapVector(turn)) * rotationOf(before));
            setValue(pose.turns, m_name, valueOf(m_own.turns, m_name) + after - before);
        }
        m_studio.document().preview([&](Character& character) { character.pose = pose; });
    }

    QString finish() override { return "Pose " + m_name; }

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
    QString m_name;
    Pointer m_start;
    Pose m_own, m_whole;
};

} // namespace

Guides boneGuides(const Studio& studio, const Projection& projection) {
    Guides guides;
    const std::vector<PosedBone> bones = posedBones(studio.character(), projection);
    for (std::size_t index = 0; index < bones.size(); ++index) {
        if (const std::optional<QLineF>& line = bones[index].onScreen) {
            const bool isSelected = studio.character().bones[index].name == studio.desk().bone;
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
    const std::vector<PosedBone> bones = posedBones(studio.character(), projection);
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
    studio.changeDesk([&](Desk& desk) { desk.bone = studio.character().bones[*nearest].name; });
    return std::make_unique<PoseGesture>(studio, projection, bones[*nearest], pointer);
}

} // namespace furrow
