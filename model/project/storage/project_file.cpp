#include "model/project/storage/project_file.h"

#include "model/base/files/file_access.h"
#include "model/import/characters/character_reader.h"
#include "model/project/format/project_json.h"
#include "model/project/storage/project_lock.h"

#include <QCryptographicHash>
#include <QJsonDocument>
#include <filesystem>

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

/// The caller holds the SaveLock.
void writeProject(const Character& character, const QString& target, Progress& progress) {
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

/// Hard links where the file system has them, since a data file is never rewritten in place.
void copyData(const QString& from, const QString& to) {
    makeFolder(to);
    for (const QFileInfo& file : QDir(from).entryInfoList(QDir::Files)) {
        const QString copy = QDir(to).filePath(file.fileName());
        std::error_code failure;
        std::filesystem::create_hard_link(file.filePath().toStdU16String(), copy.toStdU16String(),
                                          failure);
        if (failure && !QFile::copy(file.filePath(), copy)) {
            throw FileError(copy,
                            "Cannot be written, so the project that has this name cannot be kept.");
        }
    }
}

/// "name.old1.furrow" and so on: the first that is free, or that is this very project already.
QString nameToKeep(const QString& project) {
    for (int number = 1;; ++number) {
        QString path =
            project.chopped(int(qstrlen(".furrow"))) + ".old" + QString::number(number) + ".furrow";
        if (QFileInfo::exists(path) ? projectStamp(path) == projectStamp(project)
                                    : !QFileInfo::exists(dataPathOf(path))) {
            return path;
        }
    }
}

/// Through any link, so that the data lies beside the real file.
QString saveTarget(const QString& path) {
    if (extensionOf(path) != "furrow") {
        throw FileError(path, "A project's name must end in .furrow.");
    }
    return realPath(path);
}

/// If only the project file was renamed, its data is still under the name it recorded.
QString existingDataOf(const QString& project, const QString& recordedName) {
    const QString data = dataPathOf(project);
    const QString recorded = QFileInfo(data).dir().filePath(QFileInfo(recordedName).fileName());
    return !QFileInfo::exists(data) && !recordedName.isEmpty() && QFileInfo::exists(recorded)
               ? recorded
               : data;
}

} // namespace

bool isBackupPath(const QString& path) {
    return path.endsWith(".furrow" + backupSuffix, Qt::CaseInsensitive);
}

bool isProjectPath(const QString& path) {
    return extensionOf(path) == "furrow" || isBackupPath(path);
}

void saveProject(const Character& character, const QString& path, Progress& progress) {
    const QString target = saveTarget(path);
    const SaveLock rotation(target, progress);
    writeProject(character, target, progress);
}

Character editProject(const QString& path, Progress& progress,
                      const std::function<void(Character&)>& edit) {
    const EditLock turn(path, progress);
    const QByteArray opened = projectStamp(path);
    Character character = openProject(path, progress);
    edit(character);
    progress.poll();
    const QString target = saveTarget(path);
    const SaveLock rotation(target, progress);
    if (projectStamp(target) != opened) {
        throw FileError(path, "Something else saved it while this command ran, so this one changed "
                              "nothing. Run it again.");
    }
    writeProject(character, target, progress);
    return character;
}

QString replaceProject(const Character& character, const QString& path, Progress& progress) {
    const QString target = saveTarget(path);
    const EditLock turn(target, progress);
    const SaveLock rotation(target, progress);
    const QJsonDocument before = jsonIn(target);
    checkNotNewer(before, target);
    QString kept = QFileInfo(target).isFile() ? nameToKeep(target) : QString();
    const bool copies = !kept.isEmpty() && !QFileInfo::exists(kept);
    try {
        if (copies) {
            copyData(existingDataOf(target, before["data"].toString()), dataPathOf(kept));
            writeFile(kept, readFile(target));
        }
        writeProject(character, target, progress);
    } catch (...) {
        if (copies) {
            QFile::remove(kept);
            QDir(dataPathOf(kept)).removeRecursively();
        }
        throw;
    }
    return kept;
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
        const QString data = existingDataOf(realPath(path), json["data"].text());
        return characterFromJson(json, DataFolder(data, progress, losses));
    });
}

const Registered<CharacterReader> projectReader({isProjectPath,
                                                 [](const QString& path, Progress& progress) {
                                                     return openProject(path, progress);
                                                 }});

} // namespace furrow
