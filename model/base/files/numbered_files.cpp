#include "model/base/files/numbered_files.h"

#include "model/base/core/limits.h"
#include "model/base/files/file_access.h"

#include <QDir>
#include <QRegularExpression>

#include <map>
#include <optional>

namespace furrow {

NumberedFiles numberedFilesAt(const QString& path, const QStringList& extensions) {
    static const QRegularExpression numbered(R"(^(.*?)(\d+)(\D*)\.\w+$)");
    static const QRegularExpression placeholder(R"(%\d*d|#+)");
    using Pattern = std::array<QString, 3>;
    const auto patternOf = [](const QRegularExpressionMatch& match) {
        return Pattern{match.captured(1), match.captured(3), extensionOf(match.captured())};
    };

    const QFileInfo given(path);
    const QDir folder(given.isDir() ? path : given.path());
    std::map<Pattern, std::map<qulonglong, QString>> runs;
    for (const QString& name : folder.entryList(QDir::Files, QDir::Name)) {
        if (const auto match = numbered.match(name);
            match.hasMatch() && extensions.contains(extensionOf(name))) {
            runs[patternOf(match)][match.captured(2).toULongLong()] = folder.filePath(name);
        }
    }
    const QString name =
        given.exists() ? given.fileName() : given.fileName().replace(placeholder, "0");
    const auto chosen =
        given.isDir()
            ? std::ranges::max_element(runs, {}, [](const auto& run) { return run.second.size(); })
            : runs.find(patternOf(numbered.match(name)));
    if (chosen == runs.end() || (!given.exists() && name == given.fileName())) {
        return {};
    }
    blamingFile(path, [&] { frameLimit.check(std::ssize(chosen->second)); });
    static const QRegularExpression separators(R"([\s._-]+$)");
    NumberedFiles files{QString(chosen->first[0]).remove(separators)};
    if (files.name.isEmpty()) {
        files.name = folder.dirName();
    }
    for (const auto& [number, file] : chosen->second) {
        files.numbers.push_back(number);
        files.paths.append(file);
    }
    return files;
}

} // namespace furrow
