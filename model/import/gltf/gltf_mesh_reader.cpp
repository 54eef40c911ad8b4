// glTF's meshes: primitives, skin weights and morph targets.
#include "model/base/core/limits.h"
#include "model/character/stored/pose.h"
#include "model/import/gltf/gltf_parts.h"
#include <QJsonArray>

namespace furrow {
namespace {

QVector3D vectorAt(const float* numbers) {
    return {numbers[0], numbers[1], numbers[2]};
}

/// The vertices of each triangle, three by three.
std::vector<Index> triangleList(const std::vector<Index>& indices, int mode) {
    if (mode == TINYGLTF_MODE_TRIANGLES) {
        return {indices.begin(), indices.end() - std::ssize(indices) % 3};
    }
    std::vector<Index> list;
    for (std::size_t last = 2; last < indices.size(); ++last) {
        std::array triangle{indices[mode == TINYGLTF_MODE_TRIANGLE_FAN ? 0 : last - 2],
                            indices[last - 1], indices[last]};
        if (mode == TINYGLTF_MODE_TRIANGLE_STRIP && last % 2 == 1) {
            std::swap(triangle[0], triangle[1]);
        }
        // Strips are joined by triangles that repeat a vertex.
        if (std::set(triangle.begin(), triangle.end()).size() == 3) {
            list.insert(list.end(), triangle.begin(), triangle.end());
        }
    }
    return list;
}

class GltfMeshReader {
public:
    GltfMeshReader(GltfFile& file, const UvDequantisers& dequantisers)
        : m_file(file), m_dequantisers(dequantisers) {}

    void add(const tinygltf::Primitive& primitive, Index part) {
        m_primitive = &primitive;
        const GltfArray<float> positions = m_file.floats(primitive.attributes.at("POSITION"), 3);
        m_count = positions.size();
        // Primitives often share one set of vertices, and differ only in their triangles.
        const auto [shared, isNew] = m_firstVertices.try_emplace(
            {primitive.attributes, primitive.targets}, Index(m_mesh.positions.size()));
        const Index first = shared->second;
        if (isNew) {
            vertexLimit.check(qint64(first) + qint64(m_count));
            for (std::size_t vertex = 0; vertex < m_count; ++vertex) {
                m_mesh.positions.push_back(vectorAt(positions[vertex]));
            }
            addWeights(first);
            addTargets(first);
        }
        addTriangles(first, part);
    }

    SceneMesh finish(const QJsonArray& names) && {
        m_mesh.padCornerArrays();
        std::ranges::stable_sort(m_mesh.influences, {}, &Influence::vertex);
        SceneMesh result{std::move(m_mesh)};
        for (ShapeOffsets& offsets : m_targets) {
            result.shapes.push_back(
                {names[std::ssize(result.shapes)].toString(), Shared(std::move(offsets))});
        }
        for (std::size_t set = 0; set < m_uvSets; ++set) {
            result.uvSets.append(phrase("TEXCOORD_%1", set));
        }
        for (std::size_t set = 0; set < result.mesh.colours.size(); ++set) {
            result.colourSets.append(phrase("COLOR_%1", set));
        }
        result.weldSeams();
        return result;
    }

private:
    std::optional<int> accessorOf(const std::string& name) const {
        const auto found = m_primitive->attributes.find(name);
        return found == m_primitive->attributes.end() ? std::nullopt : std::optional(found->second);
    }

    std::optional<GltfArray<float>> attribute(const std::string& name, std::size_t width) {
        const std::optional<int> accessor = accessorOf(name);
        return accessor ? std::optional(m_file.floats(*accessor, width, m_count)) : std::nullopt;
    }

    void addWeights(Index first) {
        for (int set = 0;
             const std::optional<int> accessor = accessorOf("JOINTS_" + std::to_string(set));
             ++set) {
            const GltfArray<std::uint32_t> joints = m_file.integers(*accessor, 4, m_count);
            const std::optional<GltfArray<float>> weights =
                attribute("WEIGHTS_" + std::to_string(set), 4);
            for (Index vertex = 0; weights && vertex < m_count; ++vertex) {
                for (int slot = 0; slot < 4; ++slot) {
                    if (const float weight = (*weights)[vertex][slot]; weight > 0) {
                        m_mesh.influences.push_back({first + vertex, joints[vertex][slot], weight});
                    }
                }
            }
        }
    }

    void addTargets(Index first) {
        m_targets.resize(std::max(m_targets.size(), m_primitive->targets.size()));
        for (std::size_t target = 0; target < m_primitive->targets.size(); ++target) {
            if (!m_primitive->targets[target].contains("POSITION")) {
                continue;
            }
            const GltfArray<float> offsets =
                m_file.floats(m_primitive->targets[target].at("POSITION"), 3, m_count);
            for (Index vertex = 0; vertex < m_count; ++vertex) {
                if (const QVector3D offset = vectorAt(offsets[vertex]); offset != QVector3D()) {
                    m_targets[target].push_back({first + vertex, offset});
                }
            }
        }
    }

