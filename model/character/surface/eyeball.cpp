#include "model/character/surface/eyeball.h"

#include "model/base/mesh/shells.h"

namespace furrow {
namespace {

constexpr float usualIrisShare = 0.44F; ///< of the radius
constexpr float farthestRotation = 32;  ///< degrees

/// Modellers enlarge eyeballs to fill the lids, but human irises hardly vary: 11.7 ± 0.5 mm across.
constexpr float largestHumanEyeball = 17;
constexpr float largestHumanIris = 6.35F;

/// Linear least squares: |p|² = 2 p·centre + constant. Points are centred and scaled first.
Sphere fitSphere(std::span<const QVector3D> points) {
    const Bounds bounds = boundsOf(points);
    const float scale = std::max(bounds.radius(), 1e-12F);
    QMatrix4x4 normal;
    normal.fill(0);
    QVector4D sums;
    for (const QVector3D point : points) {
        const QVector3D p = (point - bounds.centre()) / scale;
        const QVector4D row = QVector4D(2 * p, 1) / float(points.size());
        for (int column = 0; column < 4; ++column) {
            normal.setColumn(column, normal.column(column) + row * QVector4D(2 * p, 1)[column]);
        }
        sums += row * dot(p, p);
    }
    const QVector4D solved = normal.inverted() * sums;
    const QVector3D centre = solved.toVector3D();
    return {bounds.centre() + centre * scale,
            std::sqrt(std::max(solved.w() + dot(centre, centre), 0.0F)) * scale};
}

std::vector<QVector3D> pointsOf(const Surface& surface, std::span<const Index> vertices) {
    std::vector<QVector3D> points;
    for (const Index vertex : vertices) {
        points.push_back(surface.restPosition(vertex));
    }
    return points;
}

/// A cornea stands out of the sphere and an iris sinks into it; both lie about the gaze. A plain
/// ball looks straight ahead.
QVector3D findGaze(const Surface& surface, std::span<const Index> triangles, const Sphere& sphere) {
    QVector3D sum;
    for (const Index triangle : triangles) {
        const std::vector<QVector3D> p = pointsOf(surface, surface.triangles()[triangle]);
        const float area = length(cross(p[1] - p[0], p[2] - p[0])) / square(sphere.radius);
        for (const QVector3D corner : p) {
            const QVector3D direction = unit(corner - sphere.centre);
            const float relief = std::abs(length(corner - sphere.centre) / sphere.radius - 1);
            sum += direction *
                   (direction.z() > 0.5F ? area * square(std::max(relief - 0.02F, 0.0F)) : 0);
        }
    }
    return length(sum) > 1e-4F ? unit(sum) : QVector3D(0, 0, 1);
}

/// The limbus is where the cornea's own sphere, through its apex and its flank, meets the sclera's.
float findIrisRadius(std::span<const QVector3D> outer, const EyeFrame& frame, float radius) {
    std::vector<QVector2D> profile; // from the axis, and along it, in radii
    for (const QVector3D point : outer) {
        if (const QVector3D local = frame.localOf(point) / radius; local.z() > 0.6F) {
            profile.emplace_back(local.toVector2D().length(), local.z());
        }
    }
    std::ranges::sort(profile, {}, &QVector2D::x);
    const float apex = profile.empty() ? 1 : profile.front().y();
    const auto flank =
        std::ranges::find_if(profile, [&](QVector2D p) { return p.length() - 1 < (apex - 1) / 2; });
    if (apex < 1.03F || flank == profile.end()) {
        return usualIrisShare * radius;
    }
    const float cornea = (*flank - QVector2D(0, apex)).lengthSquared() / (2 * (apex - flank->y()));
    const float limbus = (1 - square(cornea) + square(apex - cornea)) / (2 * (apex - cornea));
    const float share = std::sqrt(std::max(1 - square(limbus), 0.0F));
    return (share > 0.3F && share < 0.6F ? share : usualIrisShare) * radius;
}

Eyeball describeEyeball(const Surface& surface, const std::vector<const Shell*>& shells,
                        const Sphere& sphere) {
    Eyeball eye{{sphere.centre}, sphere.radius, 0, int(shells.size())};
    std::vector<Index> triangles;
    for (const Shell* shell : shells) {
        eye.vertices.insert(eye.vertices.end(), shell->vertices.begin(), shell->vertices.end());
        triangles.insert(triangles.end(), shell->triangles.begin(), shell->triangles.end());
    }
    const Shell& outer = *shells.front();
    const QVector3D byOuter = findGaze(surface, outer.triangles, sphere);
    eye.rest.gaze = byOuter == QVector3D(0, 0, 1) ? findGaze(surface, triangles, sphere) : byOuter;
    eye.rest.right = unit(cross({0, 1, 0}, eye.rest.gaze));
    eye.rest.up = cross(eye.rest.gaze, eye.rest.right);

    const std::vector<QVector3D> points = pointsOf(surface, outer.vertices);
    eye.irisRadius = findIrisRadius(points, eye.rest, sphere.radius);
    if (sphere.radius < largestHumanEyeball) {
        eye.irisRadius = std::min(eye.irisRadius, largestHumanIris);
    }
    const std::array directions{eye.rest.right, -eye.rest.right, eye.rest.up};
    for (std::size_t i = 0; i < directions.size(); ++i) {
        eye.anchors[i] =
            outer.vertices[std::ranges::max_element(
                               points, {}, [&](QVector3D p) { return dot(p, directions[i]); }) -
                           points.begin()];
    }
    return eye;
}

EyeFrame frameThrough(std::span<const QVector3D> corners) {
    const QVector3D right = unit(corners[0] - corners[1], {1, 0, 0});
    const QVector3D up = unit(reject(corners[2] - corners[1], right), anyPerpendicular(right));
    return {(corners[0] + corners[1]) / 2, right, up, cross(right, up)};
}

} // namespace

std::optional<Sphere> fitSclera(std::vector<QVector3D> points) {
    const Sphere rough = fitSphere(points);
    std::erase_if(points,
                  [&](QVector3D p) { return (p - rough.centre).z() > 0.75F * rough.radius; });
    if (points.size() < 16) {
        return std::nullopt;
    }
    const Sphere sphere = fitSphere(points);
    float squares = 0;
    for (const QVector3D point : points) {
        squares += square(length(point - sphere.centre) / sphere.radius - 1);
    }
    const bool isBall = squares < square(0.05F) * float(points.size()) &&
                        sphere.radius < 1.2F * boundsOf(points).radius();
    return isBall ? std::optional(sphere) : std::nullopt;
}

std::vector<Eyeball> findEyeballs(const Surface& surface, std::span<const Patch> patches) {
    const std::vector<Shell> shells = shellsOf(surface, patches);
    std::vector<std::pair<Bounds, const Shell*>> left;
    left.reserve(shells.size());
    for (const Shell& shell : shells) {
        left.emplace_back(boundsOf(pointsOf(surface, shell.vertices)), &shell);
    }
    std::ranges::stable_sort(left, {}, [](const auto& entry) { return entry.first.radius(); });

    std::vector<Eyeball> eyes;
    while (!left.empty()) {
        std::vector<const Shell*> nested{left.back().second};
        left.pop_back();
        if (const std::optional<Sphere> sphere =
                fitSclera(pointsOf(surface, nested.front()->vertices))) {
            const auto inside = std::ranges::stable_partition(left, [&](const auto& entry) {
                return length(entry.first.centre() - sphere->centre) > 1.15F * sphere->radius;
            });
            for (const auto& entry : inside) {
                nested.push_back(entry.second);
            }
            left.erase(inside.begin(), inside.end());
            eyes.push_back(describeEyeball(surface, nested, *sphere));
        }
    }
    return eyes;
}

std::vector<Eyeball> findEyeballs(const Character& character) {
    return findEyeballs(*character.surface, character.visiblePatches(PartRole::Eye));
}

EyeFrame posedFrame(const Eyeball& eye, const Surface& surface,
                    std::span<const PosedVertex> posed) {
    const EyeFrame before = frameThrough(pointsOf(surface, eye.anchors));
    const EyeFrame after =
        frameThrough(std::array{posed[eye.anchors[0]].position, posed[eye.anchors[1]].position,
                                posed[eye.anchors[2]].position});
    const auto turned = [&](QVector3D axis) {
        return after.pointAt(before.localOf(before.centre + axis)) - after.centre;
    };
    return {after.pointAt(before.localOf(eye.rest.centre)), unit(turned(eye.rest.right)),
            unit(turned(eye.rest.up)), unit(turned(eye.rest.gaze))};
}

void aimEye(const Eyeball& eye, const Surface& surface, QVector3D target,
            std::span<PosedVertex> posed) {
    const EyeFrame frame = posedFrame(eye, surface, posed);
    const float degrees =
        std::min(angleBetween(frame.gaze, target - frame.centre) * 180 / pi, farthestRotation);
    const QQuaternion rotation = QQuaternion::fromAxisAndAngle(
        unit(cross(frame.gaze, target - frame.centre), frame.up), degrees);
    for (const Index index : eye.vertices) {
        PosedVertex& vertex = posed[index];
        vertex = {frame.centre + rotation * (vertex.position - frame.centre),
                  rotation * vertex.normal,
                  {rotation * vertex.tangent.toVector3D(), vertex.tangent.w()}};
    }
}

} // namespace furrow
