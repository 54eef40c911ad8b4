// Frames that are kept as one file each.
#pragma once

#include <QStringList>

namespace furrow {

struct NumberedFiles {
    QString name;
    QStringList paths; ///< in the order of their numbers, so 2 comes before 10
    std::vector<qulonglong> numbers;
};

/// Files whose names differ only in their last number. `path` is one of them, or has "%04d" or
/// "####" for the number, or is their folder, of which the longest run counts. `extensions` are in
/// lower case. There may be none.
NumberedFiles numberedFilesAt(const QString& path, const QStringList& extensions);

} // namespace furrow
