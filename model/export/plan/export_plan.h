// An export from start to end: first a plan that can be shown, then the files.
#pragma once

#include "model/export/content/encoded_textures.h"
#include "model/export/content/export_folder.h"
#include "model/export/content/planned_file.h"

namespace furrow {

/// What Direct3D 11, WebGL 2 and phones all give a shader.
inline constexpr int mostSamplers = 16;

struct ExportPlan {
    ExportContent content;
    std::vector<PlannedFile> files; ///< the model first; the description is written besides
    int samplers = 0;               ///< that the most costly material's own maps take
    qint64 wrinkleBytes = 0;        ///< on the GPU: slopes, tints and masks

    QString descriptionName() const;
    /// With the description, for lists.
    std::vector<PlannedFile> allFiles() const;
    qint64 gpuBytes() const;
};

/// For the target in the character's settings. `name` starts the files' names.
ExportPlan planExport(const Character& character, const QString& name, Progress& progress);
/// Throws a FileError if the plan would replace a file that is not Furrow's.
void checkFolder(const ExportPlan& plan, const QString& folder);
/// Nothing in `folder` changes unless all of it succeeds. The warnings include the plan's.
ExportFolder::Report writeExport(const ExportPlan& plan, const QString& folder, Progress& progress);
/// Plans and writes.
ExportFolder::Report exportCharacter(const Character& character, const QString& folder,
                                     const QString& name, Progress& progress);

/// The GLB or the FBX, as the target wants.
QByteArray encodeModel(const ExportContent& content, const EncodedTextures& textures,
                       const QJsonObject& description, Progress& progress);

} // namespace furrow
