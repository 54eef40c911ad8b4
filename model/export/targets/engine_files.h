// What the targets share in making the scripts, shaders and notes that go with the model.
#pragma once

#include "model/export/plan/export_plan.h"

namespace furrow {

/// What replaces each "{{KEY}}" in a runtime's files. It must be escaped for where it lands.
using Placeholders = std::map<QString, QString>;

/// A copy of a resource.
PlannedFile builtIn(const QString& path, const QString& name, const QString& holds,
                    Upkeep upkeep = Upkeep::Kept);
/// The files of resources/runtimes/FOLDER, filled in.
std::vector<PlannedFile> runtimeFiles(const QString& folder, const Placeholders& values);
/// An ASCII name for classes and assets, which differs between characters.
QString assetIdentifier(const ExportContent& content);

} // namespace furrow
