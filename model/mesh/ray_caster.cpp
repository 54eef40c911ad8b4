#include "model/mesh/ray_caster.h"

#include "model/core/error.h"

#include <embree3/rtcore.h>

namespace furrow {
namespace {

RTCDevice embreeDevice() {
    static RTCDevice device = rtcNewDevice(nullptr);
    if (device == nullptr) {
        throw Error("Embree, the ray tracer, does not start on this processor.");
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

} // namespace

RayCaster::RayCaster(const Surface& surface, std::span<const QVector3D> positions,
                     std::span<const Patch> patches)
    : m_scene(rtcNewScene(embreeDevice()), rtcReleaseScene) {
    std::vector<Triangle> triangles;
    for (const Patch& patch : patches) {
        Index index = patch.firstTriangle;
        for (Triangle triangle : surface.trianglesOf(patch)) {
            for (Index& vertex : triangle) {
                vertex = surface.vertices()[vertex].source;
            }
            triangles.push_back(triangle);
            m_surfaceTriangles.push_back(index++);
        }
    }
    RTCGeometry geometry = rtcNewGeometry(embreeDevice(), RTC_GEOMETRY_TYPE_TRIANGLE);
    setBuffer(geometry, RTC_BUFFER_TYPE_VERTEX, RTC_FORMAT_FLOAT3, positions);
    setBuffer<Triangle>(geometry, RTC_BUFFER_TYPE_INDEX, RTC_FORMAT_UINT3, triangles);
    rtcCommitGeometry(geometry);
    rtcAttachGeometry(m_scene.get(), geometry);
    rtcReleaseGeometry(geometry);
    rtcSetSceneFlags(m_scene.get(), RTC_SCENE_FLAG_ROBUST); // no slipping between triangles
    rtcCommitScene(m_scene.get());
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
    return RayHit{ray.origin + ray.direction * query.ray.tfar,
                  query.ray.tfar,
                  m_surfaceTriangles[query.hit.primID],
                  {1 - query.hit.u - query.hit.v, query.hit.u, query.hit.v}};
}

} // namespace furrow
