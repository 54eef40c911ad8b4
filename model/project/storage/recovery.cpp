#include "model/project/storage/recovery.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"
#include "model/base/files/json.h"

#include <QJsonDocument>
#include <QUuid>

namespace furrow {

RecoveryFolder::RecoveryFolder(const QString& path) : m_path(path), m_lock(path + ".lock") {
    m_lock.setStaleLockTime(0);
}

std::shared_ptr<RecoveryFolder> RecoveryFolder::fresh(const QString& root) {
    return std::make_shared<RecoveryFolder>(
        QDir(root).filePath(QUuid::createUuid().toString(QUuid::WithoutBraces)));
}

std::vector<std::shared_ptr<RecoveryFolder>> RecoveryFolder::abandoned(const QString& root) {
    std::vector<std::shared_ptr<RecoveryFolder>> found;
    for (const QFileInfo& entry :
         QDir(root).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Time)) {
        const auto folder = std::make_shared<RecoveryFolder>(entry.filePath());
        if (QUuid::fromString(entry.fileName()).isNull() || !folder->m_lock.tryLock()) {
            continue;
        }
        if (QFileInfo::exists(folder->workPath())) {
            found.push_back(folder);
        } else {
            folder->discard();
        }
    }
    return found;
}

void RecoveryFolder::keep(const Character& character, const QString& project, Progress& progress) {
    if (!m_lock.isLocked()) {
        QDir().mkpath(QFileInfo(m_path).path());
        m_lock.tryLock();
    }
    saveProject(character, workPath(), progress);
    const QString name = project.isEmpty() ? character.name : QFileInfo(project).completeBaseName();
    writeFile(labelPath(),
              QJsonDocument(QJsonObject{{"name", name}, {"project", project}}).toJson());
}

void RecoveryFolder::discard() {
    QFile::remove(workPath()); // first, so that half a folder is never offered
    QDir(m_path).removeRecursively();
    m_lock.unlock();
}

RecoveryFolder::Label RecoveryFolder::label() const {
    const QDateTime kept = QFileInfo(workPath()).lastModified();
    try {
        const JsonValue json = JsonValue::parse(readFile(labelPath()));
        return {json["name"].text(), json["project"].text(), kept};
    } catch (const Error&) {
        return {"Untitled", {}, kept};
    }
}

} // namespace furrow
