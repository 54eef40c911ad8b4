// Where the artist looks from, and how that maps the world to pixels.
#pragma once

#include "model/base/mesh/ray_caster.h"
#include "model/character/stored/character.h"

namespace furrow {

enum class CameraDrag { Orbit, Pan, Zoom };

inline constexpr float degreesPerPixel = 0.35F;

/// It orbits a target. The focal length is a setting; it changes the distance, not the framing.
struct Camera {
    QVector3D target;
    float azimuth = 0;   ///< in degrees; 90 looks at the character's left side
    float elevation = 0; ///< in degrees
    float span = 300;    ///< millimetres across the picture's shorter side, at the target
    /// For multi-view displays: the eye slides sideways to this angle in degrees, while the plane
    /// through the target stays fixed in the picture.
    float shear = 0;

    void orbit(float degreesRight, float degreesUp);
    /// By shares of the picture's shorter side.
    void pan(float right, float up);
    void zoom(float factor);

    /// As the pointer does it in every view, by `pixels` of a view of that size.
    void drag(CameraDrag kind, QPointF pixels, QSizeF view);
    /// `point`, which is under the pointer, stays put.
    void scroll(int wheelAngle, std::optional<QVector3D> point);
    bool operator==(const Camera&) const = default;
};

enum class Viewpoint { Front, ThreeQuarter, Left, Right, Back, CloseUp, Whole, Eye, EyeFromSide };

inline constexpr std::array<Term<Viewpoint>, 9> viewpoints{{
    {Viewpoint::Front, "front", "Front"},
    {Viewpoint::ThreeQuarter, "three-quarter", "Three-Quarter"},
    {Viewpoint::Left, "left", "Left"},
    {Viewpoint::Right, "right", "Right"},
    {Viewpoint::Back, "back", "Back"},
    {Viewpoint::CloseUp, "close-up", "Close-Up"},
    {Viewpoint::Whole, "whole", "Whole Character"},
    {Viewpoint::Eye, "eye", "Eye"},
    {Viewpoint::EyeFromSide, "eye-side", "Eye from the Side"},
}};

/// All but Whole frame the head, even on a full body. The eye is the character's right one.
Camera cameraFor(const Character& character, Viewpoint viewpoint);

/// Where the lens focuses before any shift: the clicked point, or else about where the eyes are.
QVector3D focusPointOf(const Character& character);

/// A camera made concrete for a picture. Pixels count from the top left corner.
struct Projection {
    Projection(const Camera& camera, const Settings& settings, QSizeF picture);

    /// The same rays, with `pixel` as the new top left corner.
    Projection movedTo(QVector2D pixel) const;

    Ray rayThrough(QPointF pixel) const;
    /// Nothing for a point behind the eye.
    std::optional<QPointF> pixelOf(QVector3D point) const;
    /// The pixels that a box can reach, and `margin` more. Never empty.
    QRect pixelsOf(const Bounds& box, QSize size, int margin) const;
    /// Gives pixel times depth in x and y, and depth in w.
    QMatrix4x4 pixelFromWorld() const;
    /// To clip space with +Y up and depth from -1 to 1.
    QMatrix4x4 clipFromWorld(QSize size) const;

    QVector3D eye, forward;
    /// A pixel's ray is corner + stepX * x + stepY * y, and reaches a depth of one.
    QVector3D corner, stepX, stepY;
    float targetDepth = 0;
    float pixelsPerMillimetre = 0; ///< at a depth of one
};

} // namespace furrow
