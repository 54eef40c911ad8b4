// The scans of a project, with what the artist has marked on them and what the solver has found.
#pragma once

#include "model/base/core/id.h"
#include "model/base/core/shared.h"
#include "model/base/images/image_file.h"
#include "model/base/images/mask.h"
#include "model/character/stored/flow.h"
#include "model/character/stored/point_pair.h"

#include <optional>

namespace furrow {

inline constexpr std::size_t mostExpressionScans = 30;

/// A match with a lower score is worth a warning.
inline constexpr float poorScore = 0.7F;

/// The scan itself stays on disk, and is read when needed.
struct ScanLink {
    QString name;
    QString path; ///< absolute
    Shared<ImageFile> thumbnail;

    bool operator==(const ScanLink&) const = default;
};

/// All that the artist tells the solver.
struct ScanMarks {
    PointPairs pairs;
    std::array<Shared<Mask>, 2> masks; ///< by side; what is over a half is left out of the match

    Shared<Mask>& maskOn(ScanSide side) { return masks[std::size_t(side)]; }
    const Shared<Mask>& maskOn(ScanSide side) const { return masks[std::size_t(side)]; }
    bool operator==(const ScanMarks&) const = default;
};

struct ScanMatch {
    Shared<Flow> flow;
    float score = 0;                   ///< the share of the skin in both scans that is trusted
    std::vector<QVector2D> weakPlaces; ///< on the target, the worst first
    ScanMarks marks;                   ///< that it was found with

    bool operator==(const ScanMatch&) const = default;
};

struct ExpressionScan : ScanLink {
    ScanMarks marks;
    std::optional<ScanMatch> match;
    LayerId layer;   ///< the wrinkle layer that it was last baked to
    ControlId shape; ///< and the shape that it became

    bool isUpToDate() const { return match && match->marks == marks; }
    bool operator==(const ExpressionScan&) const = default;
};

struct ScanSet {
    std::optional<ScanLink> neutral; ///< there is one before there is any expression
    std::vector<ExpressionScan> expressions;
    /// From the neutral scan, as the target, to the character unwrapped like a scan.
    PointPairs alignment;

    bool operator==(const ScanSet&) const = default;
};

} // namespace furrow
