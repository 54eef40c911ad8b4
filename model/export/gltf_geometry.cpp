#include "model/export/gltf_geometry.h"

#include "model/character/deform.h"
#include "model/core/names.h"

#include <QJsonArray>
#include <QJsonObject>

namespace furrow {
namespace {

constexpr float metresPerMillimetre = 0.001F;

/// Values by mesh vertex, spread over a patch's vertices.
template <class Get>
auto gather(const Surface& surface, const Patch& patch, const Get& get) {
    std::vector<std::invoke_result_t<Get, const SurfaceVertex&>> values;
    for (const SurfaceVertex& vertex : surface.verticesOf(patch)) {
        values.push_back(get(vertex));
    }
    return values;
}

tinygltf::Primitive restPrimitive(GltfBuilder& gltf, const Surface& surface, const Patch& patch) {
    const auto each = [&](const auto& get) { return gather(surface, patch, get); };
    tinygltf::Primitive primitive;
    primitive.mode = TINYGLTF_MODE_TRIANGLES;
    primitive.attributes = {
        {"POSITION", gltf.addPositions(each([&](const SurfaceVertex& v) {
             return surface.mesh().positions[v.source] * metresPerMillimetre;
         }))},
        {"NORMAL", gltf.addFloatAttribute(each([&](const SurfaceVertex& v) {
                                              return surface.restNormals()[v.source];
                                          }),
                                          TINYGLTF_TYPE_VEC3)},
        {"TANGENT", gltf.addFloatAttribute(each([](const SurfaceVertex& v) { return v.tangent; }),
                                           TINYGLTF_TYPE_VEC4)},
        {"TEXCOORD_0", gltf.addFloatAttribute(each([](const SurfaceVertex& v) { return v.st; }),
                                              TINYGLTF_TYPE_VEC2)}};
    std::vector<Index> indices;
    for (const Triangle& triangle : surface.trianglesOf(patch)) {
        for (const Index vertex : triangle) {
            indices.push_back(vertex - patch.firstVertex);
        }
    }
    primitive.indices =
        gltf.addAccessor(indices, TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT, TINYGLTF_TYPE_SCALAR,
                         TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER);
    return primitive;
}

void addTarget(GltfBuilder& gltf, const Character& character, const Shape& shape,
               tinygltf::Mesh& mesh) {
    const Surface& surface = *character.surface;
    std::vector<QVector3D> offsets(surface.mesh().positions.size());
    for (const VertexOffset& moved : *shape.offsets) {
        offsets[moved.vertex] = moved.offset * metresPerMillimetre;
    }
    const std::vector<QVector3D> normals =
        surface.normalsAt(posedPositions(character, {{{shape.name, 1.0F}}}));
    const auto normalOffset = [&](const SurfaceVertex& v) {
        const QVector3D offset = normals[v.source] - surface.restNormals()[v.source];
        return length(offset) > 1e-4F ? offset : QVector3D();
    };
    for (std::size_t index = 0; index < mesh.primitives.size(); ++index) {
        const Patch& patch = surface.patches()[index];
        mesh.primitives[index].targets.push_back(
            {{"POSITION",
              gltf.addOffsets(gather(surface, patch,
                                     [&](const SurfaceVertex& v) { return offsets[v.source]; }))},
             {"NORMAL", gltf.addOffsets(gather(surface, patch, normalOffset))}});
    }
}

/// Each vertex's influences, strongest first, for engines that keep only four. glTF has no
/// unweighted vertices: those go to one more joint, after the bones.
std::vector<std::vector<Influence>> influencesByVertex(const Character& character) {
    std::vector<std::vector<Influence>> byVertex(character.mesh().positions.size());
    for (const Influence& influence : character.mesh().influences) {
        byVertex[influence.vertex].push_back(influence);
    }
    for (std::vector<Influence>& influences : byVertex) {
        std::ranges::stable_sort(influences, std::greater(), &Influence::weight);
        if (influences.empty()) {
            influences.push_back({0, Index(character.bones.size()), 1});
        }
        influences.front().weight = 1; // glTF allows the sum hardly any rounding error
        for (const Influence& weaker : std::span(influences).subspan(1)) {
            influences.front().weight -= weaker.weight;
        }
    }
    return byVertex;
}

/// Returns the number of joints in use.
std::size_t addWeights(GltfBuilder& gltf, const Character& character, tinygltf::Mesh& mesh) {
    const std::vector<std::vector<Influence>> byVertex = influencesByVertex(character);
    const std::size_t most = std::ranges::max(byVertex, {}, &std::vector<Influence>::size).size();
    std::size_t jointCount = character.bones.size();
    for (std::size_t index = 0; index < mesh.primitives.size(); ++index) {
        for (std::size_t first = 0; first < most; first += 4) {
            std::vector<std::array<std::uint16_t, 4>> joints;
            std::vector<std::array<float, 4>> weights;
            for (const SurfaceVertex& vertex :
                 character.surface->verticesOf(character.surface->patches()[index])) {
                const std::vector<Influence>& influences = byVertex[vertex.source];
                joints.emplace_back();
                weights.emplace_back();
                for (std::size_t i = first; i < std::min(first + 4, influences.size()); ++i) {
                    joints.back()[i - first] = std::uint16_t(influences[i].bone);
                    weights.back()[i - first] = influences[i].weight;
                    jointCount = std::max<std::size_t>(jointCount, influences[i].bone + 1);
                }
            }
            auto& attributes = mesh.primitives[index].attributes;
            const std::string set = std::to_string(first / 4);
            attributes["JOINTS_" + set] =
                gltf.addAccessor(joints, TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT, TINYGLTF_TYPE_VEC4,
                                 TINYGLTF_TARGET_ARRAY_BUFFER);
            attributes["WEIGHTS_" + set] = gltf.addFloatAttribute(weights, TINYGLTF_TYPE_VEC4);
        }
    }
    return jointCount;
}

/// The joints become the first nodes, in order, with their common root after them.
void addSkeleton(GltfBuilder& gltf, const std::vector<Bone>& joints) {
    tinygltf::Model& model = gltf.model();
    model.nodes.resize(joints.size() + 1);
    model.nodes.back().name = uniqueName("Skeleton", namesOf(joints)).toStdString();
    tinygltf::Skin skin;
    std::vector<std::array<float, 16>> inverseBinds;
    for (const Bone& bone : joints) {
        const bool isRoot = bone.parent == Bone::noParent;
        const Bone parent = isRoot ? Bone() : joints[bone.parent];
        const QQuaternion turn = (parent.orientation.conjugated() * bone.orientation).normalized();
        const QVector3D step =
            parent.orientation.conjugated().rotatedVector(bone.position - parent.position) *
            metresPerMillimetre;
        const int index = int(skin.joints.size());
        model.nodes[index].name = bone.name.toStdString();
        model.nodes[index].translation = {step.x(), step.y(), step.z()};
        model.nodes[index].rotation = {turn.x(), turn.y(), turn.z(), turn.scalar()};
        model.nodes[isRoot ? joints.size() : bone.parent].children.push_back(index);
        skin.joints.push_back(index);

        QMatrix4x4 inverse;
        inverse.rotate(bone.orientation.conjugated());
        inverse.translate(-bone.position * metresPerMillimetre);
        std::copy_n(inverse.constData(), 16, inverseBinds.emplace_back().begin());
    }
    skin.inverseBindMatrices =
        gltf.addAccessor(inverseBinds, TINYGLTF_COMPONENT_TYPE_FLOAT, TINYGLTF_TYPE_MAT4, 0);
    model.skins.push_back(skin);
    model.scenes.front().nodes.push_back(int(joints.size()));
}

} // namespace

void addGltfScene(GltfBuilder& gltf, const Character& character, Progress& progress) {
    tinygltf::Mesh mesh;
    mesh.name = character.name.toStdString();
    for (const Patch& patch : character.surface->patches()) {
        mesh.primitives.push_back(restPrimitive(gltf, *character.surface, patch));
        mesh.primitives.back().material = int(mesh.primitives.size()) - 1;
    }
    for (const Shape& shape : character.shapes) {
        progress.report(0.6 * double(mesh.weights.size()) / double(character.shapes.size()));
        addTarget(gltf, character, shape, mesh);
        mesh.weights.push_back(0);
    }
    if (!character.shapes.empty()) {
        mesh.extras = toGltfValue(
            QJsonObject{{"targetNames", QJsonArray::fromStringList(namesOf(character.shapes))}});
    }

    tinygltf::Model& model = gltf.model();
    model.scenes.emplace_back();
    model.defaultScene = 0;
    tinygltf::Node node;
    node.name = uniqueName(character.name, namesOf(character.bones)).toStdString();
    node.mesh = 0;
    if (!character.bones.empty()) {
        std::vector<Bone> joints = character.bones;
        joints.resize(addWeights(gltf, character, mesh),
                      {uniqueName("Unweighted", namesOf(joints))});
        addSkeleton(gltf, joints);
        node.skin = 0;
    }
    model.meshes.push_back(std::move(mesh));
    model.scenes.front().nodes.push_back(int(model.nodes.size()));
    model.nodes.push_back(node);
}

} // namespace furrow
