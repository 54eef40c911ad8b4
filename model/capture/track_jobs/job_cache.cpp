#include "model/capture/track_jobs/job_cache.h"

#include "model/base/files/file_access.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QRegularExpression>

namespace furrow {

Fingerprint& Fingerprint::addFiles(const QStringList& paths) {
    for (const QString& path : paths) {
        const QFileInfo given(path);
        for (const QFileInfo& file : given.isDir()
                                         ? QDir(path).entryInfoList(QDir::Files, QDir::Name)
                                         : QFileInfoList{given}) {
            add(file.fileName(), file.size(), file.lastModified().toMSecsSinceEpoch());
        }
    }
    return *this;
}

QString Fingerprint::text() const {
    // Raise this with any change to what a job gives, so that no older result is taken for it.
    const QByteArray method = "1 " FURROW_VERSION;
    return QString::fromLatin1(
        QCryptographicHash::hash(method + m_record.bytes(), QCryptographicHash::Blake2b_160)
            .first(12)
            .toHex());
}

CacheFolder::CacheFolder(const QString& cache, const char* kind, const Fingerprint& inputs)
    : m_folder(QDir(cache).filePath(QString(kind) + '-' + inputs.text())) {}

void CacheFolder::store(const QString& name, const QByteArray& bytes) const {
    makeFolder(m_folder);
    writeFile(pathOf(name), qCompress(bytes, 1));
}

QByteArray CacheFolder::load(const QString& name) const {
    QByteArray bytes = has(name) ? inflated(readFile(pathOf(name))) : QByteArray();
    if (bytes.isEmpty()) {
        QDir folder(m_folder);
        for (const QString& file : folder.entryList({"done-*"}, QDir::Files) + QStringList{name}) {
            folder.remove(file);
        }
        throw FileError(pathOf(name),
                        "This cached result is missing or damaged. Track again to renew it.");
    }
    return bytes;
}

void pruneCache(const QString& cache, const QStringList& kept) {
    static const QRegularExpression ours("^[a-z]+-[0-9a-f]{24}$");
    const QDir folder(cache);
    for (const QString& name : folder.entryList(QDir::Dirs | QDir::NoSymLinks).filter(ours)) {
        if (!kept.contains(folder.filePath(name))) {
            QDir(folder.filePath(name)).removeRecursively();
        }
    }
}

} // namespace furrow
