// Puts an export in its folder, without harm to anything that Furrow did not write there.
#pragma once

#include <QJsonObject>
#include <QStringList>

#include <vector>

namespace furrow {

struct MadeFile {
    QString name; ///< relative to the folder
    QByteArray bytes;
    /// A script or scene, which the artist or the engine may change. It then stays as it is.
    bool isEditable = false;
};

/// What the descriptions in a folder say that Furrow wrote there.
class ExportFolder {
public:
    explicit ExportFolder(const QString& path);

    /// Throws a FileError if something else has the name.
    void checkFree(const QString& name, bool isEditable) const;

    struct Report {
        QStringList paths;
        QStringList warnings;
    };

    /// Writes all or nothing. The description lists the files with their hashes, and those of its
    /// last version that are no longer needed are removed, if they are as Furrow left them.
    Report write(const QString& descriptionName, QJsonObject description, const std::vector<MadeFile>& files) const;

private:
    struct Record {
        QString name;
        QString hash; ///< empty in descriptions that list no files
        QString target;
        QString description;
    };
    enum class State { Absent, Ours, Changed, Foreign };

    void readDescription(const QString& name);
    State stateOf(const QString& name) const;

    QString m_path;
    std::vector<Record> m_records;
};

} // namespace furrow
