// What a file that is dropped on the window is taken for.
#include "widgets/studio/project_files.h"

#include "model/core/phrase.h"
#include "model/files/file_access.h"
#include "model/import/mesh_file.h"
#include "model/import/shape_files.h"
#include "model/look/presets.h"
#include "model/markers/marker_take.h"
#include "model/project/project_file.h"
#include "model/scans/scan_reader.h"
#include "widgets/capture/capture_jobs.h"
#include "widgets/rig/rig_jobs.h"
#include "widgets/scans/scan_jobs.h"
#include "widgets/studio/asset_loading.h"
#include "widgets/studio/clip_actions.h"
#include "widgets/track/track_actions.h"

#include <QMenu>

namespace furrow {

void ProjectFiles::drop(const QStringList& paths) {
    const QString& first = paths.first();
    if (!m_studio.character().surface) {
        open(first);
        return;
    }
    const bool isFolder = QFileInfo(first).isDir();
    const bool areMeshes = meshExtensions().contains(extensionOf(first));
    if (m_studio.scans().isActive() && areMeshes && paths.size() == 1) {
        dropMeshOnScans(first);
    } else if (m_studio.scans().isActive() ? isFolder || areMeshes
                                           : isFolder && holdsScanFolders(first)) {
        Q_EMIT m_studio.scans().summoned();
        addScans(m_studio, paths);
    } else if (imageExtensions().contains(extensionOf(first))) {
        dropPicture(first);
    } else if (isCamerasFile(first)) {
        chooseCameras(m_studio, first);
    } else if (extensionOf(first) == presetExtension) {
        m_studio.edit("Apply Preset",
                      [&](Character& character) { applyPreset(character, readPreset(first)); });
    } else if (!isFolder && !areMeshes && isCachePath(first)) {
        chooseAnimation(m_studio, first);
    } else if (markerExtensions().contains(extensionOf(first))) {
        importMarkers(m_studio, first);
    } else if (isTakeTable(first)) {
        importClips(m_studio, first);
    } else if (isFolder) {
        const QString neutral = findNeutralMesh(first);
        if (neutral.isEmpty() ||
            QFileInfo(neutral).completeBaseName() == m_studio.character().name) {
            loadShapeFolder(m_studio, first);
        } else {
            open(first);
        }
    } else if (paths.size() > 1 && !isProjectPath(first)) {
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
