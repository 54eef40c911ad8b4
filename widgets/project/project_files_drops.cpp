// What a file that is dropped on the window is taken for.
#include "widgets/project/project_files.h"

#include "model/authoring/look/presets.h"
#include "model/authoring/operations/layer_operations.h"
#include "model/authoring/operations/look_operations.h"
#include "model/authoring/operations/mask_operations.h"
#include "model/authoring/wrinkles/map_loading.h"
#include "model/base/core/phrase.h"
#include "model/base/files/file_access.h"
#include "model/capture/scans/scan_reader.h"
#include "model/import/characters/shape_files.h"
#include "model/import/clips/take_reader.h"
#include "model/import/meshes/mesh_file.h"
#include "model/import/operations/import_operations.h"
#include "model/project/storage/project_file.h"
#include "model/rigging/fit/vertex_cache.h"
#include "model/rigging/markers/marker_take.h"
#include "widgets/capture/colour/capture_jobs.h"
#include "widgets/capture/scans/scan_jobs.h"
#include "widgets/capture/track/track_actions.h"
#include "widgets/character/clip_actions.h"
#include "widgets/rigging/rig_jobs.h"
#include "widgets/studio/scan_controller.h"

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
        m_studio.run(op::applyPreset(first));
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
            m_studio.run(op::addShapes({first}));
        } else {
            open(first);
        }
    } else if (paths.size() > 1 && !isProjectPath(first)) {
        m_studio.run(op::addShapes(paths));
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
    for (const auto& kind : skinTextureKinds()) {
        menu->addAction(phrase("Use as the Skin's %1 Map", kind.label), this, [this, path, kind] {
            m_studio.run(op::loadTexture(path, kind.value, {}));
        });
    }
    menu->addSeparator();
    menu->addAction("Add as a Wrinkle Layer", this, [this, path] {
        m_studio.run(op::loadLayerMap(path, WrinkleMapKind::WrinklesOnly, {}, GreenAxis::Up, 0,
                                      WrinkleMapOptions().heightSpan));
    });
    menu->addAction("Add as Zone Masks", this,
                    [this, path] { m_studio.run(op::loadMasksAsZones(path, {}, 0)); });
    menu->addSeparator();
    menu->addAction("Use as the Light Probe", this,
                    [this, path] { m_studio.run(op::loadProbe(path)); });
    menu->popup(QCursor::pos());
}

} // namespace furrow
