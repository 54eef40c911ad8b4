#include "model/rigging/markers/marker_placement.h"

#include "model/anatomy/alignment/sightings.h"
#include "model/anatomy/face/face_frame.h"
#include "model/base/core/median.h"
#include "model/base/core/parallel.h"
#include "model/base/mesh/rigid_fit.h"

namespace furrow {
namespace {

QVector3D medianPoint(std::span<const QVector3D> points) {
    QVector3D median;
    for (int axis = 0; axis < 3; ++axis) {
        std::vector<float> values(points.size());
        std::ranges::transform(points, values.begin(),
                               [axis](QVector3D point) { return point[axis]; });
        median[axis] = medianOf(std::move(values));
    }
    return median;
}

/// As they are; and on the face, with each axis up, turned about it by eighths, high and low.
std::vector<QMatrix4x4> startsFor(QVector3D middle, QVector3D face) {
    std::vector<QMatrix4x4> starts(1);
    for (int up = 0; up < 6; ++up) {
        QVector3D axis;
        axis[up / 2] = up % 2 == 0 ? 1 : -1;
        for (int rotation = 0; rotation < 16; ++rotation) {
            QMatrix4x4& start = starts.emplace_back();
            start.translate(face + QVector3D(0, rotation < 8 ? -12 : 12, 10));
            start.rotate(45 * float(rotation), 0, 1, 0);
            start.rotate(QQuaternion::rotationTo(axis, {0, 1, 0}));
            start.translate(-middle);
        }
    }
    return starts;
}

} // namespace

OuterSkin::OuterSkin(const Character& character)
    : m_surface(character.surface),
      m_caster(*m_surface, character.mesh().positions, character.skinPatches()) {
    const FaceFrame frame(character);
    Bounds face;
    for (const QVector3D position : character.mesh().positions) {
        if (const QVector3D local = frame.localOf(position);
            std::abs(local.x()) < 60 && local.y() > -110 && local.y() < 50 && local.z() > -20) {
            face.add(position);
        }
    }
    m_face = (face.isEmpty() ? m_surface->bounds() : face).centre();
    m_inside = m_face - QVector3D(0, 0, 80);
}

std::optional<RayHit> OuterSkin::nearest(QVector3D point, float reach) const {
    return m_caster.nearest(point, reach, unit(point - m_inside));
}

OuterSkin::Trial OuterSkin::settle(std::span<const QVector3D> points, const QMatrix4x4& start,
                                   int rounds) const {
    constexpr float stray = 8; // millimetres, beyond which all markers are as bad
    const std::vector<float> ones(points.size(), 1);
    Trial trial{start};
    for (int round = 0; round <= rounds; ++round) {
        Sightings skin(movedBy(trial.motion, points));
        trial.cost = 0;
        for (std::size_t index = 0; index < points.size(); ++index) {
            const std::optional<RayHit> hit = nearest(skin.origins[index], 40);
            trial.cost += std::min(hit ? hit->distance : stray, stray);
            if (hit) {
                const QVector3D step = hit->point - skin.origins[index];
                skin.each[index].addPlane(step, restNormalAt(*m_surface, hit->place), 1);
                skin.each[index].addPoint(step, 0.02F);
            }
        }
        if (round < rounds) {
            trial.motion = fitHeadMotion(points, ones, skin, trial.motion,
                                         mix(12.0F, 2.0F, saturate(float(round) / 8)));
        }
    }
    return trial;
}

QMatrix4x4 OuterSkin::layOn(std::span<const QVector3D> points, Progress& progress) const {
    std::vector<QVector3D> few;
    for (std::size_t index = 0; index < points.size(); index += points.size() / 40 + 1) {
        few.push_back(points[index]);
    }
    const std::vector<QMatrix4x4> starts = startsFor(medianPoint(points), m_face);
    std::vector<Trial> trials(starts.size());
    parallelFor(starts.size(), [&](std::size_t index) {
        progress.report(double(index) / double(starts.size()));
        trials[index] = settle(few, starts[index], 8);
    });
    std::ranges::stable_sort(trials, {}, &Trial::cost);
    trials.resize(6);
    parallelFor(trials.size(), [&](std::size_t index) {
        trials[index] = settle(points, trials[index].motion, 30);
    });
    return std::ranges::min(trials, {}, &Trial::cost).motion;
}

} // namespace furrow
