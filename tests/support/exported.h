// Exports characters, and holds what comes back against them.
#pragma once

#include "tests/support/fixtures.h"

#include "model/base/core/random.h"

namespace furrow::test {

/// `settings` are words such as "format=dds", each short for a key that starts with "export.".
Character withExportSettings(Character character, const QString& settings);
/// Returns the path of the model file.
QString exportModel(const Character& character, const QString& folder, const QString& settings = {},
                    const QString& name = "out");

/// Some of the controls, and every bone, a little way off.
Pose randomPose(const Character& character, Random& random);
/// With a last clip "Trial", which has a random pose at each of these times.
Character withTrialClip(Character character);
inline constexpr std::array trialTimes{0.0F, 0.5F, 1.0F};

/// The farthest that any of `points` is from its nearest among `others`.
float farthestFromAny(const std::vector<QVector3D>& points, std::vector<QVector3D> others);
/// That Assimp finds the shapes, bones and trial clip of `character` in a model file.
void checkReadBack(const Character& character, const QString& model);

/// All that could end a string, a tag, a comment or a path.
inline const QString awkwardName =
    QString::fromUtf8("顔 \"a\" 'b' <i>&amp; #%20 {{ID}} */ \\n ../é");

} // namespace furrow::test
