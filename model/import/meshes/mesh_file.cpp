#include "model/import/meshes/mesh_file.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/import/meshes/file_formats.h"
#include "model/import/meshes/obj_reader.h"
#include "model/import/meshes/ply_reader.h"
#include "model/import/meshes/scene_reader.h"

#include <QRegularExpression>

namespace furrow {
namespace {

/// The first rule that matches wins: "EyeLashes" is hair before it is an eye.
std::optional<PartRole> roleFromName(const QString& name) {
    const auto rule = [](const char* words, PartRole role) {
        return std::pair(QRegularExpression(words, QRegularExpression::CaseInsensitiveOption),
                         role);
    };
    static const std::array rules{
        rule("lash|brow(?!n)|hair|beard|m(o)?ustache", PartRole::HairCard),
        rule("lacrimal|tear|meniscus|eye.?(wet|edge)", PartRole::TearLine),
        rule("eye.?(occlusion|shadow|blend|ao|shell)", PartRole::EyeShadow),
        rule("teeth|tooth|gum|tongue", PartRole::Teeth),
        rule("skin|head|(?<!sur)face|body|eye.?lid", PartRole::Skin),
        rule("eye|iris|sclera|cornea|pupil", PartRole::Eye),
        rule("cloth|shirt|jacket|pants|trouser|shoe|glasses", PartRole::Plain),
    };
    for (const auto& [words, role] : rules) {
        if (name.contains(words)) {
            return role;
        }
    }
    return std::nullopt;
}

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

Index MeshFile::partFor(const FileMaterial& material, const QString& object) {
    const std::optional<PartRole> byMaterial = roleFromName(material.name);
    const PartRole byObject = roleFromName(object).value_or(PartRole::Skin);
    const bool isCard = material.hasCutOut && !roleFromName(object);
    FilePart part{material.name, byMaterial.value_or(isCard ? PartRole::HairCard : byObject),
                  material};
    if (material.name.isEmpty() || (!byMaterial && byObject != PartRole::Skin)) {
        part.name = object.isEmpty() ? "Skin" : object;
    }
    const auto found = std::ranges::find_if(parts, [&](const FilePart& other) {
        return other.name == part.name && other.material.name == material.name;
    });
    if (found != parts.end()) {
        return Index(found - parts.begin());
    }
    parts.push_back(part);
    return Index(parts.size() - 1);
}

void MeshFile::takeAsUp(UpAxis up) {
    standUpright(mesh.positions, statesAxes() ? UpAxis::Y : up);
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
        if (file.parts.size() == 1 && file.parts.front().material.hasCutOut &&
            !roleFromName(file.parts.front().name)) {
            file.parts.front().role = PartRole::Skin; // a whole character is not hair
        }
        checkMesh(file.mesh, file.parts.size(), file.bones.size());
        for (const Shape& shape : file.shapes) {
            checkShape(shape, file.mesh.positions.size());
        }
        return file;
    });
}

} // namespace furrow
