// An FBX geometry: its polygons and layers, its skin weights and its shapes.
#include "model/base/core/limits.h"
#include "model/base/core/vectors.h"
#include "model/import/fbx/fbx_reading.h"

namespace furrow {
namespace {

/// The values of one layer element, such as the normals or a UV set.
class FbxLayer {
public:
    FbxLayer(const FbxRecord& element, std::string_view values, std::string_view indices,
             std::size_t width)
        : m_mapping(element["MappingInformationType"].bytes()), m_width(width),
          m_values(element[values].array<double>()) {
        if (element["ReferenceInformationType"].bytes() != "Direct") {
            m_indices = element[indices].array<qint64>();
        }
    }

    /// Null where the file gives none. The three are as the file counts them.
    const double* at(std::size_t polygon, std::size_t corner, std::size_t vertex) const {
        std::size_t place = vertex;
        if (m_mapping == "ByPolygonVertex") {
            place = corner;
        } else if (m_mapping == "ByPolygon") {
            place = polygon;
        } else if (m_mapping == "AllSame") {
            place = 0;
        }
        if (!m_indices.empty()) {
            place = place < m_indices.size() ? std::size_t(m_indices[place]) : m_values.size();
        }
        return place < m_values.size() / m_width ? &m_values[place * m_width] : nullptr;
    }

private:
    std::string_view m_mapping;
    std::size_t m_width;
    std::vector<double> m_values;
    std::vector<qint64> m_indices;
};

QVector3D fbxVectorAt(const double* numbers) {
    return {saneOr(numbers[0], 0), saneOr(numbers[1], 0), saneOr(numbers[2], 0)};
}

class FbxPolygonReader {
public:
    FbxPolygonReader(const FbxRecord& geometry, SceneMesh& result)
        : m_mesh(result.mesh),
          m_normals(geometry["LayerElementNormal"], "Normals", "NormalsIndex", 3),
          m_materials(geometry["LayerElementMaterial"], "Materials", {}, 1) {
        for (const FbxRecord* element : setsOf(geometry, "LayerElementUV")) {
            m_uvs.emplace_back(*element, "UV", "UVIndex", 2);
            result.uvSets.append((*element)["Name"].text());
        }
        for (const FbxRecord* element : setsOf(geometry, "LayerElementColor")) {
            m_colours.emplace_back(*element, "Colors", "ColorIndex", 4);
            result.colourSets.append((*element)["Name"].text());
        }
        m_mesh.moreUvs.resize(std::max<std::size_t>(m_uvs.size(), 1) - 1);
        m_mesh.colours.resize(m_colours.size());
    }

    /// The last vertex of each polygon is inverted. Returns whether all had three or more.
    bool read(const std::vector<qint64>& vertices) {
        bool areAllFaces = true;
        for (std::size_t first = 0, polygon = 0, corner = 0; corner < vertices.size(); ++corner) {
            if (vertices[corner] >= 0 && corner + 1 < vertices.size()) {
                continue;
            }
            if (corner - first >= 2) {
                addPolygon(polygon, first, std::span(vertices).subspan(first, corner + 1 - first));
            } else {
                areAllFaces = false;
            }
            first = corner + 1;
            ++polygon;
        }
        return areAllFaces;
    }

private:
    static std::vector<const FbxRecord*> setsOf(const FbxRecord& geometry, std::string_view kind) {
        std::vector<const FbxRecord*> sets = geometry.all(kind);
        setLimit.check(std::ssize(sets));
        std::ranges::stable_sort(sets, {}, [](const FbxRecord* set) { return set->integer(); });
        return sets;
    }

    void addPolygon(std::size_t polygon, std::size_t corner, std::span<const qint64> ring) {
        const double* material = m_materials.at(polygon, corner, 0);
        m_mesh.polygons.push_back(
            {Index(m_mesh.corners.size()), Index(ring.size()),
             material != nullptr && *material > 0 && *material < 1e6 ? Index(*material) : 0});
        for (const qint64 written : ring) {
            addCorner(polygon, corner++,
                      Index(std::min<qint64>(written < 0 ? ~written : written,
                                             std::numeric_limits<Index>::max())));
        }
    }

