#include "model/project/storage/project_file.h"

#include "model/base/files/file_access.h"
#include "model/import/characters/character_reader.h"
#include "model/project/format/project_json.h"
#include "model/project/storage/project_lock.h"

#include <QCryptographicHash>
#include <QJsonDocument>

namespace furrow {
namespace {

constexpr const char* formatName = "furrow-project";
constexpr QLatin1String backupSuffix(".bak");

QString dataPathOf(const QString& project) {
    return (isBackupPath(project) ? project.chopped(backupSuffix.size()) : project) + "-data";
}

void checkVersion(const JsonValue& json) {
    if (!json.has("format") || json["format"].text() != formatName) {
        throw Error("It is not a Furrow project.");
    }
    const int version = json["version"].integer(1, std::numeric_limits<int>::max());
    if (version > projectFormatVersion) {
        throw Error(phrase("It was saved by a newer Furrow, in format %1; this one reads up to "
                           "format %2. Update Furrow to open it.",
                           version, projectFormatVersion));
    }
}

/// Null if there is no such file, or it is damaged.
QJsonDocument jsonIn(const QString& path) {
    return QJsonDocument::fromJson(QFileInfo::exists(path) ? decodeText(readFile(path))
                                                           : QByteArray());
}

/// A copy of the project file alone, made beside it, still leans on its data.
void dropUnusedData(const DataFolder& data, const QString& project, const QByteArray& text) {
    std::vector<QByteArray> users{text};
    try {
        for (const QFileInfo& other : QFileInfo(project).dir().entryInfoList(
                 {"*.furrow", "*.furrow.bak"}, QDir::Files | QDir::Readable | QDir::Hidden)) {
            if (other == QFileInfo(project + backupSuffix) ||
                !QFileInfo::exists(dataPathOf(other.filePath()))) {
                users.push_back(decodeText(readFile(other.filePath())));
            }
        }
    } catch (const FileError&) {
        return; // the save itself is done, and the next one tidies up
    }
    data.dropUnused(users);
}

void checkNotNewer(const QJsonDocument& json, const QString& path) {
    if (json["format"] == formatName && json["version"].toDouble() > projectFormatVersion) {
        throw FileError(
            path, "It was saved by a newer Furrow, and is left as it is. Choose another name.");
    }
}

} // namespace

bool isBackupPath(const QString& path) {
    return path.endsWith(".furrow" + backupSuffix, Qt::CaseInsensitive);
}

bool isProjectPath(const QString& path) {
    return extensionOf(path) == "furrow" || isBackupPath(path);
}

void saveProject(const Character& character, const QString& path, Progress& progress) {
    if (extensionOf(path) != "furrow") {
        throw FileError(path, "A project's name must end in .furrow.");
    }
    const QString target = realPath(path); // so that the data lies beside the real file
    const SaveLock rotation(target, progress);
    const QJsonDocument before = jsonIn(target);
    checkNotNewer(before, target);
    const QString backup = target + backupSuffix;
    // What is damaged must not take the place of a backup.
    const bool backsUp =
        !before.isNull() || (QFileInfo::exists(target) && !QFileInfo::exists(backup));
    DataFolder data(dataPathOf(target), progress);
    QByteArray text;
    try {
        QJsonObject json = characterToJson(character, data);
        json["format"] = formatName;
        json["version"] = projectFormatVersion;
        json["data"] = QFileInfo(dataPathOf(target)).fileName();
        text = QJsonDocument(json).toJson();
        if (const QByteArray previous = backsUp ? readFile(target) : text; previous != text) {
            writeFile(backup, previous);
        }
        writeFile(target, text);
    } catch (...) {
        data.takeBack();
        throw;
    }
    dropUnusedData(data, target, text);
}

QByteArray projectStamp(const QString& path) {
    try {
        return QCryptographicHash::hash(readFile(path), QCryptographicHash::Sha1);
    } catch (const FileError&) {
        return {};
    }
}

Character openProject(const QString& path, Progress& progress, QStringList* losses) {
    return blamingFile(path, [&] {
        const JsonValue json = JsonValue::parse(readFile(path));
        checkVersion(json);
        // If only the project file was renamed, its data is still under the name it recorded.
        QString data = dataPathOf(realPath(path));
        if (const QString recorded =
                QFileInfo(data).dir().filePath(QFileInfo(json["data"].text()).fileName());
            !QFileInfo::exists(data) && QFileInfo::exists(recorded)) {
            data = recorded;
        }
        return characterFromJson(json, DataFolder(data, progress, losses));
    });
}

const Registered<CharacterReader> projectReader({isProjectPath,
                                                 [](const QString& path, Progress& progress) {
                                                     return openProject(path, progress);
                                                 }});

} // namespace furrow
