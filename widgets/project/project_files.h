// Opening and saving, with the questions that go with them.
#pragma once

#include "model/project/storage/project_lock.h"
#include "widgets/project/autosave.h"
#include "widgets/studio/studio.h"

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
    void chooseAndOpenFolder();
    /// As unsaved changes to the project that it came from.
    void recover(const std::shared_ptr<RecoveryFolder>& folder);

    /// These return false if no save was started. A project that has changed on the disk is asked
    /// about.
    bool save();
    bool chooseAndSave();
    bool saveAs(const QString& path);

    /// Asks about files that are still being written, and about unsaved work.
    bool mayQuit();

    void drop(const QStringList& paths);

    Autosave& autosave() { return m_autosave; }
    /// Saves have a line of their own, so that none waits behind a long fit or render.
    BackgroundWork& saves() { return m_saves; }

    static QStringList recentFiles();
    /// For opening OBJ and PLY files; nothing has it guessed.
    static std::optional<UpAxis> upAxis();
    static void setUpAxis(std::optional<UpAxis> up);

Q_SIGNALS:
    /// Not for the sample.
    void opened(const QString& source);

private:
    struct Opened;
    struct Saving {
        std::shared_ptr<ProjectClaim> claim;
        QString path;
        int opening = 0;
    };

    /// Asks about unsaved work, and saves it if told to. False if the document must stay.
    bool mayLetGo();
    void replaceDocument(const QString& title, const std::function<Opened(Progress&)>& read);
    void take(Opened opened);
    /// The window's claim, if it is of that project; else a new one. Throws if another has it.
    std::shared_ptr<ProjectClaim> claimOn(const QString& project) const;
    void dropMeshOnScans(const QString& path);
    void dropPicture(const QString& path);

    Studio& m_studio;
    QWidget* m_window;
    Autosave m_autosave;
    std::shared_ptr<ProjectClaim> m_claim;
    QByteArray m_stamp;             ///< of the project's file, as this window last read or wrote it
    std::weak_ptr<Saving> m_saving; ///< lives as long as the last save is under way
    int m_openings = 0; ///< tells a save whether the document is still the one that it wrote
    BackgroundWork m_saves;
};

} // namespace furrow
