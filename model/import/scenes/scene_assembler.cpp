#include "model/import/scenes/scene_assembler.h"

#include "model/base/core/limits.h"
#include "model/import/scenes/scene_clips.h"

namespace furrow {
namespace {

/// Appends one value for each of an object's corners to a set of the whole mesh, in the order in
/// which they were added. `first` is the number of corners that the mesh had before.
template <class Value, class Convert>
void appendCornerValues(std::vector<Value>& all, std::size_t first, Value blank,
                        const std::vector<Index>& order, const Convert& convert) {
    all.resize(first, blank);
    std::ranges::transform(order, std::back_inserter(all), convert);
}

template <class Value>
void appendSets(std::vector<std::vector<Value>>& all, const std::vector<std::vector<Value>>& own,
                std::size_t first, Value blank, const std::vector<Index>& order) {
    all.resize(std::max(all.size(), own.size()));
    for (std::size_t set = 0; set < own.size(); ++set) {
        appendCornerValues(all[set], first, blank, order,
                           [&](Index corner) { return own[set][corner]; });
    }
}

/// Drops those that have no keys, and those that cannot be sampled, with the reason.
void siftAnimations(FileScene& scene, MeshFile& file) {
    std::erase_if(scene.animations, [&](const SceneAnimation& animation) {
        try {
            return animation.keyTimes.empty() ||
                   sampleTimesOf(animation, scene.nodes.size()).empty();
        } catch (const Error& error) {
            file.takeFailure = error.message();
            scene.warnings.append(error.message() + " That clip is left out.");
            return true;
        }
    });
}

void checkScene(const FileScene& scene) {
    for (const SceneMesh& source : scene.meshes) {
        checkMesh(source.mesh, std::numeric_limits<Index>::max(),
                  std::numeric_limits<Index>::max());
        setLimit.check(
            std::max(std::ssize(source.mesh.moreUvs) + 1, std::ssize(source.mesh.colours)));
    }
    qint64 vertices = 0;
    qint64 corners = 0;
    for (const SceneNode& node : scene.nodes) {
        if (!node.mesh) {
            continue;
        }
        const Mesh& mesh = scene.meshes[*node.mesh].mesh;
        vertexLimit.check(vertices += std::ssize(mesh.positions));
        cornerLimit.check(corners += std::ssize(mesh.corners));
        if (!node.joints.empty() &&
            std::ranges::any_of(mesh.influences, [&](const Influence& influence) {
                return influence.bone >= node.joints.size();
            })) {
            throw Error(phrase("It is damaged: \"%1\" is weighted to a joint that its skin lacks.",
                               node.name));
        }
    }
}

class SceneAssembler {
public:
    SceneAssembler(const FileScene& scene, MeshFile& file, Unskinned unskinned)
        : m_scene(scene), m_file(file), m_survey(surveyScene(scene)),
          m_skeleton(scene, m_survey, unskinned), m_shapes(scene, m_survey) {}

    void assemble() {
        m_file.bones = m_skeleton.bones();
        for (std::size_t node = 0; node < m_scene.nodes.size(); ++node) {
            addObject(node);
        }
        m_file.mesh.padCornerArrays();
        m_file.shapes = m_shapes.takeShapes();
        m_file.expressions = m_shapes.expressions();
        addMotion();
    }

private:
    void addObject(std::size_t node) {
        const SceneNode& own = m_scene.nodes[node];
        m_objectAbove.push_back(own.parent ? m_objectAbove[*own.parent] : SceneObject::noParent);
        if (!own.mesh && own.kind != SceneNode::Kind::Object) {
            return;
        }
        const int carrier = m_skeleton.carrierOf(node);
        const Eigen::Matrix4f rows = m_skeleton.restOf(node).matrix().transpose().cast<float>();
        if (!rows.allFinite() || rows.cwiseAbs().maxCoeff() > 1e20F) {
            throw Error(phrase("The transform of \"%1\" is damaged.", own.name));
        }
        SceneObject object{m_objectNames.take(own.name.isEmpty() ? "Object" : own.name),
                           m_objectAbove.back(),
                           carrier == Bone::noParent ? BoneId() : m_file.bones[carrier].id,
                           QMatrix4x4(rows.data())};
        m_objectAbove.back() = int(m_file.objects.size());
        if (own.mesh) {
            object.uvSets = m_scene.meshes[*own.mesh].uvSets;
            object.colourSets = m_scene.meshes[*own.mesh].colourSets;
            addMesh(node);
        }
        m_file.objects.push_back(std::move(object));
    }

    void addMesh(std::size_t node) {
        const Mesh& source = m_scene.meshes[*m_scene.nodes[node].mesh].mesh;
        const Affine placement = m_skeleton.placementOf(node);
        Mesh& mesh = m_file.mesh;
        const auto firstVertex = Index(mesh.positions.size());
        const std::size_t firstCorner = mesh.corners.size();
        for (const QVector3D position : source.positions) {
            mesh.positions.push_back(toQt(placement * toEigen(position)));
        }
        const std::vector<Index> order =
            addPolygons(node, firstVertex, placement.linear().determinant() < 0);
        if (!source.normals.empty()) {
            const Eigen::Matrix3d ofNormals = placement.linear().inverse().transpose();
            appendCornerValues(mesh.normals, firstCorner, QVector3D(), order, [&](Index corner) {
                return unit(toQt((ofNormals * toEigen(source.normals[corner])).normalized()));
            });
        }
        appendSets(mesh.moreUvs, source.moreUvs, firstCorner, QVector2D(), order);
        appendSets(mesh.colours, source.colours, firstCorner, QVector4D(1, 1, 1, 1), order);
        addInfluences(node, firstVertex);
        m_shapes.add(node, firstVertex, placement.linear());
    }