    void addCorner(std::size_t polygon, std::size_t corner, Index vertex) {
        const auto uvOf = [&](std::size_t set) {
            const double* uv =
                set < m_uvs.size() ? m_uvs[set].at(polygon, corner, vertex) : nullptr;
            return uv != nullptr ? QVector2D(saneOr(uv[0], 0), saneOr(uv[1], 0)) : QVector2D();
        };
        m_mesh.corners.push_back({vertex, uvOf(0)});
        const double* normal = m_normals.at(polygon, corner, vertex);
        m_mesh.normals.push_back(normal != nullptr ? unit(fbxVectorAt(normal)) : QVector3D());
        for (std::size_t set = 0; set < m_mesh.moreUvs.size(); ++set) {
            m_mesh.moreUvs[set].push_back(uvOf(set + 1));
        }
        for (std::size_t set = 0; set < m_colours.size(); ++set) {
            const double* srgb = m_colours[set].at(polygon, corner, vertex);
            m_mesh.colours[set].push_back(
                srgb != nullptr ? QVector4D(toLinear(fbxVectorAt(srgb)), shareFrom(srgb[3]))
                                : QVector4D(1, 1, 1, 1));
        }
    }

    Mesh& m_mesh;
    FbxLayer m_normals;
    FbxLayer m_materials;
    std::vector<FbxLayer> m_uvs;
    std::vector<FbxLayer> m_colours;
};

/// `mask`, unless it is empty, has a percentage for each offset.
ShapeOffsets fbxOffsets(const FbxObject& target, const std::vector<double>& mask,
                        std::size_t vertexCount) {
    const std::vector<qint64> vertices = (*target.record)["Indexes"].array<qint64>();
    const std::vector<double> numbers = (*target.record)["Vertices"].array<double>();
    if (numbers.size() != 3 * vertices.size()) {
        throw Error(phrase("The shape \"%1\" is damaged.", target.name));
    }
    ShapeOffsets offsets;
    for (std::size_t index = 0; index < vertices.size(); ++index) {
        const QVector3D offset = fbxVectorAt(&numbers[3 * index]) *
                                 (index < mask.size() ? saneOr(mask[index], 0) / 100 : 1);
        if (offset != QVector3D() && std::size_t(vertices[index]) < vertexCount) {
            offsets.push_back({Index(vertices[index]), offset});
        }
    }
    std::ranges::stable_sort(offsets, {}, &VertexOffset::vertex);
    return offsets;
}

/// A channel has a target for each of its FullWeights. Blender writes a mask in their place.
Shape fbxShape(const FbxGraph& graph, const FbxObject& channel, std::size_t vertexCount,
               bool namesByTarget) {
    const std::vector<const FbxObject*> targets = channel.sourcesOf("Geometry", "Shape");
    const std::vector<double> full = (*channel.record)["FullWeights"].array<double>();
    const bool isMask = targets.size() == 1 && (full.size() > 1 || graph.isFrom("Blender")) &&
                        full.size() == (*targets[0]->record)["Indexes"].array<qint64>().size();
    std::map<float, Shared<ShapeOffsets>> stages;
    for (std::size_t index = 0; index < targets.size(); ++index) {
        const float weight = isMask || index >= full.size()
                                 ? float(index + 1) / float(targets.size())
                                 : saneOr(full[index], 100) / 100;
        stages[std::abs(weight) < 1e-4F ? 1 : weight] =
            Shared(fbxOffsets(*targets[index], isMask ? full : std::vector<double>(), vertexCount));
    }
    const bool takesTargetName = !targets.empty() && !targets.back()->name.isEmpty() &&
                                 (namesByTarget || channel.name.isEmpty());
    Shape shape{takesTargetName ? targets.back()->name : channel.name, Shared(ShapeOffsets())};
    if (stages.empty()) {
        return shape;
    }
    // With no target at 100%, the others say what would be there.
    const auto whole = stages.contains(1) ? stages.find(1) : std::prev(stages.end());
    const float unitWeight = whole->first;
    Shape scaled{{}, whole->second};
    for (const auto& [weight, offsets] : stages) {
        if (weight / unitWeight != 1) {
            scaled.inBetweens.push_back({weight / unitWeight, offsets});
        }
        if (weight != 1) {
            shape.inBetweens.push_back({weight, offsets});
        }
    }
    shape.offsets = unitWeight == 1 ? whole->second : Shared(offsetsAt(scaled, 1 / unitWeight));
    return shape;
}

void readFbxSkin(const FbxObject& skin, FbxMesh& result) {
    Mesh& mesh = result.mesh.mesh;
    for (const FbxObject* cluster : skin.sourcesOf("Deformer", "Cluster")) {
        if (cluster->sourcesOf("Model").empty()) {
            continue;
        }
        const std::vector<qint64> vertices = (*cluster->record)["Indexes"].array<qint64>();
        const std::vector<double> weights = (*cluster->record)["Weights"].array<double>();
        for (std::size_t index = 0; index < std::min(vertices.size(), weights.size()); ++index) {
            if (const float weight = saneOr(weights[index], 0);
                weight > 0 && std::size_t(vertices[index]) < mesh.positions.size()) {
                mesh.influences.push_back(
                    {Index(vertices[index]), Index(result.clusters.size()), weight});
            }
        }
        result.clusters.push_back(cluster);
    }
    std::ranges::stable_sort(mesh.influences, {}, &Influence::vertex);
}

} // namespace

FbxMesh readFbxMesh(const FbxGraph& graph, const FbxObject& geometry, const QString& owner,
                    QStringList& warnings) {
    const FbxRecord& record = *geometry.record;
    FbxMesh result;
    std::vector<QVector3D>& positions = result.mesh.mesh.positions;
    const std::vector<double> numbers = record["Vertices"].array<double>();
    for (std::size_t first = 0; first + 2 < numbers.size(); first += 3) {
        positions.push_back(toQt(Eigen::Vector3d(&numbers[first])));
    }
    if (!FbxPolygonReader(record, result.mesh).read(record["PolygonVertexIndex"].array<qint64>())) {
        warnings.append(phrase("The points and lines of \"%1\" are left out.", owner));
    }
    // Scripts pose shapes by name, so this rule is public: a mesh of one material has its channels'
    // names, such as "blendShape1.smile", and a mesh of several its targets', such as "smile".
    const std::vector<Polygon>& polygons = result.mesh.mesh.polygons;
    const bool namesByTarget =
        std::ranges::adjacent_find(polygons, std::not_equal_to(), &Polygon::part) != polygons.end();
    for (const FbxObject* deformer : geometry.sourcesOf("Deformer")) {
        if (deformer->variety == "BlendShape") {
            for (const FbxObject* channel : deformer->sourcesOf("Deformer", "BlendShapeChannel")) {
                result.mesh.shapes.push_back(
                    fbxShape(graph, *channel, positions.size(), namesByTarget));
                result.channels.push_back(channel);
            }
        } else if (deformer->variety == "Skin" && result.clusters.empty()) {
            readFbxSkin(*deformer, result);
            if (const std::string_view type = (*deformer->record)["SkinningType"].bytes();
                type == "DualQuaternion" || type == "Blend") {
                warnings.append(phrase("\"%1\" is skinned with dual quaternions. Furrow blends "
                                       "linearly, as engines do, so joints that twist lose volume.",
                                       owner));
            }
        } else {
            warnings.append(
                phrase("\"%1\" has a cache or a second skin, which is left out.", owner));
        }
    }
    if (record["LayerElementEdgeCrease"].exists() ||
        record["PreviewDivisionLevels"].number() * record["Smoothness"].number() > 0) {
        warnings.append(phrase("The subdivision of \"%1\" is left out.", owner));
    }
    return result;
}

} // namespace furrow
