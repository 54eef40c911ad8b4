#include "model/import/meshes/scene_assembler.h"

#include "model/base/core/error.h"
#include "model/base/core/names.h"
#include "model/import/meshes/scene_materials.h"
#include "model/import/meshes/scene_skeleton.h"
#include "model/import/meshes/scene_takes.h"
#include "model/import/meshes/vertex_joining.h"

namespace furrow {
namespace {

struct SceneFrame {
    QMatrix4x4 upright;
    float millimetresPerUnit = 1000;
};

/// Assimp leaves FBX in the file's axes and unit, and tells them in metadata.
SceneFrame fbxFrame(const aiScene& scene) {
    SceneFrame frame{{}, 10};
    if (scene.mMetaData == nullptr) {
        return frame;
    }
    QMatrix4x4 axes;
    int row = 0;
    for (const std::string name : {"CoordAxis", "UpAxis", "FrontAxis"}) {
        int axis = row;
        int sign = 1;
        scene.mMetaData->Get(name, axis);
        scene.mMetaData->Get(name + "Sign", sign);
        QVector4D direction;
        direction[std::clamp(axis, 0, 2)] = sign < 0 ? -1 : 1;
        axes.setRow(row++, direction);
    }
    if (axes.determinant() != 0) {
        frame.upright = axes;
    }
    if (float centimetres = 0;
        scene.mMetaData->Get("UnitScaleFactor", centimetres) && centimetres > 1e-6F) {
        frame.millimetresPerUnit = 10 * centimetres;
    }
    return frame;
}

/// Assimp puts COLLADA's unit into the root's matrix. Taken out again, it can be overruled.
SceneFrame colladaFrame(const aiScene& scene) {
    const aiMatrix4x4& root = scene.mRootNode->mTransformation;
    const float metres = length({root.a1, root.b1, root.c1});
    SceneFrame frame;
    if (metres > 1e-9F) {
        frame.upright.scale(1 / metres);
        frame.millimetresPerUnit = 1000 * metres;
    }
    return frame;
}

/// On an FBX mesh with one material, Assimp calls a shape "channel.shape"; both are mostly alike.
QString shapeName(const aiAnimMesh& target, unsigned index) {
    const QString name = target.mName.C_Str();
    const QString back = name.right(name.size() / 2);
    if (name.isEmpty()) {
        return phrase("Shape %1", index + 1);
    }
    return name == back + '.' + back ? back : name;
}

QVector3D toQt(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

void appendOffsets(std::vector<Shape>& shapes, const QString& name, const ShapeOffsets& offsets) {
    const std::size_t index = indexOfName(shapes, name).value_or(shapes.size());
    if (index == shapes.size()) {
        shapes.push_back({name, Shared(ShapeOffsets())});
    }
    ShapeOffsets all = *shapes[index].offsets;
    all.insert(all.end(), offsets.begin(), offsets.end());
    shapes[index].offsets = Shared(std::move(all));
}

/// One node's meshes as Assimp gives them, in the node's space.
struct SplitObject {
    Mesh mesh;
    std::vector<Shape> shapes;
    std::vector<QVector3D> normals; ///< the file's; zero where it has none
};

struct MorphTarget {
    QString name;
    std::span<const aiVector3D> positions; ///< empty if it moves nothing
};

class SceneAssembler {
public:
    SceneAssembler(const aiScene& scene, const QString& extension, std::vector<Mesh> topologies,
                   std::vector<ColladaMorph> morphs, Unskinned unskinned)
        : m_scene(scene), m_isFbx(extension == "fbx"),
          m_frame(m_isFbx ? fbxFrame(scene)
                          : (extension == "dae" ? colladaFrame(scene) : SceneFrame())),
          m_skeleton(scene, m_frame.upright, m_isFbx, unskinned),
          m_materials(sceneMaterials(scene, extension.startsWith("gl"))),
          m_topologies(std::move(topologies)), m_morphs(std::move(morphs)) {}

    MeshFile assemble() {
        m_file.millimetresPerUnit = m_frame.millimetresPerUnit;
        m_file.bones = m_skeleton.bones();
        for (const aiNode* node : m_skeleton.objects()) {
            if (std::ranges::count(m_morphs, node->mName.C_Str(), &ColladaMorph::node) > 0) {
                continue;
            }
            SplitObject object;
            for (unsigned piece = 0; piece < node->mNumMeshes; ++piece) {
                const aiMesh& mesh = *m_scene.mMeshes[node->mMeshes[piece]];
                const auto first = Index(object.mesh.positions.size());
                gather(*node, mesh, object);
                gatherShapes(mesh, targetsOf(mesh, piece), first, object);
            }
            checkMesh(object.mesh, m_file.parts.size(), m_file.bones.size());
            append(object, join(object), m_skeleton.placement(*node));
        }
        try {
            m_file.takes =
                sceneTakes({m_scene, m_file.bones, m_frame.upright, m_frame.millimetresPerUnit,
                            [this](const aiMesh& mesh) { return animatedNames(mesh); }});
        } catch (const Error& error) {
            m_file.takeFailure = error.message();
            m_file.warnings.append(error.message() + " No clips were imported.");
        }
        m_file.warnings.removeDuplicates();
        return std::move(m_file);
    }

private:
    /// FBX counts a shape and its in-betweens as one.
    QStringList animatedNames(const aiMesh& mesh) const {
        QStringList names;
        for (unsigned index = 0; index < mesh.mNumAnimMeshes; ++index) {
            if (const QString name = shapeName(*mesh.mAnimMeshes[index], index);
                !m_isFbx || names.isEmpty() || names.last() != name) {
                names.append(name);
            }
        }
        return names;
    }

    void gather(const aiNode& node, const aiMesh& source, SplitObject& object) {
        if (!source.HasPositions() || source.mMaterialIndex >= m_materials.size()) {
            throw Error(phrase("The mesh \"%1\" is damaged.", node.mName.C_Str()));
        }
        const auto first = Index(object.mesh.positions.size());
        for (unsigned vertex = 0; vertex < source.mNumVertices; ++vertex) {
            object.mesh.positions.push_back(toQt(source.mVertices[vertex]));
            object.normals.push_back(source.HasNormals() ? toQt(source.mNormals[vertex])
                                                         : QVector3D());
        }
        for (Influence influence : m_skeleton.influences(node, source)) {
            influence.vertex += first;
            object.mesh.influences.push_back(influence);
        }
        const Index part = m_file.partFor(m_materials[source.mMaterialIndex], node.mName.C_Str());
        m_file.parts[part].hasUvs |= source.HasTextureCoords(0);
        for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
            std::vector<Corner> ring;
            for (const unsigned vertex : std::span(face.mIndices, face.mNumIndices)) {
                const bool hasUv = source.HasTextureCoords(0) && vertex < source.mNumVertices;
                ring.push_back(
                    {first + vertex,
                     hasUv ? toQt(source.mTextureCoords[0][vertex]).toVector2D() : QVector2D()});
            }
            if (ring.size() >= 3) {
                object.mesh.addPolygon(ring, part);
            }
        }
    }

    /// `piece` says which of its node's meshes this is.
    std::vector<MorphTarget> targetsOf(const aiMesh& source, unsigned piece) {
        std::vector<MorphTarget> targets;
        for (const ColladaMorph& morph : m_morphs) {
            const aiNode* node = m_scene.mRootNode->FindNode(qPrintable(morph.node));
            if (morph.mesh == source.mName.C_Str() && node != nullptr && piece < node->mNumMeshes) {
                const aiMesh& target = *m_scene.mMeshes[node->mMeshes[piece]];
                targets.push_back({morph.shape, {target.mVertices, target.mNumVertices}});
            }
        }
        for (unsigned index = 0; index < source.mNumAnimMeshes; ++index) {
            const aiAnimMesh& target = *source.mAnimMeshes[index];
            const QString name = shapeName(target, index);
            // In-betweens arrive as a run of targets of one name, the full shape last.
            if (m_isFbx && index + 1 < source.mNumAnimMeshes &&
                source.mAnimMeshes[index + 1]->mName == target.mName) {
                m_file.warnings.append(
                    phrase("The in-betweens of the shape \"%1\" were left out.", name));
                continue;
            }
            targets.push_back(
                {name, {target.mVertices, target.HasPositions() ? target.mNumVertices : 0}});
        }
        return targets;
    }

    static void gatherShapes(const aiMesh& source, const std::vector<MorphTarget>& targets,
                             Index first, SplitObject& object) {
        QStringList taken;
        for (const MorphTarget& target : targets) {
            if (!target.positions.empty() && target.positions.size() != source.mNumVertices) {
                throw Error(phrase("The shape \"%1\" has %2 vertices, but its mesh has %3.",
                                   target.name, target.positions.size(), source.mNumVertices));
            }
            ShapeOffsets offsets;
            for (Index vertex = 0; vertex < target.positions.size(); ++vertex) {
                if (target.positions[vertex] != source.mVertices[vertex]) {
                    offsets.push_back({first + vertex,
                                       toQt(target.positions[vertex] - source.mVertices[vertex])});
                }
            }
            taken.append(uniqueName(target.name, taken));
            appendOffsets(object.shapes, taken.last(), offsets);
        }
    }

    JoinedVertices join(const SplitObject& object) {
        for (const Mesh& original : m_topologies) {
            if (std::optional<JoinedVertices> joined = joinAs(object.mesh, original)) {
                return std::move(*joined);
            }
        }
        m_file.welded = true;
        return weld(object.mesh, object.shapes, object.normals);
    }

    void append(const SplitObject& object, const JoinedVertices& joined,
                const QMatrix4x4& placement) {
        Mesh& mesh = m_file.mesh;
        const auto first = Index(mesh.positions.size());
        for (const QVector3D position : joined.positions) {
            mesh.positions.push_back(placement.map(position));
        }
        const bool mirrored = placement.determinant() < 0;
        for (const Index index : joined.polygonOrder) {
            const Polygon& polygon = object.mesh.polygons[index];
            std::vector<Corner> ring;
            for (const Corner& corner : object.mesh.cornersOf(polygon)) {
                ring.push_back({first + joined.vertexOf[corner.vertex], corner.uv});
            }
            if (mirrored) {
                std::reverse(ring.begin() + 1, ring.end());
            }
            mesh.addPolygon(ring, polygon.part);
        }

        // One of each vertex's copies speaks for all of them.
        std::vector<Index> speaker(joined.positions.size());
        for (Index copy = 0; copy < joined.vertexOf.size(); ++copy) {
            speaker[joined.vertexOf[copy]] = copy;
        }
        const auto renumbered = [&]<class Entry>(const std::vector<Entry>& entries) {
            std::vector<Entry> kept;
            for (const Entry& entry : entries) {
                if (speaker[joined.vertexOf[entry.vertex]] == entry.vertex) {
                    kept.push_back(entry);
                    kept.back().vertex = first + joined.vertexOf[entry.vertex];
                }
            }
            std::ranges::stable_sort(kept, {}, &Entry::vertex);
            return kept;
        };
        std::ranges::copy(renumbered(object.mesh.influences), std::back_inserter(mesh.influences));
        for (const Shape& shape : object.shapes) {
            ShapeOffsets offsets = renumbered(*shape.offsets);
            for (VertexOffset& moved : offsets) {
                moved.offset = placement.mapVector(moved.offset);
            }
            appendOffsets(m_file.shapes, shape.name, offsets);
        }
    }

    const aiScene& m_scene;
    bool m_isFbx;
    SceneFrame m_frame;
    SceneSkeleton m_skeleton;
    std::vector<FileMaterial> m_materials;
    std::vector<Mesh> m_topologies;
    std::vector<ColladaMorph> m_morphs;
    MeshFile m_file;
};

} // namespace

MeshFile assembleScene(const aiScene& scene, const QString& extension, std::vector<Mesh> topologies,
                       std::vector<ColladaMorph> morphs, Unskinned unskinned) {
    return SceneAssembler(scene, extension, std::move(topologies), std::move(morphs), unskinned)
        .assemble();
}

} // namespace furrow
