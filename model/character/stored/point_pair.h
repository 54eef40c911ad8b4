// A place that the artist has marked on two scans.
#pragma once

#include "model/base/core/term.h"

#include <QString>
#include <QVector2D>

#include <array>
#include <vector>

namespace furrow {

/// The target is the neutral scan, and the source an expression that is warped onto it.
enum class ScanSide { Target, Source };
inline constexpr std::array scanSides{ScanSide::Target, ScanSide::Source};

inline constexpr std::array<Term<ScanSide>, 2> scanSideTerms{
    {{ScanSide::Target, "target", "Target"}, {ScanSide::Source, "source", "Source"}}};

inline ScanSide otherSide(ScanSide side) {
    return side == ScanSide::Target ? ScanSide::Source : ScanSide::Target;
}

/// Places on a scan run from 0 to 1, from its top left corner.
struct PointPair {
    QString name;
    QVector2D target;
    QVector2D source;
    bool isPinned = false; ///< the warp passes through it; else it is only a start

    QVector2D& on(ScanSide side) { return side == ScanSide::Target ? target : source; }
    QVector2D on(ScanSide side) const { return side == ScanSide::Target ? target : source; }
    bool operator==(const PointPair&) const = default;
};

using PointPairs = std::vector<PointPair>;

} // namespace furrow
