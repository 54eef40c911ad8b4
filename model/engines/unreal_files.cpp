#include "model/engines/engine_files.h"
#include "model/export/description.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace furrow {

std::vector<PlannedFile> unrealFiles(const ExportContent& content) {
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

} // namespace furrow
