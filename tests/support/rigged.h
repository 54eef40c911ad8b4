// Vertex animations with known answers, and their files.
#pragma once

#include "tests/support/fixtures.h"

namespace furrow::test {

using Frames = std::vector<std::vector<QVector3D>>;

/// Each of the mesh's vertices, as `move` takes it at a time from 0 to 1.
Frames framesOf(const Mesh& mesh, int count,
                const std::function<QVector3D(QVector3D, float)>& move);
/// Waves and bulges that no few bones can follow.
Frames rippling(const Mesh& mesh, int count);

QByteArray pc2Of(const Frames& frames, float framesPerSample = 1);
QByteArray mddOf(const Frames& frames, float framesPerSecond);

/// A plane whose middle folds into ridges as the shape "squeeze" shortens it, and lies flat as
/// "pull" lengthens it. Its clip "Work" goes through both.
Character foldingPlane(int cells);

/// Fits the character's rig to its source, with "key=value" settings, and applies it.
Character withFittedRig(Character character, const QString& settings);

/// The RMS distance between `frames` and the character as its fitted clip plays it.
float playedError(const Character& character, const Frames& frames);

} // namespace furrow::test
