// What the bone drivers measure, after Hughes, section 4.3.
#pragma once

#include "model/character/stored/character.h"

namespace furrow {

/// Where each bone ends at rest: at the child that carries most of the skeleton on, or for a last
/// bone at the middle of the skin that it moves.
std::vector<QVector3D> boneTips(const Mesh& mesh, const std::vector<Bone>& bones);

/// Measures poses of one skeleton. Each measure is relative to the bone's parent, so that turning
/// the whole head or body wrinkles nothing.
class Joints {
public:
    Joints(const Surface& surface, const std::vector<Bone>& bones);
    explicit Joints(const Character& character) : Joints(*character.surface, character.bones) {}

    /// The share of the way from rest to `reference` that the bone's tip has gone (equation 4.1).
    /// Nothing if the reference leaves the tip in place.
    std::optional<float> towards(std::size_t bone, const BonePose& reference,
                                 const BonePose& pose) const;
    /// From 0 when straight to 1 at the tightest angle (equation 4.6).
    float hingeBend(std::size_t bone, float tightest, const BonePose& pose) const;
    /// The bend, shared smoothly between the two quadrants that it lies between.
    float ballBend(std::size_t bone, const BallDriver& driver, const BonePose& pose) const;

    /// The turn that bends a hinge until its bones are `between` degrees apart.
    QVector3D hingeRotation(std::size_t bone, float between) const;
    QVector3D ballRotation(std::size_t bone, const BallDriver& driver) const;
    /// The bones that start at a knee or an elbow: two long bones that are nearly in line.
    std::vector<std::size_t> hinges() const;

    /// See boneTips().
    QVector3D tip(std::size_t bone) const { return m_tips[bone]; }
    /// Of unit length, at rest.
    QVector3D direction(std::size_t bone) const;
    /// From its start to its tip, at rest.
    QVector3D reach(std::size_t bone) const { return m_tips[bone] - m_bones[bone].position; }
    /// How far a pose takes its tip, relative to its parent.
    QVector3D travel(std::size_t bone, const BonePose& pose) const;
    /// Its direction if it went straight on from its parent.
    QVector3D straightOn(std::size_t bone) const { return unit(approach(bone), direction(bone)); }
    /// The way in which a ball joint's tip goes for a quadrant.
    QVector3D leanOf(std::size_t bone, Quadrant quadrant) const;

private:
    QVector3D posedDirection(std::size_t bone, const BonePose& pose) const;
    /// From the parent's start to the bone's.
    QVector3D approach(std::size_t bone) const;

    std::vector<Bone> m_bones;
    std::vector<QVector3D> m_tips;
    float m_height;
};

} // namespace furrow
