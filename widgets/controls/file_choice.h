// File dialogs that all start in the folder last used. They return nothing if dismissed.
#pragma once

#include <QStringList>

#include <vector>

class QWidget;

namespace furrow {

struct FileType {
    QString label;
    QString extension;
};

QString chooseFile(QWidget* parent, const QString& title, const QString& kind,
                   const QStringList& extensions);
QStringList chooseFiles(QWidget* parent, const QString& title, const QString& kind,
                        const QStringList& extensions);
QString choosePicture(QWidget* parent, const QString& title);
QString chooseFolder(QWidget* parent, const QString& title);

/// The path always ends in one of the extensions.
QString chooseSaveFile(QWidget* parent, const QString& title, const QString& name,
                       const std::vector<FileType>& types);

} // namespace furrow
