// What a viewport tool is. Each is declared beside its code, as a Registered<ToolType>, and the
// tool box, the Tools menu, the options bar and the status bar all follow from that.
#pragma once

#include "model/base/core/registry.h"
#include "model/base/images/mask.h"

#include <QFlags>
#include <QString>

#include <memory>

namespace furrow {

class SkinView;
class Studio;
class Tool;

/// What a tool changes, which decides what the viewport shows while it is in hand.
enum class ToolSubject { Nothing, Mask, Relief, SkinWeights };

/// The controls and the aids that a tool takes.
enum class ToolOption {
    BrushShape = 1 << 0, ///< size, hardness and flow, and the brush's outline on the skin
    Opacity = 1 << 1,
    CreaseShape = 1 << 2,
    Mirror = 1 << 3,
    LazyMouse = 1 << 4,
    StraightLines = 1 << 5, ///< with Shift, a stroke goes straight on from the last
    OnScans = 1 << 6,       ///< it stays at hand in the Scans workspace
};
Q_DECLARE_FLAGS(ToolOptions, ToolOption)
Q_DECLARE_OPERATORS_FOR_FLAGS(ToolOptions)

inline constexpr ToolOptions brushOptions =
    ToolOption::BrushShape | ToolOption::Opacity | ToolOption::Mirror | ToolOption::LazyMouse;

struct ToolType {
    const char* name; ///< also that of its icon
    const char* label;
    const char* key;
    const char* hint;
    /// In the tool box. Tools in different hundreds are set apart.
    int place = 0;
    ToolSubject subject = ToolSubject::Nothing;
    ToolOptions options;
    /// One is made for each view that it is used in. Null for a tool that only moves the camera.
    std::unique_ptr<Tool> (*make)(Studio&, SkinView&) = nullptr;
    /// What the status bar says in the place of the plain hint.
    QString (*status)(const Studio&, const QString& hint) = nullptr;
};

/// In the order of their places.
std::vector<const ToolType*> allTools();
/// Throws a logic_error if there is none.
const ToolType* toolNamed(const QString& name);

} // namespace furrow
