#include "model/project/format/data_folder.h"

#include "model/base/files/file_access.h"

#include <QCryptographicHash>
#include <QRegularExpression>

namespace furrow {
namespace {

QString hashOf(const QByteArray& content) {
    return QString::fromLatin1(
        QCryptographicHash::hash(content, QCryptographicHash::Blake2b_160).toHex());
}

bool isDataName(const QString& name) {
    static const QRegularExpression pattern(R"(^[0-9a-f]{40}\.[a-z]{3,4}\z)");
    return name.contains(pattern);
}

} // namespace

QString DataFolder::put(const QByteArray& content, const QString& extension) {
    m_progress.report(0);
    QString name = hashOf(content) + '.' + extension;
    if (!holds(name)) {
        constexpr int quickest = 1;
        const bool isNew = !QDir(m_path).exists(name);
        makeFolder(m_path);
        writeFile(QDir(m_path).filePath(name),
                  extension == arrayExtension ? qCompress(content, quickest) : content);
        if (isNew) {
            m_added.append(name);
        }
    }
    return name;
}

bool DataFolder::holds(const QString& name) const {
    try {
        get(name);
        return true;
    } catch (const FileError&) {
        return false;
    }
}

QByteArray DataFolder::get(const QString& name) const {
    m_progress.report(0);
    if (!isDataName(name)) {
        throw Error(phrase("\"%1\" is not the name of a data file.", name));
    }
    const QString path = QDir(m_path).filePath(name);
    if (!QFileInfo::exists(path)) {
        throw FileError(path, "This part of the project is missing. Keep a project and its "
                              ".furrow-data folder together.");
    }
    QByteArray content = name.endsWith(arrayExtension) ? inflated(readFile(path)) : readFile(path);
    if (!name.startsWith(hashOf(content))) {
        throw FileError(path, "This part of the project is damaged. Restore it from a copy.");
    }
    return content;
}

ImageFile DataFolder::image(const QString& name) const {
    return decodeImage(get(name));
}

bool DataFolder::salvage(const QString& what, const std::function<void()>& read) const {
    try {
        read();
        return true;
    } catch (const FileError& error) {
        if (m_losses == nullptr) {
            throw;
        }
        m_losses->append(phrase("It opens without %1. %2", what, error.message()));
        return false;
    }
}

void DataFolder::dropUnused(const std::vector<QByteArray>& projects) const {
    QDir folder(m_path);
    for (const QString& name : folder.entryList(QDir::Files)) {
        const auto mentions = [&](const QByteArray& text) {
            return text.contains(name.toLatin1());
        };
        if (isDataName(name) && std::ranges::none_of(projects, mentions)) {
            folder.remove(name);
        }
    }
}

void DataFolder::takeBack() const {
    for (const QString& name : m_added) {
        QDir(m_path).remove(name);
    }
    QDir().rmdir(m_path); // only if empty
}

} // namespace furrow
