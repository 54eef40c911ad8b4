// How the artist is looking at the scans. None of it is undoable or saved with the project.
#pragma once

#include "model/base/core/term.h"
#include "render/gpu/program.h"
#include "render/scene/camera.h"

namespace furrow {

/// What the right-hand view shows. All but the first are in the target's space.
enum class ScanDisplay { Source, Warped, Difference, Flicker, Checker, Confidence, Blend };
inline constexpr std::array<Term<ScanDisplay>, 7> scanDisplays{{
    {ScanDisplay::Source, "source", "Source"},
    {ScanDisplay::Warped, "warped", "Warped Source"},
    {ScanDisplay::Difference, "difference", "Difference"},
    {ScanDisplay::Flicker, "flicker", "Flicker"},
    {ScanDisplay::Checker, "checker", "Checker"},
    {ScanDisplay::Confidence, "confidence", "Confidence"},
    {ScanDisplay::Blend, "blend", "Blend"},
}};

enum class Blended { Both, Geometry, Texture };
inline constexpr std::array<Term<Blended>, 3> blendedKinds{{
    {Blended::Both, "both", "Both"},
    {Blended::Geometry, "geometry", "Geometry"},
    {Blended::Texture, "texture", "Texture"},
}};

struct ScanEditorState {
    std::optional<std::size_t> expression; ///< with none, the neutral scan and the character show
    std::optional<std::size_t> pair;
    ScanDisplay display = ScanDisplay::Source;
    float blend = 0.5F;
    Blended blended = Blended::Both;
    bool isFlat = false;
    bool isSharpened = false;
    bool magnifies = true;
    Camera solidCamera{{0, -60, 0}, 0, 0, 220};
    Camera flatCamera{{}, 0, 0, 265};

    /// Both views look through it.
    Camera& camera() { return isFlat ? flatCamera : solidCamera; }
    const Camera& camera() const { return isFlat ? flatCamera : solidCamera; }
};

} // namespace furrow
