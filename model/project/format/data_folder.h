// The folder beside a project that holds its bulk data, in files named by their content.
#pragma once

#include "model/base/core/error.h"
#include "model/base/core/progress.h"
#include "model/base/images/image_file.h"

#include <bit>
#include <cstring>
#include <functional>

namespace furrow {

/// A name is the BLAKE2b-160 hash of the content. So a file is never rewritten with other content,
/// unchanged data costs no writing, and damage shows on reading.
class DataFolder {
public:
    /// With `losses`, reading can go on past a file that is missing or damaged.
    DataFolder(QString path, Progress& progress, QStringList* losses = nullptr)
        : m_path(std::move(path)), m_progress(progress), m_losses(losses) {}

    /// What paths to large sources are relative to.
    QDir projectFolder() const { return QFileInfo(m_path).absoluteDir(); }

    /// These return the file's name.
    QString putImage(const ImageFile& image) { return put(image.bytes, image.extension); }
    template <class T>
    QString putArray(std::span<const T> items) {
        static_assert(std::is_trivially_copyable_v<T> &&
                      std::endian::native == std::endian::little);
        return put(QByteArray::fromRawData(reinterpret_cast<const char*>(items.data()),
                                           qsizetype(items.size_bytes())),
                   arrayExtension);
    }

    ImageFile image(const QString& name) const;
    template <class T>
    std::vector<T> array(const QString& name) const {
        const QByteArray bytes = get(name);
        std::vector<T> items(std::size_t(bytes.size()) / sizeof(T));
        std::ranges::copy(bytes.first(std::ssize(items) * qsizetype(sizeof(T))),
                          reinterpret_cast<char*>(items.data()));
        return items;
    }

    /// Runs `read`, for something that a project can do without. If a file that it needs is lost,
    /// this adds a sentence about `what` to the losses and returns false; or with none, throws.
    bool salvage(const QString& what, const std::function<void()>& read) const;
    /// Null if nothing may be lost.
    QStringList* losses() const { return m_losses; }
    bool hasLosses() const { return m_losses != nullptr && !m_losses->isEmpty(); }

    /// Removes the files that Furrow named and that none of the project texts mentions.
    void dropUnused(const std::vector<QByteArray>& projects) const;

    /// Removes what this object wrote, after a save that failed.
    void takeBack() const;

private:
    static constexpr const char* arrayExtension = "bin"; ///< deflated

    QString put(const QByteArray& content, const QString& extension);
    QByteArray get(const QString& name) const;
    bool holds(const QString& name) const;

    QString m_path;
    Progress& m_progress;
    QStringList* m_losses;
    QStringList m_added;
};

} // namespace furrow
