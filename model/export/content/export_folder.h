// Puts an export in its folder, without harm to anything that Furrow did not write there.
#pragma once

#include <QJsonObject>
#include <QStringList>

#include <map>
#include <vector>

namespace furrow {

/// What becomes of a file that Furrow wrote and that has been changed since.
enum class Upkeep {
    Guarded, ///< the export stops
    Kept,    ///< a script, scene or engine's side file; the export goes on without it
    Common,  ///< as Kept, and all characters in a folder share it
};

struct MadeFile {
    QString name; ///< relative to the folder
    QByteArray bytes;
    Upkeep upkeep = Upkeep::Guarded;
};

/// What the descriptions in a folder say that Furrow wrote there.
class ExportFolder {
public:
    /// For the export whose description has this name.
    ExportFolder(const QString& path, QString descriptionName);

    /// Throws a FileError if something else has the name.
    void checkFree(const QString& name, Upkeep upkeep) const;

    struct Report {
        QStringList paths;
        QStringList warnings;
    };

    /// Writes all or nothing. The description lists the files with their hashes, and those of its
    /// last version that are no longer needed are removed, if they are as Furrow left them.
    Report write(QJsonObject description, const std::vector<MadeFile>& files) const;

private:
    struct Record {
        QString name;
        QString hash; ///< empty in descriptions that list no files
        QString target;
        QString description;
    };
    enum class State { Absent, Ours, Changed, Foreign };

    void readDescription(const QString& name);
    State readState(const QString& name) const;
    State stateOf(const QString& name) const {
        return m_states.contains(name) ? m_states.at(name) : m_states[name] = readState(name);
    }

    /// In this export's own description; null if it lists no such file.
    const Record* recordOf(const QString& name) const;

    QString m_path;
    QString m_descriptionName;
    std::vector<Record> m_records;
    mutable std::map<QString, State> m_states; ///< hashing is slow
};

} // namespace furrow
