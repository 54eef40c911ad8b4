#include "model/base/mesh/ray_caster.h"

#include "model/base/core/error.h"

#include <embree3/rtcore.h>

#include <numeric>

namespace furrow {
namespace {

RTCDevice embreeDevice() {
    static RTCDevice device = rtcNewDevice(nullptr);
    if (device == nullptr) {
        static const bool isUnsupported = rtcGetDeviceError(nullptr) == RTC_ERROR_UNSUPPORTED_CPU;
        if (isUnsupported) {
            throw Error("Embree, the ray tracer, does not start on this processor.");
        }
        throw std::bad_alloc(); // for its threads
    }
    return device;
}

template <class T>
void setBuffer(RTCGeometry geometry, RTCBufferType type, RTCFormat format,
               std::span<const T> items) {
    void* buffer = rtcSetNewGeometryBuffer(geometry, type, 0, format, sizeof(T), items.size());
    std::ranges::copy(items, static_cast<T*>(buffer));
}

RTCRay embreeRay(const Ray& ray) {
    RTCRay query{};
    query.org_x = ray.origin.x();
    query.org_y = ray.origin.y();
    query.org_z = ray.origin.z();
    query.dir_x = ray.direction.x();
    query.dir_y = ray.direction.y();
    query.dir_z = ray.direction.z();
    query.tfar = std::numeric_limits<float>::infinity();
    query.mask = ~0U;
    return query;
}

/// The weights of the point of a triangle that is nearest to `point`.
QVector3D nearestWeights(const std::array<QVector3D, 3>& corners, QVector3D point) {
    const QVector3D area = cross(corners[1] - corners[0], corners[2] - corners[0]);
    QVector3D weights;
    for (int i = 0; i < 3; ++i) {
        weights[i] = dot(cross(corners[(i + 1) % 3] - point, corners[(i + 2) % 3] - point), area);
    }
    if (const float total = dot(weights, {1, 1, 1});
        total > 0 && std::min({weights.x(), weights.y(), weights.z()}) >= 0) {
        return weights / total;
    }
    float least = Bounds::huge;
    for (int i = 0; i < 3; ++i) {
        const QVector3D edge = corners[(i + 1) % 3] - corners[i];
        const float t = saturate(dot(point - corners[i], edge) / std::max(dot(edge, edge), 1e-20F));
        if (const float squared = (corners[i] + edge * t - point).lengthSquared();
            squared < least) {
            least = squared;
            weights = {};
            weights[i] = 1 - t;
            weights[(i + 1) % 3] = t;
        }
    }
    return weights;
}

} // namespace

RayCaster::RayCaster(const Surface& surface, std::span<const QVector3D> positions,
                     std::span<const Patch> patches, Use use)
    : m_positions(positions.begin(), positions.end()) {
    for (const Patch& patch : patches) {
        for (Index i = patch.firstTriangle; i < patch.firstTriangle + patch.triangleCount; ++i) {
            m_triangles.push_back(sourcesOf(surface, i));
            m_numbers.push_back(i);
        }
    }
    build(use);
}

RayCaster::RayCaster(std::vector<QVector3D> positions, std::vector<Triangle> triangles)
    : m_positions(std::move(positions)), m_triangles(std::move(triangles)),
      m_numbers(m_triangles.size()) {
    std::iota(m_numbers.begin(), m_numbers.end(), 0);
    build(Use::Heavy);
}

void RayCaster::build(Use use) {
    m_scene.reset(rtcNewScene(embreeDevice()), rtcReleaseScene);
    RTCGeometry geometry = rtcNewGeometry(embreeDevice(), RTC_GEOMETRY_TYPE_TRIANGLE);
    setBuffer<QVector3D>(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3, m_positions);
    setBuffer<Triangle>(geometry, RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT3, m_triangles);
    const RTCBuildQuality quality =
        use == Use::Light ? RTC_BUILD_QUALITY_LOW : RTC_BUILD_QUALITY_MEDIUM;
    rtcSetSceneBuildQuality(m_scene.get(), quality);
    rtcSetGeometryBuildQuality(geometry, quality);
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(m_scene.get(), geometry);
    rtcReleaseGeometry(geometry);
    rtcSetSceneFlags(m_scene.get(), RTC_SCENE_FLAG_ROBUST); // no slipping between triangles
    rtcCommitScene(m_scene.get());
    if (rtcGetDeviceError(embreeDevice()) == RTC_ERROR_OUT_OF_MEMORY) {
        throw std::bad_alloc();
    }
}

bool RayCaster::isBlocked(const Ray& ray) const {
    RTCRay query = embreeRay(ray);
    RTCIntersectContext context{};
    rtcInitIntersectContext(&context);
    rtcOccluded1(m_scene.get(), &context, &query);
    return query.tfar < 0;
}

std::optional<RayHit> RayCaster::cast(const Ray& ray) const {
    RTCRayHit query{embreeRay(ray), {}};
    query.hit.geomID = RTC_INVALID_GEOMETRY_ID;
    RTCIntersectContext context{};
    rtcInitIntersectContext(&context);
    rtcIntersect1(m_scene.get(), &context, &query);
    if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID) {
        return std::nullopt;
    }
    return RayHit{
        ray.origin + ray.direction * query.ray.tfar,
        query.ray.tfar,
        {m_numbers[query.hit.primID], {1 - query.hit.u - query.hit.v, query.hit.u, query.hit.v}}};
}

std::optional<RayHit> RayCaster::nearest(QVector3D point, float reach, QVector3D facing) const {
    struct Search {
        const RayCaster& caster;
        QVector3D point;
        QVector3D facing;
        std::optional<RayHit> best;
    } search{*this, point, facing};
    const auto visit = [](RTCPointQueryFunctionArguments* arguments) {
        auto& [caster, from, front, best] = *static_cast<Search*>(arguments->userPtr);
        const Triangle& at = caster.m_triangles[arguments->primID];
        const std::array corners{caster.m_positions[at[0]], caster.m_positions[at[1]],
                                 caster.m_positions[at[2]]};
        const QVector3D weights = nearestWeights(corners, from);
        const QVector3D found = valueIn(at, weights, caster.m_positions);
        const float distance = length(found - from);
        if (distance >= arguments->query->radius ||
            dot(cross(corners[1] - corners[0], corners[2] - corners[0]), front) < 0) {
            return false;
        }
        arguments->query->radius = distance;
        best = RayHit{found, distance, {caster.m_numbers[arguments->primID], weights}};
        return true;
    };
    RTCPointQuery query{point.x(), point.y(), point.z(), 0, reach};
    RTCPointQueryContext context{};
    rtcInitPointQueryContext(&context);
    rtcPointQuery(m_scene.get(), &query, &context, visit, &search);
    return search.best;
}

} // namespace furrow
