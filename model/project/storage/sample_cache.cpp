#include "model/project/storage/sample_cache.h"

#include "model/authoring/sample/sample_character.h"
#include "model/base/core/error.h"
#include "model/project/storage/project_file.h"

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
