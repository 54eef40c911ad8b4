// Opening and saving, with the questions that go with them.
#pragma once

#include "widgets/studio/studio.h"

class QDropEvent;
class QWidget;

namespace furrow {

class ProjectFiles : public QObject {
    Q_OBJECT

public:
    ProjectFiles(Studio& studio, QWidget* window);

    /// A project, a mesh, or a folder with a neutral mesh and its shapes. On failure the open
    /// document stays as it is.
    void open(const QString& path);
    void openSample();
    void chooseAndOpen();

    /// These return false if the artist gave no name.
    bool save();
    bool chooseAndSave();
    void saveAs(const QString& path);

    /// Asks about unsaved work, and saves it if told to. False if the document must stay.
    bool mayLetGo();

    /// As mayLetGo(), and asks about files that are still being written.
    bool mayQuit();

    /// Accepts a drag of local files, and returns them once they are dropped.
    static QStringList acceptDrop(QDropEvent& event);
    void drop(const QStringList& paths);

    static QStringList recentFiles();

private:
    struct Opened;
    void replaceDocument(const QString& title, const std::function<Opened(Progress&)>& read);
    void dropMeshOnScans(const QString& path);
    void dropPicture(const QString& path);

    Studio& m_studio;
    QWidget* m_window;
    int m_openings = 0; ///< tells a save whether the document is still the one that it wrote
};

} // namespace furrow
