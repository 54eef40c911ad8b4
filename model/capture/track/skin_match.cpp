#include "model/capture/track/skin_match.h"

#include "model/base/core/parallel.h"
#include "model/capture/footage/mesh_view.h"
#include "model/capture/track/flow_sightings.h"
#include "model/capture/track/picture_flow.h"

namespace furrow {
namespace {

// Blurs, in pixels. What lies between the first two is matched.
constexpr float fineBlur = 0.8F;
constexpr float broadBlur = 4;
constexpr float windowBlur = 2.5F;
/// Blurred pixels repeat their neighbours, so each is only part of a measurement.
constexpr float pixelWorth = 0.15F;
/// In squared 8-bit steps.
constexpr float leastVariance = 0.2F;

/// A picture of the skin, and where each vertex is in it.
struct Swatch {
    const GreyMap& pixels;
    std::vector<QVector2D> places;
    std::vector<float> weights;
};

/// The weights count a triangle out unless all its corners have some.
UnlitPicture drawSwatches(const MeshView& view, std::span<const Swatch> swatches,
                          std::span<const QVector3D> normals) {
    const Raster<float> rims = view.rimDistances();
    const QVector3D forward = view.camera().axis(2);
    UnlitPicture picture(view.camera().size);
    view.forEachPixel([&](int x, int y, const Triangle& triangle, QVector3D at) {
        float sum = 0;
        float total = 0;
        for (const auto& [pixels, places, weights] : swatches) {
            if (weights[triangle[0]] * weights[triangle[1]] * weights[triangle[2]] > 0) {
                const QVector2D place = valueIn(triangle, at, places);
                const float weight = valueIn(triangle, at, weights);
                sum += weight * pixels.sample(place.x(), place.y());
                total += weight;
            }
        }
        if (total > 0) {
            const QVector3D normal = unit(valueIn(triangle, at, normals));
            picture.albedo.at(x, y) = sum / total;
            picture.normals.at(x, y) = normal;
            picture.weights.at(x, y) = std::min(total, 1.0F) *
                                       smoothstep(0.05F, 0.5F, -dot(normal, forward)) *
                                       smoothstep(0, 3, rims.at(x, y));
        }
    });
    return picture;
}

template <class Function>
GreyMap combined(const GreyMap& a, const GreyMap& b, const Function& function) {
    GreyMap result(a.size());
    std::ranges::transform(a.texels(), b.texels(), result.texels().begin(), function);
    return result;
}

/// The mean around each pixel, of those with a weight.
GreyMap localMean(const GreyMap& values, const GreyMap& weights, float sigma) {
    return combined(blurred(combined(values, weights, std::multiplies()), sigma),
                    blurred(weights, sigma),
                    [](float sum, float total) { return sum / std::max(total, 1e-4F); });
}

/// The normal equations of Lucas and Kanade, for the pixels around one vertex.
struct PixelSums {
    float xx = 0;
    float xy = 0;
    float yy = 0;
    QVector2D pull;
};

Sighting sightingOf(const PixelSums& sums, const Pinhole& camera, QVector3D projected) {
    const QVector2D slope = camera.slopeOf(projected.toVector2D());
    Eigen::Matrix<float, 3, 2> pixelsPerStep;
    for (int axis = 0; axis < 2; ++axis) {
        pixelsPerStep.col(axis) = toEigen(camera.axis(axis) - camera.axis(2) * slope[axis]) *
                                  (camera.focal[axis] / projected.z());
    }
    const Eigen::Matrix2f normal{{sums.xx, sums.xy}, {sums.xy, sums.yy}};
    return {pixelsPerStep * normal * pixelsPerStep.transpose(),
            pixelsPerStep * Eigen::Vector2f(sums.pull.x(), sums.pull.y())};
}

SkinMatch matchSwatches(const FaceModel& model, const FacePose& pose, const CameraPicture& frame,
                        std::span<const Swatch> swatches) {
    const MeshView view(frame.camera, pose.positions, model.triangles);
    const UnlitPicture skin =
        drawSwatches(view, swatches, smoothNormals(pose.positions, model.triangles));
    const GreyMap& weights = skin.weights;

    // Broad differences are light that the model lacks.
    const GreyMap lit = litLike(skin, frame.pixels);
    GreyMap error = combined(frame.pixels, lit, std::minus());
    const GreyMap pattern = localMean(skin.albedo, weights, fineBlur);
    error = combined(error, localMean(error, weights, broadBlur), std::minus());
    error =
        combined(error, weights, [](float value, float weight) { return weight > 0 ? value : 0; });
    const GreyMap expected = blurred(combined(frame.pixels, error, std::minus()), fineBlur);
    error = blurred(error, fineBlur);
    const GreyMap variance = localMean(error.map(square), weights, windowBlur);
    const GreyMap agreement =
        correlationOf(expected, combined(expected, error, std::plus()), weights, windowBlur);

    std::vector<PixelSums> sums(model.vertexCount());
    std::vector<float> confidence(sums.size());
    std::vector<float> seen(sums.size());
    view.forEachPixel([&](int x, int y, const Triangle& triangle, QVector3D at) {
        if (weights.at(x, y) == 0) { // as it is all round the picture's edge
            return;
        }

        const QVector2D slope = QVector2D(pattern.at(x + 1, y) - pattern.at(x - 1, y),
                                          pattern.at(x, y + 1) - pattern.at(x, y - 1)) *
                                (lit.at(x, y) / (2 * pattern.at(x, y) + 1));
        const float precision = pixelWorth * weights.at(x, y) / (variance.at(x, y) + leastVariance);
        for (int corner = 0; corner < 3; ++corner) {
            PixelSums& sum = sums[triangle[corner]];
            const QVector2D weighted = slope * (precision * at[corner]);
            sum.xx += weighted.x() * slope.x();
            sum.xy += weighted.x() * slope.y();
            sum.yy += weighted.y() * slope.y();
            sum.pull -= weighted * error.at(x, y);
            confidence[triangle[corner]] += weights.at(x, y) * at[corner] * agreement.at(x, y);
            seen[triangle[corner]] += weights.at(x, y) * at[corner];
        }
    });
    SkinMatch match{Sightings(pose.positions)};
    for (std::size_t vertex = 0; vertex < sums.size(); ++vertex) {
        if (seen[vertex] > 0) {
            match.sightings.each[vertex] =
                sightingOf(sums[vertex], frame.camera, view.projected()[vertex]);
            confidence[vertex] /= seen[vertex];
            seen[vertex] = saturate(seen[vertex]);
        }
    }
    match.confidence = regionMeans(model, confidence, seen);
    return match;
}

SkinMatch matchInEachCamera(const FaceModel& model, const FacePose& pose, const FramePictures& shot,
                            const std::function<std::vector<Swatch>(std::size_t)>& swatchesFor) {
    std::vector<SkinMatch> matches(shot.size(), {Sightings({})});
    parallelFor(shot.size(), [&](std::size_t camera) {
        matches[camera] = matchSwatches(model, pose, shot[camera], swatchesFor(camera));
    });
    SkinMatch all{Sightings(pose.positions)};
    for (const SkinMatch& match : matches) {
        all.sightings.add(match.sightings);
        std::ranges::transform(all.confidence, match.confidence, all.confidence.begin(),
                               std::ranges::max);
    }
    return all;
}

} // namespace

SkinMatch matchScanSkin(const FaceModel& model, const FacePose& pose, const FramePictures& shot) {
    const QVector3D centre = pose.worldFromHead.map(model.faceCentre());
    return matchInEachCamera(model, pose, shot, [&](std::size_t camera) {
        std::vector<Swatch> swatches;
        for (std::size_t scan = 0; scan < model.scans.size(); ++scan) {
            const StaticPose& source = model.scans[scan];
            std::vector<float> weights = weightsOfScan(model, pose.mix, int(scan));
            // The neutral scan stands in wherever the others have nothing.
            std::ranges::transform(weights, source.isSeen, weights.begin(),
                                   [&](float weight, float seen) {
                                       return seen * (scan == 0 ? std::max(weight, 0.1F)
                                                                : std::max(weight - 0.05F, 0.0F));
                                   });
            if (std::ranges::max(weights) > 0) {
                swatches.push_back({source.albedoFor(shot[camera].camera.footprintAt(centre)),
                                    source.places, std::move(weights)});
            }
        }
        return swatches;
    });
}

SkinMatch matchFrameSkin(const FaceModel& model, const FacePose& pose, const FramePictures& shot,
                         const SolvedPictures& other) {
    return matchInEachCamera(model, pose, shot, [&](std::size_t index) {
        const auto& [camera, pixels] = other.shot[index];
        Swatch swatch{pixels, {}, visibilityOf(model, other.pose.positions, camera)};
        swatch.places.reserve(model.vertexCount());
        for (const QVector3D position : other.pose.positions) {
            swatch.places.push_back(camera.placeOf(camera.project(position).toVector2D()));
        }
        return std::vector{std::move(swatch)};
    });
}

} // namespace furrow
