#include "render/scene/camera.h"

#include "model/authoring/look/lights.h"
#include "model/base/mesh/proportions.h"
#include "model/character/stored/catalogue.h"
#include "model/character/surface/eyeball.h"

#include <QtMath>

namespace furrow {
namespace {

constexpr float sensorHeight = 24;

QVector3D rightOf(const Camera& camera) {
    return directionAt(camera.azimuth + 90, 0);
}

QVector3D upOf(const Camera& camera) {
    return directionAt(camera.azimuth, camera.elevation + 90);
}

/// The eyes are halfway up the head, a little behind the tip of the nose.
QVector3D eyesOf(const Bounds& head) {
    return {head.centre().x(), head.centre().y(), head.high.z() - 0.13F * head.size().z()};
}

} // namespace

void Camera::orbit(float degreesRight, float degreesUp) {
    azimuth = std::remainder(azimuth + degreesRight, 360.0F);
    elevation = std::clamp(elevation + degreesUp, -89.0F, 89.0F);
}

void Camera::pan(float right, float up) {
    target += (rightOf(*this) * right + upOf(*this) * up) * span;
}

void Camera::zoom(float factor) {
    span = std::clamp(span / factor, 0.5F, 1e6F);
}

void Camera::drag(CameraDrag kind, QPointF pixels, QSizeF view) {
    const QVector2D step(pixels);
    const auto side = float(std::min(view.width(), view.height()));
    if (kind == CameraDrag::Orbit) {
        orbit(-step.x() * degreesPerPixel, step.y() * degreesPerPixel);
    } else if (kind == CameraDrag::Pan) {
        pan(-step.x() / side, step.y() / side);
    } else {
        zoom(std::exp((step.x() + step.y()) / 200));
    }
}

void Camera::scroll(int wheelAngle, std::optional<QVector3D> point) {
    const float factor = std::exp2(float(wheelAngle) / 600);
    target = point ? mix(*point, target, 1 / factor) : target;
    zoom(factor);
}

Camera cameraFor(const Character& character, Viewpoint viewpoint) {
    const Bounds box = viewpoint == Viewpoint::Whole || character.skinTiles().empty()
                           ? character.surface->bounds()
                           : headBounds(character.mesh().positions);
    const float extent = std::max({box.size().x(), box.size().y(), 1e-3F});
    Camera camera{box.centre() - QVector3D(0, 0.04F * box.size().y(), 0), 0, 0, extent * 1.32F};
    switch (viewpoint) {
    case Viewpoint::Front:
        break;
    case Viewpoint::ThreeQuarter:
        camera.orbit(-32, 3);
        break;
    case Viewpoint::Left:
        camera.orbit(90, 0);
        break;
    case Viewpoint::Right:
        camera.orbit(-90, 0);
        break;
    case Viewpoint::Back:
        camera.orbit(180, 0);
        break;
    case Viewpoint::CloseUp:
        camera = {eyesOf(box) - QVector3D(0, 0.1F * extent, 0), -20, 2, extent * 0.56F};
        break;
    case Viewpoint::Eye:
    case Viewpoint::EyeFromSide:
        camera = {eyesOf(box), viewpoint == Viewpoint::Eye ? -5.0F : -58.0F, 0, extent * 0.3F};
        if (const std::vector<Eyeball> eyes = findEyeballs(character); !eyes.empty()) {
            const Eyeball& eye = *std::ranges::min_element(
                eyes, {}, [](const Eyeball& one) { return one.rest.centre.x(); });
            camera.target = eye.rest.pointAt({0, 0.1F * eye.radius, 0.9F * eye.radius});
            camera.span = 2.7F * eye.radius;
        }
        break;
    case Viewpoint::Whole:
        camera = {box.centre(), 0, 0, extent * 1.2F};
        break;
    }
    return camera;
}

QVector3D focusPointOf(const Character& character) {
    return character.focusPoint ? *character.focusPoint
                                : eyesOf(headBounds(character.mesh().positions));
}

Projection::Projection(const Camera& camera, const Settings& settings, QSizeF picture)
    : forward(-directionAt(camera.azimuth, camera.elevation)),
      targetDepth(camera.span * settings[setting::cameraFocalLength] / sensorHeight),
      pixelsPerMillimetre(float(std::min(picture.width(), picture.height())) * targetDepth /
                          camera.span) {
    const QVector3D slide = rightOf(camera) * std::tan(qDegreesToRadians(camera.shear));
    eye = camera.target + (slide - forward) * targetDepth;
    stepX = rightOf(camera) / pixelsPerMillimetre;
    stepY = -upOf(camera) / pixelsPerMillimetre;
    corner =
        forward - slide - (stepX * float(picture.width()) + stepY * float(picture.height())) / 2;
}

Projection Projection::movedTo(QVector2D pixel) const {
    Projection moved = *this;
    moved.corner += stepX * pixel.x() + stepY * pixel.y();
    return moved;
}

std::optional<QPointF> Projection::pixelOf(QVector3D point) const {
    const float depth = dot(point - eye, forward);
    if (depth <= 0) {
        return std::nullopt;
    }
    const QVector3D offset = (point - eye) / depth - corner;
    return QPointF(dot(offset, stepX) / stepX.lengthSquared(),
                   dot(offset, stepY) / stepY.lengthSquared());
}

Ray Projection::rayThrough(QPointF pixel) const {
    return {eye, unit(corner + stepX * float(pixel.x()) + stepY * float(pixel.y()))};
}

QRect Projection::pixelsOf(const Bounds& box, QSize size, int margin) const {
    const QRect whole({}, size);
    const QMatrix4x4 matrix = pixelFromWorld();
    Bounds pixels;
    for (unsigned index = 0; index < 8; ++index) {
        const auto pick = [&](int axis) {
            return (index >> unsigned(axis) & 1U) != 0 ? box.high[axis] : box.low[axis];
        };
        const QVector4D pixel = matrix * QVector4D(pick(0), pick(1), pick(2), 1);
        if (pixel.w() < targetDepth / 10) {
            return whole;
        }
        pixels.add(pixel.toVector3DAffine());
    }
    const QRectF found(pixels.low.toPointF(), pixels.high.toPointF());
    const QRect clipped =
        (found.adjusted(-margin, -margin, margin, margin) & whole).toAlignedRect();
    return clipped.isEmpty() ? QRect(0, 0, 1, 1) : clipped;
}

QMatrix4x4 Projection::pixelFromWorld() const {
    const auto row = [&](QVector3D axis) { return QVector4D(axis, -dot(axis, eye)); };
    const auto along = [&](QVector3D step) {
        const QVector3D axis = step * square(pixelsPerMillimetre);
        return row(axis - forward * dot(axis, corner));
    };
    QMatrix4x4 matrix;
    matrix.setRow(0, along(stepX));
    matrix.setRow(1, along(stepY));
    matrix.setRow(2, {0, 0, 0, 1});
    matrix.setRow(3, row(forward));
    return matrix;
}

QMatrix4x4 Projection::clipFromWorld(QSize size) const {
    const float nearest = targetDepth / 25;
    const float farthest = targetDepth * 200;
    const float range = farthest - nearest;
    QMatrix4x4 clipFromPixel;
    clipFromPixel.setRow(0, {2 / float(size.width()), 0, 0, -1});
    clipFromPixel.setRow(1, {0, -2 / float(size.height()), 0, 1});
    clipFromPixel.setRow(2, {0, 0, -2 * farthest * nearest / range, (farthest + nearest) / range});
    return clipFromPixel * pixelFromWorld();
}

} // namespace furrow