    /// Returns the node's corners in the order in which they were added.
    std::vector<Index> addPolygons(std::size_t node, Index firstVertex, bool isMirrored) {
        const SceneNode& own = m_scene.nodes[node];
        const Mesh& source = m_scene.meshes[*own.mesh].mesh;
        Mesh& mesh = m_file.mesh;
        std::map<Index, Index> parts;
        std::vector<Index> order;
        for (const Polygon& polygon : source.polygons) {
            if (!parts.contains(polygon.part)) {
                const std::optional<std::size_t> material = polygon.part < own.materials.size()
                                                                ? own.materials[polygon.part]
                                                                : std::nullopt;
                parts[polygon.part] =
                    m_file.partFor(material ? m_scene.materials[*material] : FileMaterial(),
                                   own.name, own.isHidden);
            }
            mesh.polygons.push_back(
                {Index(mesh.corners.size()), polygon.cornerCount, parts[polygon.part]});
            mesh.polygonObjects.push_back(Index(m_file.objects.size()));
            for (Index step = 0; step < polygon.cornerCount; ++step) {
                order.push_back(polygon.firstCorner +
                                (isMirrored && step > 0 ? polygon.cornerCount - step : step));
                mesh.corners.push_back({firstVertex + source.corners[order.back()].vertex,
                                        source.corners[order.back()].uv});
            }
        }
        return order;
    }

    /// A mesh with no skin follows the bone that it hangs from, if any.
    void addInfluences(std::size_t node, Index firstVertex) {
        const Mesh& source = m_scene.meshes[*m_scene.nodes[node].mesh].mesh;
        std::vector<Influence>& all = m_file.mesh.influences;
        const std::vector<int>& bones = m_skeleton.jointBonesOf(node);
        if (bones.empty()) {
            const int carrier = m_skeleton.carrierOf(node);
            for (Index vertex = 0; carrier != Bone::noParent && vertex < source.positions.size();
                 ++vertex) {
                all.push_back({firstVertex + vertex, Index(carrier), 1});
            }
            return;
        }
        std::vector<float> sums(source.positions.size());
        for (const Influence& influence : source.influences) {
            sums[influence.vertex] += influence.weight;
        }
        const auto first = std::ssize(all);
        for (const Influence& influence : source.influences) {
            all.push_back({firstVertex + influence.vertex, Index(bones[influence.bone]),
                           influence.weight / sums[influence.vertex]});
        }
        mergeRepeatedBones(all, first);
    }

    /// A vertex may name one joint twice, which exports must not.
    static void mergeRepeatedBones(std::vector<Influence>& all, std::ptrdiff_t first) {
        const auto keyOf = [](const Influence& influence) {
            return std::pair(influence.vertex, influence.bone);
        };
        std::ranges::stable_sort(all.begin() + first, all.end(), {}, keyOf);
        auto kept = all.begin() + first;
        for (auto next = kept; next != all.end(); ++next) {
            if (kept != all.begin() + first && keyOf(*std::prev(kept)) == keyOf(*next)) {
                std::prev(kept)->weight += next->weight;
            } else {
                *kept++ = *next;
            }
        }
        all.erase(kept, all.end());
    }

    void addMotion() {
        Bounds bounds = boundsOf(m_file.mesh.positions);
        for (const Bone& bone : m_file.bones) {
            bounds.add(bone.position);
        }
        const SceneSampler sampler(
            m_scene, m_skeleton, m_shapes,
            bounds.isEmpty() ? 1 : length(bounds.size()) + length(bounds.centre()));
        m_file.defaultPose = sampler.shownPose();
        for (const SceneAnimation& animation : m_scene.animations) {
            try {
                auto [clip, take] = sampler.sample(animation);
                if (!channelsOf(clip).empty()) {
                    m_file.clips.push_back(std::move(clip));
                } else if (take.seconds >
                           0) { // exporters write a take of one frame into a still scene
                    m_file.warnings.append(phrase(
                        "The animation \"%1\" moves no mesh, and is left out.", animation.name));
                }
                m_file.takes.push_back(std::move(take));
            } catch (const Error& error) {
                m_file.takeFailure = error.message();
                m_file.warnings.append(phrase("The animation \"%1\" is left out. %2",
                                              animation.name, error.message()));
            }
        }
    }

    const FileScene& m_scene;
    MeshFile& m_file;
    SceneSurvey m_survey;
    SceneSkeleton m_skeleton;
    SceneShapes m_shapes;
    NameMaker m_objectNames;
    std::vector<int> m_objectAbove; ///< for each node: its own object, or the nearest above it
};

} // namespace

MeshFile assembleScene(FileScene scene, Unskinned unskinned) {
    checkScene(scene);
    MeshFile file{.pictures = std::move(scene.pictures),
                  .millimetresPerUnit = scene.millimetresPerUnit,
                  .welded = scene.isWelded};
    siftAnimations(scene, file);
    file.warnings = scene.warnings;
    SceneAssembler(scene, file, unskinned).assemble();
    file.warnings.removeDuplicates();
    return file;
}

} // namespace furrow
