// Reads whole files and replaces them safely. Failures are FileErrors.
#pragma once

#include <QByteArray>
#include <QString>

namespace furrow {

QByteArray readFile(const QString& path);

/// UTF-8 with "\n" line ends, from UTF-8 or UTF-16 with or without a byte-order mark, or from
/// Latin-1, with any line ends.
QByteArray decodeText(QByteArray bytes);

/// Writes beside `path`, flushes to the disk and renames: a crash leaves the old file or the new.
void writeFile(const QString& path, const QByteArray& bytes);

/// With any that are missing above it.
void makeFolder(const QString& path);

/// Undoes qCompress. Empty if it is damaged. Qt would take the memory for any stated length, and
/// answer a want of memory as it answers damage.
QByteArray inflated(const QByteArray& packed);

/// Through any links; as it is, if there is no such file.
QString realPath(const QString& path);

/// The extension in lower case, without its dot.
QString extensionOf(const QString& path);

/// `name` with everything that some file system refuses turned into "_".
QString safeFileName(const QString& name);

/// Finds a file that another file refers to. The reference may have been written on another
/// machine, with backslashes or in the wrong letter case. Empty if nothing is found.
QString findReferencedFile(const QString& reference, const QString& folder);

} // namespace furrow
