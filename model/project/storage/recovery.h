// Unsaved work, kept as an ordinary project in a folder of its own until it is saved or given up.
#pragma once

#include "model/project/storage/project_file.h"

#include <QDateTime>
#include <QLockFile>

namespace furrow {

/// The folder is locked for as long as this lives. One with no live owner is left from a crash.
class RecoveryFolder {
public:
    struct Label {
        QString name;
        QString project; ///< empty if it was never saved
        QDateTime kept;
    };

    /// A new one under `root`. Nothing is written until keep().
    static std::shared_ptr<RecoveryFolder> fresh(const QString& root);
    /// Those under `root` that have work and no owner, the newest first. Empty ones are removed.
    static std::vector<std::shared_ptr<RecoveryFolder>> abandoned(const QString& root);

    explicit RecoveryFolder(const QString& path);

    void keep(const Character& character, const QString& project, Progress& progress);
    void discard();

    Label label() const;
    QString workPath() const { return m_path + "/work.furrow"; }

private:
    QString labelPath() const { return m_path + "/label.json"; }

    QString m_path;
    QLockFile m_lock;
};

} // namespace furrow
