#include "model/anatomy/face/face_frame.h"

#include "model/base/mesh/proportions.h"
#include "model/base/mesh/ray_caster.h"
#include "model/base/mesh/shells.h"

#include <numeric>

namespace furrow {
namespace {

// Round figures for an adult, in millimetres.
constexpr float eyeOffset = 31.5F;
constexpr float headHeight = 232;
constexpr float eyesBehindNose = 45;

/// The mean centre of the shells on one side that are as large as an eye, and about where one is.
std::optional<QVector3D> eyeOnSide(const Character& character, const std::vector<Shell>& shells,
                                   const Bounds& head, float side) {
    const float width = head.size().x();
    QVector4D sum;
    for (const Shell& shell : shells) {
        Bounds box;
        for (const Index vertex : shell.vertices) {
            box.add(character.surface->restPosition(vertex));
        }
        const QVector3D place = (box.centre() - head.centre()) / width;
        const float size = box.size().x() / width;
        const bool isRound = std::abs(box.size().y() / width - size) < 0.25F * size;
        if (isRound && size > 0.1F && size < 0.3F && std::abs(place.x() * side - 0.19F) < 0.11F &&
            std::abs(place.y()) < 0.3F && place.z() > 0) {
            // From the front, since an eye may be only half a ball.
            sum +=
                QVector4D(box.centre().x(), box.centre().y(), box.high.z() - box.size().x() / 2, 1);
        }
    }
    return sum.w() > 0 ? std::optional(sum.toVector3DAffine()) : std::nullopt;
}

} // namespace

FaceFrame::FaceFrame(const Character& character) {
    const Bounds head = headBounds(character.mesh().positions);
    const std::vector<Shell> shells = shellsOf(*character.surface, character.bodyPatches());
    const std::optional<QVector3D> left = eyeOnSide(character, shells, head, 1);
    const std::optional<QVector3D> right = eyeOnSide(character, shells, head, -1);
    m_isFace = left && right;
    if (m_isFace) {
        m_scale = (left->x() - right->x()) / (2 * eyeOffset);
        m_origin = (*left + *right) / 2;
    } else {
        m_scale = std::max(head.size().y() / headHeight, 1e-3F);
        m_origin = {head.centre().x(), head.centre().y(), head.high.z() - eyesBehindNose * m_scale};
    }
    readProfile(character);
}

void FaceFrame::readProfile(const Character& character) {
    const RayCaster skin(*character.surface, character.mesh().positions, character.skinPatches());
    const auto depthAt = [&](float x, float y) {
        const std::optional<RayHit> hit =
            skin.cast({m_origin + QVector3D(x, y, 200) * m_scale, {0, 0, -1}});
        return hit ? (hit->point.z() - m_origin.z()) / m_scale : 0;
    };
    const auto bestHeight = [](float from, int count, const auto& score) {
        std::vector<float> heights(count);
        std::iota(heights.begin(), heights.end(), from);
        return std::ranges::max(heights, {}, score);
    };
    const float nose = bestHeight(-60, 45, [&](float y) { return depthAt(0, y); });
    if (depthAt(0, nose) - std::max(depthAt(-25, nose), depthAt(25, nose)) < 12) {
        return;
    }
    // The deepest groove below the nose. Parted lips let the ray in, which is deeper still.
    const float lips = bestHeight(nose - 44, 22, [&](float y) {
        return std::min(depthAt(0, y - 4), depthAt(0, y + 4)) - depthAt(0, y);
    });
    // With no eyes to go by, the nose says best where they are.
    const float shift = std::exchange(m_isFace, true) ? 0 : nose - usualNose;
    m_origin += QVector3D(0, shift * m_scale, 0);
    m_nose = nose - shift;
    m_lips = lips - shift;
}

QVector3D FaceFrame::localOf(QVector3D point) const {
    QVector3D local = (point - m_origin) / m_scale;
    if (const float y = local.y(); y < m_lips) {
        local.setY(y - m_lips + usualLips);
    } else if (y < m_nose) {
        local.setY(mix(usualNose, usualLips, (y - m_nose) / (m_lips - m_nose)));
    } else if (y < 0) {
        local.setY(y * usualNose / m_nose);
    }
    return local;
}

} // namespace furrow
