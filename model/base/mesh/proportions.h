// Judges from human proportions how large a mesh should be and where its face is.
#pragma once

#include "model/base/core/vectors.h"

namespace furrow {

/// A whole standing figure, as against a head or bust.
bool isFullBody(const Bounds& bounds);

/// Whether a person's head, bust or body could have these bounds in millimetres.
bool isPlausibleSize(const Bounds& bounds);

/// The factor that gives the mesh an average adult's size in millimetres.
float lifeSizeFactor(std::span<const QVector3D> positions);

/// The box from crown to chin, at whatever scale the mesh has.
Bounds headBounds(std::span<const QVector3D> positions);

} // namespace furrow
