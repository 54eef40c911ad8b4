#include "resources/resources.h"

#include <QDirIterator>
#include <QFile>

namespace furrow {

QByteArray builtInFile(const QString& path) {
    QFile file(":/" + path);
    if (!file.open(QIODevice::ReadOnly)) {
        qFatal("The resource %s was not built in.", qPrintable(path));
    }
    return file.readAll();
}

QStringList builtInFiles(const QString& folder) {
    const QDir top(":/" + folder);
    QStringList paths;
    for (QDirIterator each(top.path(), QDir::Files, QDirIterator::Subdirectories);
         each.hasNext();) {
        paths.append(top.relativeFilePath(each.next()));
    }
    paths.sort();
    return paths;
}

} // namespace furrow
