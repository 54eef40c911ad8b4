#include "model/export/targets/engine_files.h"

#include "model/export/content/export_materials.h"
#include "resources/resources.h"

#include <QCryptographicHash>
#include <QRegularExpression>

namespace furrow {
namespace {

/// In one pass, so that a placeholder inside an artist's name stays text.
QByteArray filledIn(const QString& pattern, const Placeholders& values) {
    static const QRegularExpression placeholder(R"(\{\{([A-Z_]+)\}\})");
    QString text;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : placeholder.globalMatch(pattern)) {
        text += pattern.mid(done, match.capturedStart() - done) + values.at(match.captured(1));
        done = match.capturedEnd();
    }
    return (text + pattern.mid(done)).toUtf8();
}

QString purposeOf(const QString& name) {
    const std::map<QString, QString> purposes{{"md", "How to use the folder"},
                                              {"html", "Page"},
                                              {"gdshader", "Shader"},
                                              {"shader", "Shader"},
                                              {"hlsl", "Shader include"}};
    const auto found = purposes.find(name.section('.', -1));
    return found == purposes.end() ? "Script" : found->second;
}

} // namespace

PlannedFile builtIn(const QString& path, const QString& name, const QString& holds, Upkeep upkeep) {
    return {name, holds, [path](const ExportParts&) { return builtInFile(path); }, upkeep};
}

std::vector<PlannedFile> runtimeFiles(const QString& folder, const Placeholders& values) {
    std::vector<PlannedFile> files;
    for (const QString& name : builtInFiles("runtimes/" + folder)) {
        files.push_back({name, purposeOf(name),
                         [path = "runtimes/" + folder + '/' + name, values](const ExportParts&) {
                             return filledIn(QString::fromUtf8(builtInFile(path)), values);
                         },
                         Upkeep::Kept});
    }
    return files;
}

QString assetIdentifier(const ExportContent& content) {
    const QString plain = identifierOf(content.name);
    const QByteArray hash =
        QCryptographicHash::hash(content.name.toUtf8(), QCryptographicHash::Sha256).toHex().left(6);
    return "Face_" + plain + (plain == content.name ? QString() : '_' + QString::fromLatin1(hash));
}

} // namespace furrow
