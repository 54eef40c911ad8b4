#include "resources/resources.h"

#include <QFile>

namespace furrow {

QByteArray builtInFile(const QString& path) {
    QFile file(":/" + path);
    if (!file.open(QIODevice::ReadOnly)) {
        qFatal("The resource %s was not built in.", qPrintable(path));
    }
    return file.readAll();
}

} // namespace furrow
