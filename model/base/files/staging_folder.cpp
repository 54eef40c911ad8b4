#include "model/base/files/staging_folder.h"

#include "model/base/core/error.h"
#include "model/base/files/file_access.h"

#include <QRegularExpression>
#include <QUuid>
#include <filesystem>

namespace furrow {
namespace {

QStringList makeFolders(const QString& folder) {
    QStringList made;
    for (QFileInfo step(folder); !step.exists() && !step.isRoot();
         step = QFileInfo(step.absolutePath())) {
        made.append(step.absoluteFilePath());
    }
    makeFolder(folder);
    return made;
}

constexpr const char* lockSuffix = ".lock";

/// Those whose lock no living process holds.
void clearAbandoned(const QString& folder) {
    static const QRegularExpression staging(R"(^\.furrow-\w{6,8}$)");
    for (const QFileInfo& entry :
         QDir(folder).entryInfoList({".furrow-*"}, QDir::Dirs | QDir::Hidden | QDir::NoSymLinks)) {
        QLockFile lock(entry.filePath() + lockSuffix);
        lock.setStaleLockTime(0);
        if (entry.fileName().contains(staging) && lock.tryLock()) {
            QDir(entry.filePath()).removeRecursively();
        }
    }
}

/// It keeps the extension, by which other programs choose the format that they write.
QString stagedName(qsizetype number, const QString& name) {
    return QString::number(number) + '.' + QFileInfo(name).suffix();
}

/// Puts files in the place of others, and takes all that back unless told to keep it.
class Replacements {
public:
    explicit Replacements(const QString& spareFolder)
        : m_spareFolder(spareFolder.toStdU16String()) {}
    Q_DISABLE_COPY_MOVE(Replacements)
    ~Replacements() {
        for (const auto& [place, spare] : m_done) {
            std::error_code ignored;
            if (spare.empty()) {
                std::filesystem::remove(place, ignored);
            } else {
                std::filesystem::rename(spare, place, ignored);
            }
        }
    }

    void put(const QString& staged, const QString& path) {
        const std::filesystem::path place = path.toStdU16String();
        std::filesystem::path spare;
        std::error_code failure;
        if (QFileInfo::exists(path)) {
            // A second name for the old file, so that its place is never empty.
            spare = m_spareFolder / ("old" + std::to_string(m_done.size()));
            std::filesystem::create_hard_link(place, spare, failure);
            if (failure) {
                std::filesystem::copy_file(place, spare, failure);
            }
        }
        if (!failure) { // QFile::rename() does not replace a file
            std::filesystem::rename(staged.toStdU16String(), place, failure);
        }
        if (failure) {
            throw FileError(
                path, phrase("Cannot be written: %1.", QString::fromStdString(failure.message())));
        }
        m_done.emplace_back(place, spare);
    }

    void keep() { m_done.clear(); }

private:
    std::filesystem::path m_spareFolder;
    std::vector<std::pair<std::filesystem::path, std::filesystem::path>> m_done;
};

} // namespace

StagingFolder::StagingFolder(const QString& folder)
    : m_folder(QDir::cleanPath(folder)), m_madeFolders(makeFolders(m_folder)),
      m_hidden(
          QDir(m_folder).filePath(".furrow-" + QUuid::createUuid().toString(QUuid::Id128).left(8))),
      m_lock(m_hidden.path() + lockSuffix) {
    clearAbandoned(m_folder);
    m_lock.tryLock();
    if (std::error_code failure;
        !std::filesystem::create_directory(m_hidden.path().toStdU16String(), failure)) {
        throw FileError(folder, phrase("Nothing can be written in this folder: %1.",
                                       QString::fromStdString(failure.message())));
    }
}

StagingFolder::~StagingFolder() {
    m_hidden.removeRecursively();
    m_lock.unlock();
    for (const QString& folder : std::as_const(m_madeFolders)) {
        QDir().rmdir(folder); // only if empty
    }
}

QString StagingFolder::add(const QString& name) {
    if (QFileInfo(QDir(m_folder).filePath(name)).isDir()) {
        throw FileError(QDir(m_folder).filePath(name),
                        "Cannot be written: a folder has this name.");
    }
    m_names.append(name);
    return m_hidden.filePath(stagedName(m_names.size(), name));
}

void StagingFolder::write(const QString& name, const QByteArray& bytes) {
    writeFile(add(name), bytes);
}

QStringList StagingFolder::commit() {
    QStringList paths;
    Replacements replacements(m_hidden.path());
    for (const QString& name : std::as_const(m_names)) {
        paths.append(QDir(m_folder).filePath(name));
        m_madeFolders = makeFolders(QFileInfo(paths.last()).path()) + m_madeFolders;
        replacements.put(m_hidden.filePath(stagedName(paths.size(), name)), paths.last());
    }
    replacements.keep();
    for (const QString& name : std::as_const(m_removed)) {
        QDir(m_folder).remove(name);
    }
    m_hidden.removeRecursively();
    m_lock.unlock();
    return paths;
}

} // namespace furrow
