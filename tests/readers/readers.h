// Has other people's programs read an export. tests/run.sh installs them.
#pragma once

#include "model/base/files/json.h"
#include "tests/support/exported.h"

namespace furrow::test {

/// What a program prints. Throws an Error with all that it said, unless it ends well.
QByteArray outputOf(const QString& program, const QStringList& arguments);
/// The last line of JSON that one of the scripts in tests/readers/scripts prints.
JsonValue runScript(const QString& script, const QStringList& arguments);
QStringList textsOf(const JsonValue& list);

/// That the Khronos validator, the schema, Blender and Assimp all find `character`, with its trial
/// clip, in its GLB and FBX.
void checkModels(const Character& character);

/// See visit_page.cjs. The page must show no errors.
JsonValue visitPage(const QString& folder, const QJsonArray& steps);
/// That the three.js runtime's zone weights are ours, in random poses and in the trial clip.
void checkWeightsInThree(const Character& character);

} // namespace furrow::test
