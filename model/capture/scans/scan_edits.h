// Edits to a project's scans. One that cannot be made throws an Error that says why.
#pragma once

#include "model/authoring/paint/brush.h"
#include "model/capture/scans/scan.h"
#include "model/character/stored/scan_set.h"

namespace furrow {

ScanLink linkTo(const QString& path, const Scan& scan);

/// Throws if it has been renamed or removed.
ExpressionScan& expressionScanNamed(ScanSet& scans, const QString& name);

/// The pairs of an expression, or with an empty name those that align the character.
PointPairs& pairsOf(ScanSet& scans, const QString& name);

/// Points an expression, or with an empty name the neutral scan, to another file. Its marks stay,
/// and its match too if it still looks the same. Missing scans that have moved with it follow.
void relinkScans(ScanSet& scans, const QString& name, const ScanLink& link);

/// Without what refers to the present character.
ScanSet forAnotherMesh(ScanSet scans);

/// The pairs of the last expression that has any, for their names and neutral points.
PointPairs neutralPointsOf(const ScanSet& scans);

/// Paints a hard, straight stroke between two places. Returns null once the mask is blank.
Shared<Mask> strokeOcclusion(const Shared<Mask>& mask, const Scan& scan, QVector2D from,
                             QVector2D to, const Brush& brush);

} // namespace furrow
