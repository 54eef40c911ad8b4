#include "model/capture/track/flow_sightings.h"

#include "model/base/core/parallel.h"
#include "model/capture/footage/mesh_view.h"
#include "model/capture/track/picture_flow.h"

namespace furrow {
namespace {

/// Of a flow that agrees perfectly, for each square millimetre.
constexpr float flowPrecision = 20;
/// In pixels. A flow this near to a silhouette may be the background's.
constexpr float rimWidth = 5;

/// Adds a ray for each vertex with some trust, and returns each one's confidence.
std::vector<float> addFlowRays(Sightings& sightings, const CameraFlow& seen,
                               std::span<const float> trust) {
    const Pinhole& camera = seen.camera;
    const QVector3D eye = camera.centre();
    std::vector<float> confidence(trust.size());
    for (std::size_t vertex = 0; vertex < trust.size(); ++vertex) {
        if (trust[vertex] == 0) {
            continue;
        }
        const QVector3D at = sightings.origins[vertex];
        const QVector2D place = camera.placeOf(camera.project(at).toVector2D());
        const QVector3D flow = seen.flow.at(place);
        if (isInside(place + flow.toVector2D())) {
            confidence[vertex] = flow.z();
            sightings.each[vertex].addRay(
                eye - at, camera.rayThrough(camera.pixelAt(place + flow.toVector2D())),
                flowPrecision * trust[vertex] * square(square(flow.z())));
        }
    }
    return confidence;
}

} // namespace

std::vector<float> visibilityOf(const FaceModel& model, std::span<const QVector3D> positions,
                                const Pinhole& camera) {
    const MeshView view(camera, positions, model.triangles);
    const Raster<float> rims = view.rimDistances();
    const std::vector<QVector3D> normals = smoothNormals(positions, model.triangles);
    const QVector3D eye = camera.centre();
    std::vector<float> visibility(positions.size());
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
        const QVector3D at = view.projected()[vertex];
        if (view.shows(positions[vertex], 1 + 2 * at.z() / camera.focal.x())) {
            visibility[vertex] =
                model.isTrackable[vertex] *
                smoothstep(0.1F, 0.6F, dot(normals[vertex], unit(eye - positions[vertex]))) *
                smoothstep(0, rimWidth, rims.at(qRound(at.x()), qRound(at.y())));
        }
    }
    return visibility;
}

Sightings followFlows(const FaceModel& model, const FacePose& from,
                      std::span<const CameraFlow> flows) {
    Sightings sightings(from.positions);
    for (const CameraFlow& flow : flows) {
        addFlowRays(sightings, flow, visibilityOf(model, from.positions, flow.camera));
    }
    return sightings;
}

UnlitPicture drawScan(const StaticPose& scan, const QMatrix4x4& worldFromHead,
                      const Pinhole& camera) {
    const std::vector<QVector3D> positions = movedBy(worldFromHead, scan.surface.positions);
    const std::vector<QVector3D> normals = smoothNormals(positions, scan.surface.triangles);
    const GreyMap& albedo = scan.albedoFor(camera.footprintAt(boundsOf(positions).centre()));
    UnlitPicture picture(camera.size);
    MeshView(camera, positions, scan.surface.triangles)
        .forEachPixel([&](int x, int y, const Triangle& triangle, QVector3D weights) {
            const QVector2D place = valueIn(triangle, weights, scan.surface.places);
            const QVector3D normal = unit(valueIn(triangle, weights, normals));
            picture.albedo.at(x, y) = albedo.sample(place.x(), place.y());
            picture.normals.at(x, y) = normal;
            picture.weights.at(x, y) = std::max(-dot(normal, camera.axis(2)), 0.01F);
        });
    return picture;
}

ScanSighting sightScan(const FaceModel& model, int scan, const QMatrix4x4& worldFromHead,
                       std::span<const CameraPicture> shot) {
    const StaticPose& pose = model.scans[scan];
    const std::vector<QVector3D> positions = movedBy(worldFromHead, pose.positions);
    std::vector<CameraFlow> flows(shot.size());
    std::vector<std::vector<float>> trust(shot.size());
    parallelFor(shot.size(), [&](std::size_t index) {
        const auto& [camera, pixels] = shot[index];
        flows[index] = {
            camera, flowBetween(litLike(drawScan(pose, worldFromHead, camera), pixels), pixels)};
        trust[index] = visibilityOf(model, positions, camera);
        std::ranges::transform(trust[index], pose.isSeen, trust[index].begin(), std::multiplies());
    });
    ScanSighting found{Sightings(positions)};
    for (std::size_t index = 0; index < shot.size(); ++index) {
        const RegionValues means = regionMeans(
            model, addFlowRays(found.sightings, flows[index], trust[index]), trust[index]);
        std::ranges::transform(found.confidence, means, found.confidence.begin(), std::ranges::max);
    }
    return found;
}

CameraPicture closeUp(const FaceModel& model, const QMatrix4x4& worldFromHead,
                      const CameraPicture& picture, float pitch, float margin) {
    const float footprint = picture.camera.footprintAt(worldFromHead.map(model.faceCentre()));
    return picture
        .cropped(frameAround(picture.camera, movedBy(worldFromHead, model.facePoints), margin))
        .shrunk(pitch / std::max(footprint, 0.01F));
}

} // namespace furrow
