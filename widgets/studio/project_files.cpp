#include "widgets/studio/project_files.h"

#include "model/core/phrase.h"

#include "model/files/file_access.h"
#include "model/import/import.h"
#include "model/import/mesh_file.h"
#include "model/import/shape_files.h"
#include "model/look/presets.h"
#include "model/markers/marker_take.h"
#include "model/project/project_file.h"
#include "model/sample/sample_cache.h"
#include "model/scans/scan_edits.h"
#include "model/scans/scan_reader.h"
#include "widgets/capture/capture_jobs.h"
#include "widgets/controls/file_choice.h"
#include "widgets/rig/rig_jobs.h"
#include "widgets/scans/scan_jobs.h"
#include "widgets/studio/asset_loading.h"
#include "widgets/studio/clip_actions.h"
#include "widgets/track/track_actions.h"

#include <QDropEvent>
#include <QMenu>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>
#include <QStandardPaths>
#include <QUrl>

namespace furrow {
namespace {

constexpr const char* recentKey = "files/recent";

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
};

ProjectFiles::ProjectFiles(Studio& studio, QWidget* window) : m_studio(studio), m_window(window) {}

QStringList ProjectFiles::recentFiles() {
    return QSettings().value(recentKey).toStringList();
}

void ProjectFiles::replaceDocument(const QString& title,
                                   const std::function<Opened(Progress&)>& read) {
    if (!mayLetGo()) {
        return;
    }
    const auto swap = [this, released = m_studio.character()](const Opened& opened) {
        if (m_studio.character() != released && !mayLetGo()) { // the artist went on meanwhile
            return;
        }
        ++m_openings;
        m_studio.messages().clear();
        const ScanSet scans = m_studio.character().scans;
        m_studio.document().open(opened.content.character, opened.projectPath);
        if (m_studio.scans().isActive() && !isProjectPath(opened.source)) {
            m_studio.edit("Keep the Scans",
                          [&](Character& character) { character.scans = forAnotherMesh(scans); });
            m_studio.scans().select(0);
        }
        m_studio.messages().post(Severity::Note, opened.content.summary);
        for (const QString& warning : opened.content.warnings) {
            m_studio.messages().post(Severity::Warning, warning);
        }
        if (!opened.source.isEmpty()) {
            addRecent(opened.source);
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
    replaceDocument(phrase("Opening %1", QFileInfo(path).fileName()), [path](Progress& progress) {
        if (!isProjectPath(path)) {
            return Opened{importCharacter(importRequestFor(path), progress), path};
        }
        // A backup opens untitled, so that saving cannot replace the project by surprise.
        return Opened{
            {openProject(path, progress), phrase("Opened %1.", QDir::toNativeSeparators(path))},
            path,
            isBackupPath(path) ? QString() : QFileInfo(path).absoluteFilePath()};
    });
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
    if (m_studio.document().path().isEmpty()) {
        return chooseAndSave();
    }
    saveAs(m_studio.document().path());
    return true;
}

bool ProjectFiles::chooseAndSave() {
    const QString path =
        chooseSaveFile(m_window, "Save the Project", m_studio.document().baseName(),
                       {{"Furrow project", "furrow"}});
    if (!path.isEmpty()) {
        saveAs(path);
    }
    return !path.isEmpty();
}

void ProjectFiles::saveAs(const QString& path) {
    // The snapshot is taken now: by the time the job runs, another character may have been opened.
    m_studio.work().startWriting("Saving", [this, path, snapshot = m_studio.document().committed(),
                                            opening = m_openings](Progress& progress) {
        saveProject(snapshot, path, progress);
        return [this, path, snapshot, opening] {
            if (opening == m_openings) {
                m_studio.document().markSaved(snapshot, path);
            }
            m_studio.messages().post(Severity::Note,
                                     phrase("Saved %1.", QDir::toNativeSeparators(path)));
            addRecent(path);
        };
    });
}

bool ProjectFiles::mayLetGo() {
    m_studio.document().cancel();
    if (!m_studio.document().isModified()) {
        return true;
    }
    QMessageBox question(QMessageBox::Question, "Unsaved Work",
                         phrase("Save the changes to %1?", m_studio.document().baseName()),
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, m_window);
    question.setTextFormat(Qt::PlainText);
    const int answer = question.exec();
    if (answer == QMessageBox::Save && save()) {
        m_studio.work().waitForAll();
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
            m_studio.document().cancel();
            m_studio.work().waitForAll();
        }
    }
    return mayLetGo();
}

QStringList ProjectFiles::acceptDrop(QDropEvent& event) {
    QStringList paths;
    for (const QUrl& url : event.mimeData()->urls()) {
        if (url.isLocalFile()) {
            paths.append(QDir::cleanPath(url.toLocalFile()));
        }
    }
    event.setDropAction(Qt::CopyAction);
    event.setAccepted(!paths.isEmpty());
    return event.type() == QEvent::Drop ? paths : QStringList();
}

void ProjectFiles::drop(const QStringList& paths) {
    const QString& first = paths.first();
    const bool hasCharacter = bool(m_studio.character().surface);
    const bool isFolder = QFileInfo(first).isDir();
    const bool areMeshes = meshExtensions().contains(extensionOf(first));
    if (hasCharacter && m_studio.scans().isActive() && areMeshes && paths.size() == 1) {
        dropMeshOnScans(first);
    } else if (hasCharacter &&
               (m_studio.scans().isActive() ? isFolder || areMeshes
                                            : isFolder && holdsScanFolders(first))) {
        Q_EMIT m_studio.scans().summoned();
        addScans(m_studio, paths);
    } else if (hasCharacter && imageExtensions().contains(extensionOf(first))) {
        dropPicture(first);
    } else if (hasCharacter && isCamerasFile(first)) {
        chooseCameras(m_studio, first);
    } else if (hasCharacter && extensionOf(first) == presetExtension) {
        m_studio.edit("Apply Preset",
                      [&](Character& character) { applyPreset(character, readPreset(first)); });
    } else if (hasCharacter && !isFolder && !areMeshes && isCachePath(first)) {
        chooseAnimation(m_studio, first);
    } else if (hasCharacter && markerExtensions().contains(extensionOf(first))) {
        importMarkers(m_studio, first);
    } else if (hasCharacter && isTakeTable(first)) {
        importClips(m_studio, first);
    } else if (hasCharacter && isFolder) {
        const QString neutral = findNeutralMesh(first);
        if (neutral.isEmpty() ||
            QFileInfo(neutral).completeBaseName() == m_studio.character().name) {
            loadShapeFolder(m_studio, first);
        } else {
            open(first);
        }
    } else if (hasCharacter && paths.size() > 1 && !isProjectPath(first)) {
        loadShapeFiles(m_studio, paths);
    } else {
        open(first);
    }
}

void ProjectFiles::dropMeshOnScans(const QString& path) {
    auto* menu = new QMenu(m_window);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("Add as a Scan", this, [this, path] { addScans(m_studio, {path}); });
    menu->addAction("Open as the Artist Mesh", this, [this, path] { open(path); });
    menu->popup(QCursor::pos());
}

void ProjectFiles::dropPicture(const QString& path) {
    auto* menu = new QMenu(m_window);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const auto& kind : mapKinds) {
        menu->addAction(phrase("Use as the Skin's %1 Map", kind.label), this,
                        [this, path, kind] { loadSkinTexture(m_studio, kind.value, path); });
    }
    menu->addSeparator();
    menu->addAction("Add as a Wrinkle Layer", this,
                    [this, path] { loadWrinkleMap(m_studio, {}, path, {}); });
    menu->addAction("Add as Zone Masks", this,
                    [this, path] { loadMasksAsZones(m_studio, {}, path, 0); });
    menu->addSeparator();
    menu->addAction("Use as the Light Probe", this, [this, path] { loadProbe(m_studio, path); });
    menu->popup(QCursor::pos());
}

} // namespace furrow
