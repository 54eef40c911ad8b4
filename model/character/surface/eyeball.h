// Finds eyeballs in a mesh by their shape, so that they need no special UVs or names.
#pragma once

#include "model/character/rig/deform.h"
#include "model/character/stored/character.h"

namespace furrow {

struct EyeFrame {
    QVector3D centre;
    QVector3D right{1, 0, 0};
    QVector3D up{0, 1, 0};
    QVector3D gaze{0, 0, 1};

    QVector3D localOf(QVector3D point) const {
        return {dot(point - centre, right), dot(point - centre, up), dot(point - centre, gaze)};
    }
    QVector3D pointAt(QVector3D local) const {
        return centre + right * local.x() + up * local.y() + gaze * local.z();
    }
    bool operator==(const EyeFrame&) const = default;
};

struct Eyeball {
    EyeFrame rest;
    float radius = 0;
    float irisRadius = 0;
    int shellCount = 0;
    std::vector<Index> vertices;    ///< of the surface, in all its shells
    std::array<Index, 3> anchors{}; ///< far apart on the outer shell; they tell how it has moved
    bool operator==(const Eyeball&) const = default;
};

struct Sphere {
    QVector3D centre;
    float radius = 0;
};

/// The sphere that points lie on, if they do. The front, where a cornea stands out, is left out.
std::optional<Sphere> fitSclera(std::vector<QVector3D> points);

/// One shell, or several inside one another, that fit a sphere. Other shells are passed over.
std::vector<Eyeball> findEyeballs(const Surface& surface, std::span<const Patch> patches);

/// Among the visible parts whose role is Eye.
std::vector<Eyeball> findEyeballs(const Character& character);

/// Where shapes and bones have taken it.
EyeFrame posedFrame(const Eyeball& eye, const Surface& surface, std::span<const PosedVertex> posed);

/// Turns it towards `target`, as far as an eye can turn.
void aimEye(const Eyeball& eye, const Surface& surface, QVector3D target,
            std::span<PosedVertex> posed);

} // namespace furrow
