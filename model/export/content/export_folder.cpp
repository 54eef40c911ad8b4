#include "model/export/content/export_folder.h"

#include "model/base/core/error.h"
#include "model/base/core/parallel.h"
#include "model/base/files/file_access.h"
#include "model/base/files/staging_folder.h"
#include "model/export/content/description.h"

#include <QCryptographicHash>
#include <QJsonArray>
#include <QJsonDocument>

namespace furrow {
namespace {

QString sha256Of(const QByteArray& bytes) {
    return QString::fromLatin1(QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex());
}

bool staysInFolder(const QString& name) {
    return QDir::isRelativePath(name) && !name.contains('\\') && !name.contains(':') &&
           !name.split('/').contains("..");
}

/// What a description with no list of files refers to.
QStringList picturesNamedIn(const QJsonObject& description) {
    QStringList names{description["name"].toString() + ".glb", description["model"].toString()};
    for (const auto& [owners, kind] : {std::pair("layers", "slopes"), std::pair("layers", "tints"),
                                       std::pair("zones", "masks")}) {
        for (const auto& owner : description[owners].toArray()) {
            for (const auto& picture : owner.toObject().value(kind).toArray()) {
                names.append(picture.toObject().value("file").toString());
            }
        }
    }
    return names;
}

} // namespace

ExportFolder::ExportFolder(const QString& path, QString descriptionName)
    : m_path(path), m_descriptionName(std::move(descriptionName)) {
    for (const QString& name :
         QDir(path).entryList({QString('*') + descriptionSuffix}, QDir::Files)) {
        readDescription(name);
    }
}

void ExportFolder::readDescription(const QString& name) {
    const QJsonObject json =
        QJsonDocument::fromJson(decodeText(readFile(QDir(m_path).filePath(name)))).object();
    if (json["format"] != descriptionFormat) {
        return;
    }
    // Only the export that has its name may take a description for its own.
    const bool isOwn = name == m_descriptionName;
    if (isOwn) {
        m_records.push_back({name});
    }
    for (const auto& entry : json["files"].toArray()) {
        const QJsonObject file = entry.toObject();
        if (staysInFolder(file["name"].toString())) {
            m_records.push_back({file["name"].toString(), file["sha256"].toString(),
                                 file["target"].toString(), name});
        }
    }
    for (const QString& picture :
         json.contains("files") || !isOwn ? QStringList() : picturesNamedIn(json)) {
        m_records.push_back({picture});
    }
}

ExportFolder::State ExportFolder::readState(const QString& name) const {
    const QString path = QDir(m_path).filePath(name);
    if (!QFileInfo(path).isFile()) {
        return State::Absent;
    }
    const QByteArray bytes = readFile(path);
    const QString hash = sha256Of(bytes);
    State state = State::Foreign;
    for (const Record& record : m_records) {
        if (record.name == name) {
            if (record.hash.isEmpty() || record.hash == hash) {
                return State::Ours;
            }
            state = State::Changed;
        }
    }
    return state;
}

const ExportFolder::Record* ExportFolder::recordOf(const QString& name) const {
    const auto found = std::ranges::find_if(m_records, [&](const Record& record) {
        return record.name == name && record.description == m_descriptionName;
    });
    return found == m_records.end() ? nullptr : &*found;
}

void ExportFolder::checkFree(const QString& name, Upkeep upkeep) const {
    const State state = stateOf(name);
    const auto user = std::ranges::find(m_records, name, &Record::name);
    if (state != State::Absent && upkeep != Upkeep::Common && recordOf(name) == nullptr &&
        user != m_records.end() && !user->description.isEmpty()) {
        throw FileError(
            QDir(m_path).filePath(name),
            phrase("It belongs with %1. Give each character its own folder.", user->description));
    }
    if (state == State::Foreign || (state == State::Changed && upkeep == Upkeep::Guarded)) {
        throw FileError(
            QDir(m_path).filePath(name),
            phrase("%1, and will not replace it. Move it away, or export to another folder.",
                   state == State::Foreign
                       ? "Furrow did not write this file"
                       : "Furrow finds this file changed since the last export"));
    }
}

ExportFolder::Report ExportFolder::write(QJsonObject description,
                                         const std::vector<MadeFile>& files) const {
    const QString target = description["target"].toString();
    StagingFolder staging(m_path);
    Report report;
    QJsonArray listed;
    const auto list = [&](const QString& name, const QString& hash, const QString& madeFor) {
        listed.append(QJsonObject{{"name", name}, {"sha256", hash}, {"target", madeFor}});
    };
    std::vector<QString> hashes(files.size());
    std::vector<State> states(files.size());
    parallelFor(files.size(), [&](std::size_t index) {
        hashes[index] = sha256Of(files[index].bytes);
        states[index] = readState(files[index].name);
    });
    for (std::size_t index = 0; index < files.size(); ++index) {
        const MadeFile& file = files[index];
        const QString& hash = hashes[index];
        m_states[file.name] = states[index];
        checkFree(file.name, file.upkeep);
        const Record* old = recordOf(file.name);
        // A common file that only another character lists is that one's to renew.
        const bool isKept =
            file.upkeep != Upkeep::Guarded &&
            (old != nullptr ? stateOf(file.name) == State::Changed
                            : file.upkeep == Upkeep::Common && stateOf(file.name) != State::Absent);
        if (!isKept) {
            staging.write(file.name, file.bytes);
        } else if (old != nullptr && old->hash != hash) {
            report.warnings.append(phrase(
                "%1 has been edited, so it was kept. Delete it and export again for the new one.",
                file.name));
        }
        list(file.name, isKept && old != nullptr ? old->hash : hash, target);
    }
    for (const Record& old : m_records) {
        if (old.description != m_descriptionName ||
            std::ranges::count(files, old.name, &MadeFile::name) > 0) {
            continue;
        }
        if (old.target != target) {
            list(old.name, old.hash, old.target);
        } else if (std::ranges::count(m_records, old.name, &Record::name) == 1 &&
                   !old.hash.isEmpty() && stateOf(old.name) == State::Ours) {
            staging.remove(old.name);
        }
    }
    if (std::ssize(files) < listed.size()) {
        report.warnings.append(
            "The folder also holds this character for another target, whose description and "
            "textures are now replaced. Give each target its own folder.");
    }
    description["files"] = listed;
    checkFree(m_descriptionName, Upkeep::Guarded);
    staging.write(m_descriptionName, QJsonDocument(description).toJson());
    report.paths = staging.commit();
    return report;
}

} // namespace furrow
