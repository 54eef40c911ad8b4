// The scripts, shaders and notes that go with the model for each target.
#pragma once

#include "model/export/export_plan.h"

namespace furrow {

/// May add to the content's warnings.
std::vector<PlannedFile> engineFiles(ExportContent& content);

/// What replaces each "{{KEY}}" in a runtime's files. It must be escaped for where it lands.
using Placeholders = std::map<QString, QString>;

/// A copy of a resource.
PlannedFile builtIn(const QString& path, const QString& name, const QString& holds,
                    Upkeep upkeep = Upkeep::Kept);
/// The files of resources/runtimes/FOLDER, filled in.
std::vector<PlannedFile> runtimeFiles(const QString& folder, const Placeholders& values);
/// An ASCII name for classes and assets, which differs between characters.
QString assetIdentifier(const ExportContent& content);

std::vector<PlannedFile> threeFiles(ExportContent& content);
std::vector<PlannedFile> godotFiles(const ExportContent& content);
std::vector<PlannedFile> unityFiles(const ExportContent& content);
std::vector<PlannedFile> unrealFiles(const ExportContent& content);

} // namespace furrow
