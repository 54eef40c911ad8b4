#include "model/sample/sample_cache.h"

#include "model/core/error.h"
#include "model/project/project_file.h"
#include "model/sample/sample_character.h"

#include <QCoreApplication>
#include <QDateTime>
#include <QDir>

namespace furrow {

Character cachedSample(const QString& folder, Progress& progress) {
    const QDateTime built = QFileInfo(QCoreApplication::applicationFilePath()).lastModified();
    const QString path =
        QDir(folder).filePath(QString::number(built.toMSecsSinceEpoch()) + ".furrow");
    try {
        return openProject(path, progress);
    } catch (const Error&) {
        QDir(folder).removeRecursively(); // absent, another build's, or damaged
    }
    Character sample = sampleCharacter();
    try {
        saveProject(sample, path, progress);
    } catch (const Error&) {
        // Without a cache, the next start is merely as slow as this one.
    }
    return sample;
}

} // namespace furrow
