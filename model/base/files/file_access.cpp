#include "model/base/files/file_access.h"

#include "model/base/core/error.h"
#include "model/base/core/limits.h"

#include <QRegularExpression>
#include <QSaveFile>
#include <QStringDecoder>
#include <QtEndian>
#include <zlib.h>

namespace furrow {
namespace {

std::optional<QStringConverter::Encoding> markedEncoding(const QByteArray& bytes) {
    if (const auto marked = QStringConverter::encodingForData(bytes)) {
        return marked;
    }
    // Our text formats open with ASCII, so unmarked UTF-16 shows a zero in every other byte.
    if (bytes.size() >= 4) {
        if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) {
            return QStringConverter::Utf16LE;
        }
        if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) {
            return QStringConverter::Utf16BE;
        }
    }
    return std::nullopt;
}

QString followIgnoringCase(QString path, const QStringList& steps) {
    for (const QString& step : steps) {
        const QDir folder(path);
        if (folder.exists(step)) {
            path = folder.filePath(step);
            continue;
        }
        const QStringList entries = folder.entryList(QDir::AllEntries | QDir::NoDotAndDotDot);
        const auto found = std::ranges::find_if(entries, [&](const QString& entry) {
            return entry.compare(step, Qt::CaseInsensitive) == 0;
        });
        if (found == entries.end()) {
            return {};
        }
        path = folder.filePath(*found);
    }
    return QFileInfo(path).isFile() ? QDir::cleanPath(path) : QString();
}

} // namespace

QByteArray readFile(const QString& path) {
    const QFileInfo info(path);
    if (!info.isFile()) {
        throw FileError(path, info.exists() ? "This is not a file." : "There is no such file.");
    }
    blamingFile(path, [&] { fileByteLimit.check(info.size()); });
    QFile file(path);
    QByteArray bytes = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    if (file.error() != QFile::NoError) {
        throw FileError(path, phrase("Cannot be read: %1.", file.errorString()));
    }
    return bytes;
}

QByteArray decodeText(QByteArray bytes) {
    if (const auto encoding = markedEncoding(bytes)) {
        bytes = QString(QStringDecoder(*encoding).decode(bytes)).toUtf8();
    } else if (!bytes.isValidUtf8()) {
        bytes = QString::fromLatin1(bytes).toUtf8();
    }
    if (bytes.contains('\r')) {
        bytes.replace("\r\n", "\n").replace('\r', '\n');
    }
    return bytes;
}

void writeFile(const QString& path, const QByteArray& bytes) {
    QSaveFile file(path);
    // Qt 6.4's commit() does not notice when the last of the bytes find the disk full.
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush() ||
        !file.commit()) {
        throw FileError(path, phrase("Cannot be written: %1.", file.errorString()));
    }
}

void makeFolder(const QString& path) {
    if (!QDir().mkpath(path)) {
        throw FileError(path, "The folder cannot be made.");
    }
}

QByteArray inflated(const QByteArray& packed) {
    uLongf size = packed.size() > 4 ? qFromBigEndian<quint32>(packed.constData()) : 0;
    if (size == 0 || qint64(size) > packed.size() * bestDeflateRatio) {
        return {};
    }
    QByteArray bytes(qsizetype(size), Qt::Uninitialized);
    const int status = uncompress(reinterpret_cast<Bytef*>(bytes.data()), &size,
                                  reinterpret_cast<const Bytef*>(packed.constData()) + 4,
                                  uLong(packed.size() - 4));
    if (status == Z_MEM_ERROR) {
        throw std::bad_alloc();
    }
    bytes.truncate(status == Z_OK ? qsizetype(size) : 0);
    return bytes;
}

QString realPath(const QString& path) {
    const QString resolved = QFileInfo(path).canonicalFilePath();
    return resolved.isEmpty() ? path : resolved;
}

QString extensionOf(const QString& path) {
    return QFileInfo(path).suffix().toLower();
}

QString safeFileName(const QString& name) {
    static const QRegularExpression refused(R"([<>:"/\\|?*\x00-\x1f]|^\.|[. ]$)");
    return name.isEmpty() ? "_" : name.left(60).replace(refused, "_");
}

QString findReferencedFile(const QString& reference, const QString& folder) {
    QString path = QString(reference).replace('\\', '/');
    if (QDir::isAbsolutePath(path) && QFileInfo(path).isFile()) {
        return path;
    }
    // Ever shorter tails of the path: "D:/work/textures/a.png" may now be "textures/a.png".
    const QStringList steps = path.split('/', Qt::SkipEmptyParts);
    for (qsizetype first = 0; first < steps.size(); ++first) {
        QString found = followIgnoringCase(folder, steps.mid(first));
        if (!found.isEmpty()) {
            return found;
        }
    }
    return steps.isEmpty() ? QString() : followIgnoringCase(folder, {"textures", steps.last()});
}

} // namespace furrow