    void addTriangles(Index first, Index part) {
        std::vector<Index> indices(m_primitive->indices < 0 ? m_count : 0);
        std::iota(indices.begin(), indices.end(), 0);
        if (m_primitive->indices >= 0) {
            indices = m_file.integers(m_primitive->indices, 1).numbers;
        }
        indices = triangleList(indices, m_primitive->mode);
        if (!indices.empty() && std::ranges::max(indices) >= m_count) {
            throw Error(phrase("It is damaged: a triangle uses vertex %1 of %2.",
                               qint64(std::ranges::max(indices)) + 1, m_count));
        }
        const std::size_t firstCorner = m_mesh.corners.size();
        cornerLimit.check(qint64(firstCorner) + std::ssize(indices));
        for (std::size_t corner = 0; corner < indices.size(); corner += 3) {
            m_mesh.addPolygon(std::array<Corner, 3>{{{first + indices[corner]},
                                                     {first + indices[corner + 1]},
                                                     {first + indices[corner + 2]}}},
                              part);
        }
        if (const std::optional<GltfArray<float>> normals = attribute("NORMAL", 3)) {
            m_mesh.normals.resize(firstCorner);
            for (const Index vertex : indices) {
                const QVector3D normal = vectorAt((*normals)[vertex]);
                m_mesh.normals.push_back(isFinite(normal) ? unit(normal) : QVector3D());
            }
        }
        addUvs(indices, firstCorner);
        addColours(indices, firstCorner);
    }

    void addUvs(const std::vector<Index>& indices, std::size_t firstCorner) {
        const auto material = std::size_t(m_primitive->material);
        for (int set = 0; const std::optional<GltfArray<float>> uvs =
                              attribute("TEXCOORD_" + std::to_string(set), 2);
             ++set) {
            setLimit.check(set + 1);
            m_uvSets = std::max(m_uvSets, std::size_t(set) + 1);
            m_mesh.moreUvs.resize(m_uvSets - 1);
            if (set > 0) {
                m_mesh.moreUvs[set - 1].resize(m_mesh.corners.size());
            }
            const QTransform dequantiser = material < m_dequantisers.size()
                                               ? valueOf(m_dequantisers[material], set)
                                               : QTransform();
            for (std::size_t corner = 0; corner < indices.size(); ++corner) {
                const float* st = (*uvs)[indices[corner]];
                const QPointF uv = dequantiser.map(QPointF(st[0], 1.0 - st[1]));
                (set == 0 ? m_mesh.corners[firstCorner + corner].uv
                          : m_mesh.moreUvs[set - 1][firstCorner + corner]) = {saneOr(uv.x(), 0),
                                                                              saneOr(uv.y(), 0)};
            }
        }
    }

    void addColours(const std::vector<Index>& indices, std::size_t firstCorner) {
        for (std::size_t set = 0; const std::optional<GltfArray<float>> colours =
                                      attribute("COLOR_" + std::to_string(set), 3);
             ++set) {
            setLimit.check(qint64(set) + 1);
            m_mesh.colours.resize(std::max(m_mesh.colours.size(), set + 1));
            m_mesh.colours[set].resize(firstCorner, {1, 1, 1, 1});
            for (const Index vertex : indices) {
                const float* colour = (*colours)[vertex];
                m_mesh.colours[set].emplace_back(vectorAt(colour),
                                                 colours->width > 3 ? colour[3] : 1);
            }
        }
    }

    using Accessors = std::map<std::string, int>;

    GltfFile& m_file;
    const UvDequantisers& m_dequantisers;
    const tinygltf::Primitive* m_primitive = nullptr;
    std::size_t m_count = 0; ///< of the primitive's vertices
    Mesh m_mesh;
    std::vector<ShapeOffsets> m_targets;
    std::size_t m_uvSets = 0;
    std::map<std::pair<Accessors, std::vector<Accessors>>, Index> m_firstVertices;
};

void warnOfOtherData(const tinygltf::Primitive& primitive, const QString& mesh,
                     QStringList& warnings) {
    for (const auto& attribute : primitive.attributes) {
        // _VERTEX is Furrow's own, and welding finds again what it says.
        if (attribute.first.starts_with('_') && attribute.first != "_VERTEX") {
            warnings.append(phrase("The vertex attribute %1 is left out.",
                                   QString::fromStdString(attribute.first)));
        }
    }
    for (const auto& target : primitive.targets) {
        if (target.contains("TEXCOORD_0") || target.contains("COLOR_0")) {
            warnings.append(
                phrase("The shapes of \"%1\" change its UVs or colours, which is left out.", mesh));
        }
    }
}

} // namespace

SceneMesh readGltfMesh(GltfFile& file, int index, const UvDequantisers& dequantisers,
                       QStringList& warnings) {
    const tinygltf::Mesh& mesh = gltfItem(file.model().meshes, index, "mesh");
    const QString name =
        mesh.name.empty() ? phrase("Mesh %1", index) : QString::fromStdString(mesh.name);
    const QJsonValue json = file.json()["meshes"][index];
    if (json["primitives"].toArray().size() != std::ssize(mesh.primitives)) {
        throw Error(phrase("It is damaged: a primitive of \"%1\" has no attributes.", name));
    }
    QJsonArray names = json["extras"]["targetNames"].toArray();
    GltfMeshReader reader(file, dequantisers);
    for (Index part = 0; part < mesh.primitives.size(); ++part) {
        const tinygltf::Primitive& primitive = mesh.primitives[part];
        const QJsonValue own = json["primitives"][part];
        if (primitive.mode < TINYGLTF_MODE_TRIANGLES ||
            !primitive.attributes.contains("POSITION")) {
            warnings.append(phrase("The points and lines of \"%1\" are left out.", name));
            continue;
        }
        if (const QJsonValue draco = own["extensions"]["KHR_draco_mesh_compression"];
            draco.isObject()) {
            file.expandDraco(primitive, draco);
        }
        names = names.isEmpty() ? own["extras"]["targetNames"].toArray() : names;
        warnOfOtherData(primitive, name, warnings);
        reader.add(primitive, part);
    }
    return std::move(reader).finish(names);
}

} // namespace furrow
