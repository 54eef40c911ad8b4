#include "model/import/meshes/mesh_file.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/import/meshes/file_formats.h"
#include "model/import/meshes/obj_reader.h"
#include "model/import/meshes/ply_reader.h"
#include "model/import/meshes/role_names.h"

#include <QRegularExpression>

namespace furrow {
namespace {

MeshFile readByExtension(const QString& path, Progress* progress) {
    const FileFormat* format = formatOf(path);
    if (format == nullptr || !format->holdsMeshes) {
        if (!QFileInfo(path).isFile()) {
            readFile(path); // which says why there is none
        }
        throw Error(
            phrase("Furrow reads meshes from %1 files.", formatsHolding(&FileFormat::holdsMeshes)));
    }
    if (QFileInfo(path).size() == 0 && readFile(path).isEmpty()) {
        throw Error("The file is empty.");
    }
    return format->read(path, progress);
}

} // namespace

Index MeshFile::partFor(const FileMaterial& material, const QString& object, bool isHidden) {
    const std::optional<NamedRole> byObject = roleFromName(object);
    const bool objectTells =
        byObject && byObject->role != PartRole::Skin && !roleFromName(material.name);
    FilePart part{material.name, material, isHidden};
    if (material.name.isEmpty() || objectTells || isHidden) {
        part.name = object.isEmpty() ? "Skin" : object;
    }
    const auto found = std::ranges::find_if(parts, [&](const FilePart& other) {
        return other.name == part.name && other.material.name == material.name &&
               other.material.number == material.number && other.isHidden == isHidden;
    });
    if (found != parts.end()) {
        return Index(found - parts.begin());
    }
    parts.push_back(part);
    return Index(parts.size() - 1);
}

void MeshFile::takeAsUp(UpAxis up) {
    standUpright(mesh.positions, statesAxes() ? UpAxis::Y : up);
    standUpright(mesh.normals, statesAxes() ? UpAxis::Y : up);
}

QStringList meshExtensions() {
    return extensionsHolding(&FileFormat::holdsMeshes);
}

MeshFile readMeshFile(const QString& path, Progress* progress) {
    return blamingFile(path, [&] {
        MeshFile file = readByExtension(path, progress);
        if (file.mesh.positions.empty()) {
            throw Error(file.takes.empty() ? "It holds no mesh."
                                           : "It holds no mesh, only animation. Open the "
                                             "character, and import this as its clips.");
        }
        checkMesh(file.mesh, file.parts.size(), file.bones.size());
        for (const Shape& shape : file.shapes) {
            checkShape(shape, file.mesh.positions.size());
        }
        return file;
    });
}

} // namespace furrow
