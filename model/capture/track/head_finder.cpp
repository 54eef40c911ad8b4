#include "model/capture/track/head_finder.h"

#include "model/base/images/mat_view.h"

#include <opencv2/imgproc.hpp>

#include <numeric>

namespace furrow {
namespace {

/// Upright in the camera's picture, looking at it, with `point` at `place`.
QMatrix4x4 facingCamera(const Pinhole& camera, QVector3D point, QVector3D place) {
    const QVector3D forward = unit(camera.centre() - place, -camera.axis(2));
    const QVector3D left = unit(reject(camera.axis(0), forward));
    QMatrix4x4 pose;
    pose.setColumn(0, {left, 0});
    pose.setColumn(1, {cross(forward, left), 0});
    pose.setColumn(2, {forward, 0});
    pose.setColumn(3, {place, 1});
    pose.translate(-point);
    return pose;
}

const CameraPicture& middlePicture(const FramePictures& shot) {
    QVector3D mean;
    for (const CameraPicture& picture : shot) {
        mean += picture.camera.axis(2);
    }
    return *std::ranges::max_element(
        shot, {}, [&](const CameraPicture& picture) { return dot(picture.camera.axis(2), mean); });
}

/// What is left of a picture without its broad light and shade.
cv::Mat1f featuresOf(const GreyMap& pixels) {
    return matOf(blurred(pixels, 0.7F)) - matOf(blurred(pixels, 4));
}

/// The face is slid over the picture at each of several sizes. The best come first.
std::vector<HeadSighting> likelyHeads(const FaceModel& model, const CameraPicture& picture) {
    constexpr float pitch = 4; // millimetres a pixel
    const QVector3D centre = model.faceCentre();
    const Pinhole portrait{{28, 36}, QVector2D(1000, 1000) / pitch, {13.5F, 17.5F}, {}};
    UnlitPicture face =
        drawScan(model.scans.front(), facingCamera(portrait, centre, {0, 0, 1000}), portrait);
    for (std::size_t at = 0; at < face.albedo.texels().size(); ++at) {
        face.albedo.texels()[at] *= 0.6F + 0.4F * face.weights.texels()[at];
    }
    const cv::Mat1f pattern = featuresOf(face.albedo);

    std::vector<HeadSighting> heads;
    const QSize size = picture.camera.size;
    const float largest = std::min(float(size.width()) / 32, float(size.height()) / 40);
    for (int step = 0; step < 16; ++step) {
        const CameraPicture small = picture.shrunk(largest * std::pow(0.88F, float(step)));
        if (small.camera.size.height() < portrait.size.height()) {
            continue;
        }
        cv::Mat1f scores;
        cv::matchTemplate(featuresOf(small.pixels), pattern, scores, cv::TM_CCOEFF_NORMED);
        double best = 0;
        cv::Point at;
        cv::minMaxLoc(scores, nullptr, &best, nullptr, &at);
        const Pinhole& camera = small.camera;
        const QVector2D slope =
            camera.slopeOf(QVector2D(float(at.x), float(at.y)) + portrait.principal);
        const QVector3D place =
            camera.centre() + camera.towardsWorld({slope, 1}) * (pitch * camera.focal.x());
        heads.push_back({facingCamera(camera, centre, place), float(best)});
    }
    std::ranges::stable_sort(heads, std::greater(), &HeadSighting::confidence);
    heads.resize(std::min<std::size_t>(heads.size(), 3));
    return heads;
}

/// From a pose that is off by a few centimetres at most.
HeadSighting followHead(const FaceModel& model, const FramePictures& shot,
                        const QMatrix4x4& guess) {
    const QVector3D centre = model.faceCentre();
    HeadSighting head{guess};
    for (int round = 0; round < 6; ++round) {
        FramePictures small;
        for (const CameraPicture& picture : shot) {
            small.push_back(closeUp(model, head.worldFromHead, picture, 1.5F, 20));
        }
        const ScanSighting seen = sightScan(model, 0, head.worldFromHead, small);
        const QMatrix4x4 before =
            std::exchange(head.worldFromHead, fitHeadMotion(model.rest, model.stiffness,
                                                            seen.sightings, head.worldFromHead, 1));
        // The better half of the face: the rest may be in an expression, or hidden.
        RegionValues ranked = seen.confidence;
        std::ranges::sort(ranked, std::greater());
        head.confidence = std::accumulate(ranked.begin(), ranked.begin() + 6, 0.0F) / 6;
        if (length(before.map(centre) - head.worldFromHead.map(centre)) < 2 &&
            angleBetween(before.mapVector({0, 0, 1}), head.worldFromHead.mapVector({0, 0, 1})) <
                0.02F) {
            break;
        }
    }
    return head;
}

} // namespace

bool HeadSighting::isFound() const {
    return confidence > 0.6F;
}

HeadSighting findHead(const FaceModel& model, const FramePictures& shot, const QMatrix4x4& guess) {
    HeadSighting best = followHead(model, shot, guess);
    if (best.isFound()) {
        return best;
    }
    const CameraPicture& middle = middlePicture(shot);
    for (HeadSighting head : likelyHeads(model, middle)) {
        // Its distance is too rough as yet for the other cameras.
        head = followHead(model, {middle}, head.worldFromHead);
        head = followHead(model, shot, head.worldFromHead);
        best = head.confidence > best.confidence ? head : best;
    }
    return best;
}

QMatrix4x4 headOnRays(std::span<const HeadRay> rays, const Pinhole& camera) {
    std::vector<QVector3D> points;
    std::vector<QVector3D> directions;
    for (const HeadRay& ray : rays) {
        points.push_back(ray.point);
        if (ray.origin == camera.centre()) {
            directions.push_back(ray.direction);
        }
    }
    const Bounds spread = boundsOf(directions);
    const float distance = spread.radius() > 1e-3F
                               ? std::max(boundsOf(points).radius() / spread.radius(), 100.0F)
                               : 1000;
    QMatrix4x4 pose =
        facingCamera(camera, boundsOf(points).centre(),
                     camera.centre() + unit(spread.centre(), camera.axis(2)) * distance);
    Sightings sightings(movedBy(pose, points));
    for (std::size_t index = 0; index < rays.size(); ++index) {
        sightings.each[index].addRay(rays[index].origin - sightings.origins[index],
                                     rays[index].direction, 1);
    }
    for (int round = 0; round < 4; ++round) {
        pose = fitHeadMotion(points, std::vector<float>(points.size(), 1), sightings, pose, 10);
    }
    return pose;
}

} // namespace furrow
