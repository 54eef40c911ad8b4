#include "widgets/project/project_files.h"

#include "model/base/core/error.h"
#include "model/base/core/phrase.h"
#include "model/capture/scans/scan_edits.h"
#include "model/import/characters/import.h"
#include "model/import/meshes/mesh_file.h"
#include "model/project/operations/copy_operations.h"
#include "model/project/storage/sample_cache.h"
#include "widgets/controls/file_choice.h"
#include "widgets/studio/scan_controller.h"

#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QStandardPaths>

namespace furrow {
namespace {

constexpr const char* recentKey = "files/recent";

constexpr const char* upAxisKey = "files/up_axis";

void addRecent(const QString& path) {
    QStringList recent = ProjectFiles::recentFiles();
    recent.prepend(QFileInfo(path).absoluteFilePath());
    recent.removeDuplicates();
    QSettings().setValue(recentKey, QStringList(recent.mid(0, 10)));
}

} // namespace

struct ProjectFiles::Opened {
    ImportResult content;
    QString source; ///< for the recent files
    QString projectPath;
    QByteArray stamp;
    std::shared_ptr<RecoveryFolder> recovery;

    /// One that lacks anything opens untitled, so that saving cannot replace the project by
    /// surprise.
    static Opened ofProject(const QString& path, const QString& savesTo, Progress& progress) {
        Opened opened{{}, path, {}, projectStamp(savesTo)};
        QStringList& losses = opened.content.warnings;
        opened.content.character = openProject(path, progress, &losses);
        opened.content.summary = phrase("Opened %1.", QDir::toNativeSeparators(path));
        if (losses.isEmpty()) {
            opened.projectPath = savesTo;
        } else {
            losses.append(
                "All the rest is here, as an untitled copy. The project itself is left as it is.");
        }
        return opened;
    }
};

ProjectFiles::ProjectFiles(Studio& studio, QWidget* window)
    : m_studio(studio), m_window(window), m_autosave(studio.document(), studio.messages()),
      m_saves(studio.document(), studio.messages()) {}

std::optional<UpAxis> ProjectFiles::upAxis() {
    const qsizetype index = keysOf(upAxes).indexOf(QSettings().value(upAxisKey).toString());
    return index < 0 ? std::nullopt : std::optional(UpAxis(index));
}

void ProjectFiles::setUpAxis(std::optional<UpAxis> up) {
    QSettings().setValue(upAxisKey, up ? keyOf(upAxes, *up) : "");
}

std::shared_ptr<ProjectClaim> ProjectFiles::claimOn(const QString& project) const {
    if (m_claim && m_claim->isOf(project)) {
        return m_claim;
    }
    const auto saving = m_saving.lock();
    return saving && saving->claim->isOf(project) ? saving->claim
                                                  : std::make_shared<ProjectClaim>(project);
}

void ProjectFiles::take(Opened opened) {
    try {
        m_claim = opened.projectPath.isEmpty() ? nullptr : claimOn(opened.projectPath);
    } catch (const Error& error) {
        m_claim.reset();
        opened.projectPath.clear();
        opened.content.warnings.append(error.message() + " This is an untitled copy of it.");
    }
    m_stamp = opened.stamp;
    ++m_openings;
    m_studio.messages().clear();
    const Character before = m_studio.character();
    m_studio.open(opened.content.character, opened.projectPath);
    if (opened.recovery) {
        m_studio.markSaved({}, opened.projectPath);
        m_autosave.adopt(opened.recovery);
    } else if (!opened.source.isEmpty()) {
        addRecent(opened.source);
    }
    if (m_studio.scans().isActive() && !isProjectPath(opened.source)) {
        m_studio.run(copyScansFrom(before));
        m_studio.scans().select(0);
    }
    m_studio.messages().post(Severity::Note, opened.content.summary);
    m_studio.messages().warn(opened.content.warnings);
    if (!opened.source.isEmpty()) {
        Q_EMIT this->opened(opened.source);
    }
}

QStringList ProjectFiles::recentFiles() {
    return QSettings().value(recentKey).toStringList();
}

void ProjectFiles::replaceDocument(const QString& title,
                                   const std::function<Opened(Progress&)>& read) {
    if (!mayLetGo()) {
        return;
    }
    const auto swap = [this, released = m_studio.document().committed()](const Opened& opened) {
        // The artist may have gone on meanwhile.
        if (m_studio.document().committed() == released || mayLetGo()) {
            take(opened);
        }
    };
    m_studio.work().start(title, [read, swap] {
        return [read, swap](Progress& progress) {
            const Opened opened = read(progress);
            progress.report(1);
            return [swap, opened] { swap(opened); };
        };
    });
}

void ProjectFiles::open(const QString& path) {
    replaceDocument(phrase("Opening %1", QFileInfo(path).fileName()), [path, up = upAxis()](
                                                                          Progress& progress) {
        if (isProjectPath(path)) {
            return Opened::ofProject(
                path, isBackupPath(path) ? QString() : QFileInfo(path).absoluteFilePath(),
                progress);
        }
        ImportRequest request = importRequestFor(path);
        request.up = up;
        return Opened{importCharacter(request, progress), path};
    });
}

void ProjectFiles::recover(const std::shared_ptr<RecoveryFolder>& folder) {
    replaceDocument("Recovering", [folder](Progress& progress) {
        const auto [name, project, kept] = folder->label();
        Opened opened = Opened::ofProject(folder->workPath(), project, progress);
        opened.recovery = folder;
        opened.content.summary = phrase("Recovered the unsaved work on %1. Save to keep it.", name);
        if (QFileInfo(project).lastModified() > kept) {
            opened.stamp.clear();
        }
        return opened;
    });
}

void ProjectFiles::chooseAndOpenFolder() {
    if (const QString folder = chooseFolder(m_window, "Open a Neutral Mesh with Its Shapes");
        !folder.isEmpty()) {
        open(folder);
    }
}

void ProjectFiles::openSample() {
    replaceDocument("Opening the sample", [](Progress& progress) {
        const QString cache = QStandardPaths::writableLocation(QStandardPaths::CacheLocation);
        return Opened{{cachedSample(cache + "/furrow-sample", progress),
                       "This is the sample. Drag a slider in Expressions, or drop a head of your "
                       "own on the window."}};
    });
}

void ProjectFiles::chooseAndOpen() {
    const QString path = chooseFile(m_window, "Open a Project or Mesh", "Projects and meshes",
                                    QStringList{"furrow", "furrow.bak"} + meshExtensions());
    if (!path.isEmpty()) {
        open(path);
    }
}

bool ProjectFiles::save() {
    // The document has the name of a Save As only once that is done.
    if (const auto saving = m_saving.lock(); saving && saving->opening == m_openings) {
        return saveAs(saving->path);
    }
    const QString path = m_studio.document().path();
    if (path.isEmpty()) {
        return chooseAndSave();
    }
    const QByteArray stamp = projectStamp(path);
    if (!stamp.isEmpty() && stamp == m_stamp) {
        return saveAs(path);
    }
    QMessageBox question(QMessageBox::Warning, "The Project Has Changed",
                         phrase(stamp.isEmpty()
                                    ? "%1 has been moved or deleted. Save it there again?"
                                    : "Something else has saved %1 since you opened it. Save over "
                                      "that? It then becomes the backup.",
                                QDir::toNativeSeparators(path)),
                         QMessageBox::Save | QMessageBox::Cancel, m_window);
    question.setTextFormat(Qt::PlainText);
    QPushButton* elsewhere = question.addButton("Save &As…", QMessageBox::ActionRole);
    question.setDefaultButton(elsewhere);
    const int answer = question.exec();
    return question.clickedButton() == elsewhere ? chooseAndSave()
                                                 : answer == QMessageBox::Save && saveAs(path);
}

bool ProjectFiles::chooseAndSave() {
    const QString path =
        chooseSaveFile(m_window, "Save the Project", m_studio.document().baseName(),
                       {{"Furrow project", "furrow"}});
    return !path.isEmpty() && saveAs(path);
}

bool ProjectFiles::saveAs(const QString& path) {
    std::shared_ptr<Saving> saving;
    try {
        saving = std::make_shared<Saving>(Saving{claimOn(path), path, m_openings});
    } catch (const Error& error) {
        m_studio.messages().post(Severity::Failure, error.message() + " Save under another name.");
        return false;
    }
    m_saving = saving;
    // The snapshot is taken now: by the time the job runs, another character may have been opened.
    m_saves.startWriting("Saving", [this, path, saving, snapshot = m_studio.document().committed()](
                                       Progress& progress) {
        saveProject(snapshot, path, progress);
        return [this, path, saving, snapshot, stamp = projectStamp(path)] {
            if (saving->opening == m_openings) {
                m_claim = saving->claim;
                m_stamp = stamp;
                m_studio.markSaved(snapshot, path);
            }
            m_studio.messages().post(Severity::Note,
                                     phrase("Saved %1.", QDir::toNativeSeparators(path)));
            addRecent(path);
        };
    });
    return true;
}

bool ProjectFiles::mayLetGo() {
    m_studio.cancelPreview();
    m_saves.waitForAll();
    if (!m_studio.document().isModified()) {
        return true;
    }
    QMessageBox question(QMessageBox::Question, "Unsaved Work",
                         phrase("Save the changes to %1?", m_studio.document().baseName()),
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, m_window);
    question.setTextFormat(Qt::PlainText);
    const int answer = question.exec();
    if (answer == QMessageBox::Save && save()) {
        m_saves.waitForAll();
        return !m_studio.document().isModified();
    }
    return answer == QMessageBox::Discard;
}

bool ProjectFiles::mayQuit() {
    if (m_studio.work().isWriting()) {
        const auto answer = QMessageBox::question(
            m_window, "Unfinished Work",
            "Files are still being written. Finish them before quitting?",
            QMessageBox::Yes | QMessageBox::No | QMessageBox::Cancel, QMessageBox::Yes);
        if (answer == QMessageBox::Cancel) {
            return false;
        }
        if (answer == QMessageBox::Yes) {
            m_studio.cancelPreview();
            m_studio.work().waitForAll();
        }
    }
    return mayLetGo();
}

} // namespace furrow
