// Results on disk, named by all that they depend on.
#pragma once

#include "model/base/core/error.h"
#include "model/capture/track_jobs/records.h"

namespace furrow {

/// A name for whatever is put in.
class Fingerprint {
public:
    template <class... Values>
    Fingerprint& add(const Values&... values) {
        (m_record.put(values), ...);
        return *this;
    }

    /// By name, size and time of change, since every job would else have to read every video. A
    /// folder stands for its files.
    Fingerprint& addFiles(const QStringList& paths);

    QString text() const;

private:
    RecordWriter m_record;
};

/// A folder of records. Each appears whole or not at all, so any number of programs may share it,
/// and may be killed at any moment.
class CacheFolder {
public:
    CacheFolder() = default;
    CacheFolder(const QString& cache, const char* kind, const Fingerprint& inputs);

    const QString& folder() const { return m_folder; }
    bool has(const QString& name) const { return QFileInfo::exists(pathOf(name)); }

    template <class T>
    void put(const QString& name, const T& value) const {
        RecordWriter writer;
        writer.put(value);
        store(name, writer.bytes());
    }

    /// If the record is missing or damaged, this forgets which jobs are done, and throws.
    template <class T>
    T get(const QString& name) const {
        RecordReader reader(load(name));
        T value{};
        blamingFile(pathOf(name), [&] { reader.take(value); });
        return value;
    }

    bool isDone(int job) const { return has(markOf(job)); }
    void markDone(int job) const { put(markOf(job), job); }

private:
    static QString markOf(int job) { return "done-" + QString::number(job); }
    QString pathOf(const QString& name) const { return m_folder + '/' + name; }
    void store(const QString& name, const QByteArray& bytes) const;
    QByteArray load(const QString& name) const;

    QString m_folder;
};

/// Removes the cache's shelves, but for the folders in `kept`. Other files are left alone.
void pruneCache(const QString& cache, const QStringList& kept);

} // namespace furrow
