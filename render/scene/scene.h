// All that decides a picture. Two equal scenes look the same.
#pragma once

#include "model/authoring/paint/paint_target.h"
#include "render/scene/camera.h"

namespace furrow {

/// The shaders know these by number: see common.glsl.
enum class DebugView {
    Final,
    Albedo,
    Normals,
    Gloss,
    Occlusion,
    Diffuse,
    Scattered,
    Specular,
    Transmittance,
    Wrinkles,
    Zones,
    Heat ///< of Scene::heat; it is not in the menus
};

inline constexpr std::array<Term<DebugView>, 11> debugViews{{
    {DebugView::Final, "final", "Final picture"},
    {DebugView::Albedo, "albedo", "Albedo"},
    {DebugView::Normals, "normals", "Normals"},
    {DebugView::Gloss, "gloss", "Gloss"},
    {DebugView::Occlusion, "occlusion", "Occlusion"},
    {DebugView::Diffuse, "diffuse", "Diffuse before scattering"},
    {DebugView::Scattered, "scattered", "Diffuse after scattering"},
    {DebugView::Specular, "specular", "Specular"},
    {DebugView::Transmittance, "transmittance", "Transmittance"},
    {DebugView::Wrinkles, "wrinkles", "Wrinkle slopes"},
    {DebugView::Zones, "zones", "Zone weights"},
}};

/// Draft takes fewer samples, leaves out lens effects and draws fewer pixels.
enum class Quality { Full, Draft };

struct Scene {
    Character character;
    Camera camera;
    DebugView view = DebugView::Final;
    std::optional<PaintTarget> overlay; ///< shown in colour on the skin
    /// If set, where the mesh's vertices are, whatever the character's pose.
    Shared<std::vector<QVector3D>> positions;
    Shared<std::vector<float>> heat; ///< from 0 to 1, for each of the mesh's vertices
    bool operator==(const Scene&) const = default;
};

} // namespace furrow
