#include "model/export/content/description.h"
#include "model/export/targets/engine_files.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace furrow {

namespace {

std::vector<PlannedFile> unrealFiles(ExportContent& content) {
    // JSON's strings are Python's too.
    const QByteArray list =
        QJsonDocument(QJsonArray{content.name + descriptionSuffix}).toJson(QJsonDocument::Compact);
    std::vector<PlannedFile> files =
        runtimeFiles("unreal", {{"DESCRIPTION", QString::fromUtf8(list.mid(1).chopped(1))},
                                {"ID", assetIdentifier(content)}});
    files.push_back(
        {content.name + "_poses.txt", "The frames of the clip Poses", [](const ExportParts& parts) {
             QByteArray lines = "Neutral\n";
             for (const QString& control : parts.content.character.controlNames()) {
                 lines += control.simplified().toUtf8() + '\n';
             }
             return lines;
         }});
    return files;
}

// Unreal would take an albedo of 16 bits to be linear, and it refuses compressed DDS files.
const Registered<ExportTarget> unrealTarget({.key = "unreal",
                                             .model = ModelFormat::Fbx,
                                             .packing = MapPacking::Orm,
                                             .hasRuntime = true,
                                             .sharesSampler = true,
                                             .bakesZoneCurves = true,
                                             .green = GreenAxis::Down,
                                             .refusedFormats = {TextureFormat::Png16},
                                             .compressesOnImport = true,
                                             .files = unrealFiles});

} // namespace

} // namespace furrow
