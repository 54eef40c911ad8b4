#include "model/export/gltf/gltf_geometry.h"

#include "model/authoring/look/occlusion_bake.h"
#include "model/base/core/names.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"
#include "model/export/content/sampled_clips.h"

#include <QJsonArray>
#include <QJsonObject>

namespace furrow {
namespace {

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
                                              return surface.shading().rest()[surface.fanOf(v)];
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

/// glTF multiplies the albedo by COLOR_0, so colours that a part does not show come after a white
/// set.
void addFurtherSets(GltfBuilder& gltf, const Character& character, const Patch& patch,
                    tinygltf::Primitive& primitive) {
    const Mesh& mesh = character.mesh();
    const Part& part = character.parts[patch.part];
    auto lastUvSet = int(mesh.moreUvs.size());
    for (const Texture& texture : part.textures) {
        lastUvSet = std::max(lastUvSet, gltfUvSetOf(character, patch, texture.use.placement));
    }
    for (int set = 1; set <= lastUvSet; ++set) {
        primitive.attributes["TEXCOORD_" + std::to_string(set)] =
            gltf.addFloatAttribute(gather(*character.surface, patch,
                                          [&](const SurfaceVertex& v) {
                                              const QVector2D uv = mesh.uvOf(v.corner, set);
                                              return QVector2D(uv.x(), 1 - uv.y());
                                          }),
                                   TINYGLTF_TYPE_VEC2);
    }
    std::vector<std::vector<QVector4D>> sets;
    sets.reserve(mesh.colours.size());
    for (const std::vector<QVector4D>& colours : mesh.colours) {
        sets.push_back(gather(*character.surface, patch, [&](const SurfaceVertex& v) {
            const QVector4D colour = colours[v.corner];
            return QVector4D(saturate(colour.x()), saturate(colour.y()), saturate(colour.z()),
                             saturate(colour.w()));
        }));
    }
    const std::vector<QVector4D> white(patch.vertexCount, {1, 1, 1, 1});
    while (!sets.empty() && sets.back() == white) {
        sets.pop_back();
    }
    if (!sets.empty() && !part.finish.showsVertexColours && sets.front() != white) {
        sets.insert(sets.begin(), white);
    }
    for (std::size_t set = 0; set < sets.size(); ++set) {
        primitive.attributes["COLOR_" + std::to_string(set)] =
            gltf.addFloatAttribute(sets[set], TINYGLTF_TYPE_VEC4);
    }
}

void addTarget(GltfBuilder& gltf, const Character& character, const Shape& shape,
               tinygltf::Mesh& mesh) {
    const Surface& surface = *character.surface;
    std::vector<QVector3D> offsets(surface.mesh().positions.size());
    for (const VertexOffset& moved : *shape.offsets) {
        offsets[moved.vertex] = moved.offset * metresPerMillimetre;
    }
    const std::vector<QVector3D> normals = normalOffsets(*character.surface, shape);
    const auto normalOffset = [&](const SurfaceVertex& v) { return normals[surface.fanOf(v)]; };
    for (std::size_t index = 0; index < mesh.primitives.size(); ++index) {
        const Patch& patch = surface.patches()[index];
        mesh.primitives[index].targets.push_back(
            {{"POSITION",
              gltf.addOffsets(gather(surface, patch,
                                     [&](const SurfaceVertex& v) { return offsets[v.source]; }))},
             {"NORMAL", gltf.addOffsets(gather(surface, patch, normalOffset))}});
    }
}

/// Each vertex's influences, strongest first, for engines that keep only four.
std::vector<std::vector<Influence>> influencesByVertex(const Character& character) {
    std::vector<std::vector<Influence>> byVertex(character.mesh().positions.size());
    for (const Influence& influence : character.mesh().influences) {
        byVertex[influence.vertex].push_back(influence);
    }
    for (std::vector<Influence>& influences : byVertex) {
        std::ranges::stable_sort(influences, std::greater(), &Influence::weight);

        influences.front().weight = 1; // glTF allows the sum hardly any rounding error
        for (const Influence& weaker : std::span(influences).subspan(1)) {
            influences.front().weight -= weaker.weight;
        }
    }
    return byVertex;
}

void addWeights(GltfBuilder& gltf, const Character& character, tinygltf::Mesh& mesh) {
    const std::vector<std::vector<Influence>> byVertex = influencesByVertex(character);
    const std::size_t most = std::ranges::max(byVertex, {}, &std::vector<Influence>::size).size();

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
        const int index = int(skin.joints.size());
        const auto [position, turn, scale] = localPlace(joints, skin.joints.size());
        const QVector3D step = position * metresPerMillimetre;
        model.nodes[index].name = bone.name.toStdString();
        model.nodes[index].translation = {step.x(), step.y(), step.z()};
        for (const double part : {turn.x(), turn.y(), turn.z(), turn.scalar()}) {
            model.nodes[index].rotation.push_back(std::clamp(part, -1.0, 1.0)); // despite rounding
        }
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

int gltfUvSetOf(const Character& character, const Patch& patch, const TexturePlacement& placement) {
    const auto more = int(character.mesh().moreUvs.size());
    if (placement.uvSet > 0 && placement.uvSet <= more) {
        return placement.uvSet;
    }
    return patch.isShifted && !placement.isPlain() ? more + 1 : 0;
}

void addGltfScene(GltfBuilder& gltf, const Character& character, Progress& progress) {
    tinygltf::Mesh mesh;
    mesh.name = character.name.toStdString();
    for (const Patch& patch : character.surface->patches()) {
        mesh.primitives.push_back(restPrimitive(gltf, *character.surface, patch));
        addFurtherSets(gltf, character, patch, mesh.primitives.back());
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
        addWeights(gltf, character, mesh);
        addSkeleton(gltf, character.bones);
        node.skin = 0;
    }
    model.meshes.push_back(std::move(mesh));
    model.scenes.front().nodes.push_back(int(model.nodes.size()));
    model.nodes.push_back(node);
}

void addGltfMouthShade(GltfBuilder& gltf, const Character& character) {
    const float darkening = character.settings[setting::mouthDarkening];
    const std::vector<Patch>& patches = character.surface->patches();
    for (std::size_t index = 0; darkening > 0 && index < patches.size(); ++index) {
        const Part& part = character.parts[patches[index].part];
        if (part.role == PartRole::Teeth && part.visible &&
            !gltf.model().meshes.front().primitives[index].attributes.contains("COLOR_0")) {
            // Half the viewport's power, since the engine's shadows darken the mouth too.
            std::vector<QVector3D> shades;
            for (const float ambientOcclusion : mouthAmbientOcclusion(character, patches[index])) {
                shades.push_back(Colour(1, 1, 1) * std::pow(ambientOcclusion, darkening / 2));
            }
            gltf.model().meshes.front().primitives[index].attributes["COLOR_0"] =
                gltf.addFloatAttribute(shades, TINYGLTF_TYPE_VEC3);
        }
    }
}

void addGltfVertexNumbers(GltfBuilder& gltf, const Surface& surface) {
    for (std::size_t index = 0; index < surface.patches().size(); ++index) {
        const std::vector<float> numbers =
            gather(surface, surface.patches()[index],
                   [](const SurfaceVertex& v) { return float(v.source); });
        gltf.model().meshes.front().primitives[index].attributes["_VERTEX"] =
            gltf.addFloatAttribute(numbers, TINYGLTF_TYPE_SCALAR);
    }
}

} // namespace furrow
