#include "model/import/meshes/scene_reader.h"

#include "model/base/core/limits.h"
#include "model/base/files/file_access.h"
#include "model/base/files/reader_process.h"
#include "model/import/meshes/fbx_topology.h"
#include "model/import/meshes/file_formats.h"
#include "model/import/meshes/mesh_file_bytes.h"
#include "model/import/meshes/scene_assembler.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QUrl>
#include <QtEndian>

#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/scene.h>

namespace furrow {
namespace {

/// Gives Assimp the file as we have prepared it, and finds those that it refers to as we find any.
class SceneFiles : public Assimp::IOSystem {
public:
    SceneFiles(QString name, QByteArray bytes, QString folder)
        : m_folder(std::move(folder)), m_files{{std::move(name), std::move(bytes)}} {}

    bool Exists(const char* name) const override {
        return m_files.contains(name) || !find(name).isEmpty();
    }
    char getOsSeparator() const override { return '/'; }

    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        if (!Exists(name)) {
            return nullptr;
        }
        const QByteArray& bytes =
            m_files.contains(name) ? m_files[name] : m_files[name] = readFile(find(name));
        return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.constData()),
                                          bytes.size());
    }

    void Close(Assimp::IOStream* stream) override { delete stream; }

private:
    QString find(const char* name) const {
        const QString found = findReferencedFile(name, m_folder);
        return found.isEmpty() ? findReferencedFile(QUrl::fromPercentEncoding(name), m_folder)
                               : found;
    }

    QString m_folder;
    std::map<QString, QByteArray> m_files;
};

/// Assimp takes the memory for what a glTF states before it looks for the data.
void checkGltf(const QByteArray& bytes) {
    constexpr qsizetype glbHeader = 20;
    QByteArray text = bytes;
    if (bytes.startsWith("glTF") && bytes.size() >= glbHeader) {
        if (const auto stated = qFromLittleEndian<quint32>(bytes.constData() + 8);
            bytes.size() < stated) {
            throw Error(
                phrase("It is cut short: it has %1 of its %2 bytes.", bytes.size(), stated));
        }
        text = bytes.mid(glbHeader, qFromLittleEndian<quint32>(bytes.constData() + 12));
    }
    const QJsonArray accessors =
        QJsonDocument::fromJson(text).object().value("accessors").toArray();
    for (const auto& entry : accessors) {
        const QJsonObject accessor = entry.toObject();
        (accessor["type"] == "SCALAR" ? cornerLimit : vertexLimit)
            .check(accessor["count"].toInteger());
    }
}

void checkSceneSize(const aiScene& scene) {
    qint64 corners = 0; // Assimp gives each its own vertex
    for (std::vector<std::pair<const aiNode*, int>> pending{{scene.mRootNode, 0}};
         !pending.empty();) {
        const auto [node, depth] = pending.back();
        pending.pop_back();
        nestingLimit.check(depth);
        for (const unsigned mesh : std::span(node->mMeshes, node->mNumMeshes)) {
            cornerLimit.check(corners += scene.mMeshes[mesh]->mNumVertices);
        }
        for (const aiNode* child : std::span(node->mChildren, node->mNumChildren)) {
            pending.emplace_back(child, depth + 1);
        }
    }
}

} // namespace

MeshFile readSceneHere(const QString& path, Unskinned unskinned) {
    const QString extension = extensionOf(path);
    QByteArray bytes = readFile(path);
    if (!bytes.startsWith("glTF") && !bytes.startsWith("Kaydara FBX Binary")) {
        bytes = decodeText(bytes);
    }
    if (extension.startsWith("gl")) {
        checkGltf(bytes);
    }
    std::vector<Mesh> topologies = readFbxTopology(bytes);
    std::vector<ColladaMorph> morphs =
        extension == "dae" ? detachColladaMorphs(bytes) : std::vector<ColladaMorph>();

    // No post-processing: JoinIdenticalVertices corrupts shapes, and its tangents are not ours.
    Assimp::Importer importer;
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_REMOVE_EMPTY_BONES, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, true);
    const QString name = QFileInfo(path).completeBaseName() + '.' + extension;
    importer.SetIOHandler(new SceneFiles(name, bytes, QFileInfo(path).absolutePath()));
    const aiScene* scene = importer.ReadFile(name.toStdString(), 0);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        throw Error(phrase("It is cut short or damaged, or is not %1. The reader says: %2",
                           extension.toUpper(), QString(importer.GetErrorString()).simplified()));
    }
    checkSceneSize(*scene);
    return assembleScene(*scene, extension, std::move(topologies), std::move(morphs), unskinned);
}

MeshFile readScene(const QString& path, Unskinned unskinned, Progress* progress) {
    return blamingFile(path, [&] {
        const std::optional<QByteArray> answer = askReader(
            {unskinned == Unskinned::NodesAreBones ? ReaderTask::Skeleton : ReaderTask::Scene,
             path.toUtf8(), QFileInfo(path).size()},
            progress);
        return answer ? unpackMeshFile(*answer) : readSceneHere(path, unskinned);
    });
}

std::vector<Bone> readSkeleton(const QString& path, float millimetresPerUnit) {
    MeshFile file = readScene(path, Unskinned::NodesAreBones);
    if (file.bones.empty()) {
        throw FileError(path, "It holds no bones.");
    }
    for (Bone& bone : file.bones) {
        bone.position *= file.millimetresPerUnit.value_or(millimetresPerUnit);
    }
    return file.bones;
}

namespace {

FileFormat sceneFormat(const char* name, const std::vector<const char*>& extensions) {
    return {name, extensions, true, true, [](const QString& path, Progress* progress) {
                return readScene(path, Unskinned::HasNoBones, progress);
            }};
}

const Registered<FileFormat> fbxFormat(sceneFormat("FBX", {"fbx"}));
const Registered<FileFormat> gltfFormat(sceneFormat("glTF", {"glb", "gltf"}));
const Registered<FileFormat> colladaFormat(sceneFormat("COLLADA", {"dae"}));

} // namespace

} // namespace furrow
