#include "widgets/controls/file_choice.h"

#include "model/base/core/phrase.h"
#include "model/base/files/file_access.h"
#include "model/base/images/image_file.h"

#include <QFileDialog>
#include <QSettings>

namespace furrow {
namespace {

constexpr const char* folderKey = "files/folder";

QString lastFolder() {
    return QSettings().value(folderKey).toString();
}

QString remembered(const QString& path) {
    if (!path.isEmpty()) {
        QSettings().setValue(folderKey, QFileInfo(path).absolutePath());
    }
    return path;
}

QString openFilter(const QString& kind, const QStringList& extensions) {
    return phrase("%1 (*.%2);;All files (*)", kind, extensions.join(" *."));
}

} // namespace

QString chooseFile(QWidget* parent, const QString& title, const QString& kind,
                   const QStringList& extensions) {
    return remembered(
        QFileDialog::getOpenFileName(parent, title, lastFolder(), openFilter(kind, extensions)));
}

QStringList chooseFiles(QWidget* parent, const QString& title, const QString& kind,
                        const QStringList& extensions) {
    QStringList paths =
        QFileDialog::getOpenFileNames(parent, title, lastFolder(), openFilter(kind, extensions));
    remembered(paths.value(0));
    return paths;
}

QString choosePicture(QWidget* parent, const QString& title) {
    return chooseFile(parent, title, "Pictures", imageExtensions());
}

QString chooseFolder(QWidget* parent, const QString& title) {
    return remembered(QFileDialog::getExistingDirectory(parent, title, lastFolder()));
}

QString chooseSaveFile(QWidget* parent, const QString& title, const QString& name,
                       const std::vector<FileType>& types) {
    QStringList filters;
    for (const FileType& type : types) {
        filters.append(phrase("%1 (*.%2)", type.label, type.extension));
    }
    QFileDialog dialog(parent, title, lastFolder(), filters.join(";;"));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(types.front().extension);
    dialog.selectFile(safeFileName(name) + '.' + types.front().extension);
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&](const QString& filter) {
        dialog.setDefaultSuffix(types[std::max<qsizetype>(filters.indexOf(filter), 0)].extension);
    });
    while (dialog.exec() == QDialog::Accepted) {
        QString path = dialog.selectedFiles().first();
        if (std::ranges::count(types, extensionOf(path), &FileType::extension) == 0) {
            path += '.' + dialog.defaultSuffix(); // "head.v2" only looks as if it had one
            if (QFileInfo::exists(path)) {
                dialog.selectFile(path); // so that the dialog asks before replacing it
                continue;
            }
        }
        return remembered(path);
    }
    return {};
}

} // namespace furrow
