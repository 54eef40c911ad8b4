#include "model/base/core/parallel.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"
#include "model/export/fbx/fbx_parts.h"

namespace furrow {
namespace {

void appendTriple(std::vector<double>& numbers, const FbxVector& triple) {
    numbers.insert(numbers.end(), triple.begin(), triple.end());
}

/// A polygon that lies across two tiles takes the material of the one that its centre is in.
std::int32_t patchOf(const Surface& surface, const Polygon& polygon) {
    QVector2D centre;
    for (const Corner& corner : surface.mesh().cornersOf(polygon)) {
        centre += corner.uv / float(polygon.cornerCount);
    }
    const int tile = udimTile({std::floor(centre.x()), std::floor(centre.y())});
    const auto best = std::ranges::min_element(surface.patches(), {}, [&](const Patch& patch) {
        return std::pair(patch.part != polygon.part, patch.tile != tile);
    });
    return std::int32_t(best - surface.patches().begin());
}

struct FbxMeshArrays {
    std::vector<double> positions, normals, uvs;
    std::vector<std::int32_t> corners, uvIndices, materials;

    explicit FbxMeshArrays(const Surface& surface) {
        const Mesh& mesh = surface.mesh();
        for (const QVector3D position : mesh.positions) {
            appendTriple(positions, inCentimetres(position));
        }
        // Corners share a UV where they share a vertex too, so that editors find the islands.
        std::map<std::tuple<Index, float, float>, std::int32_t> known;
        for (const Polygon& polygon : mesh.polygons) {
            for (const auto& [vertex, uv] : mesh.cornersOf(polygon)) {
                corners.push_back(std::int32_t(vertex));
                appendTriple(
                    normals,
                    fbxVector(surface.shading()
                                  .rest()[surface.shading().fanOfCorner()[corners.size() - 1]]));
                const auto [entry, isNew] =
                    known.try_emplace({vertex, uv.x(), uv.y()}, std::int32_t(known.size()));
                if (isNew) {
                    uvs.insert(uvs.end(), {uv.x(), uv.y()});
                }
                uvIndices.push_back(entry->second);
            }
            corners.back() = ~corners.back(); // which ends the polygon
            materials.push_back(patchOf(surface, polygon));
        }
    }
};

std::vector<double> uvNumbers(const std::vector<QVector2D>& uvs) {
    std::vector<double> numbers;
    for (const QVector2D uv : uvs) {
        numbers.insert(numbers.end(), {uv.x(), uv.y()});
    }
    return numbers;
}

std::vector<double> srgbNumbers(const std::vector<QVector4D>& colours) {
    std::vector<double> numbers;
    for (const QVector4D colour : colours) {
        numbers.insert(numbers.end(), {srgbFromLinear(colour.x()), srgbFromLinear(colour.y()),
                                       srgbFromLinear(colour.z()), colour.w()});
    }
    return numbers;
}

void addLayerRecord(FbxRecords& out, int number, const std::vector<const char*>& kinds) {
    out.nest(
        "Layer",
        [&] {
            out.add("Version", 100);
            for (const char* kind : kinds) {
                out.nest("LayerElement", [&] {
                    out.add("Type", kind);
                    out.add("TypedIndex", number);
                });
            }
        },
        number);
}

void addShapeGeometry(FbxRecords& out, const Character& character, const Shape& shape) {
    const std::vector<QVector3D> turned = normalOffsets(*character.surface, shape);
    std::vector<QVector3D> moved(
        character.mesh().positions.size()); // FBX has only each vertex's first fan
    for (const VertexOffset& one : *shape.offsets) {
        moved[one.vertex] = one.offset;
    }
    std::vector<std::int32_t> indices;
    std::vector<double> offsets;
    std::vector<double> normals;
    for (std::size_t vertex = 0; vertex < moved.size(); ++vertex) {
        // The first always goes in, since readers drop an empty shape.
        if (vertex == 0 || moved[vertex] != QVector3D() || turned[vertex] != QVector3D()) {
            indices.push_back(std::int32_t(vertex));
            appendTriple(offsets, inCentimetres(moved[vertex]));
            appendTriple(normals, fbxVector(turned[vertex]));
        }
    }
    out.add("Version", 100);
    out.add("Indexes", indices);
    out.add("Vertices", offsets);
    out.add("Normals", normals);
}

} // namespace

FbxId addFbxGeometry(FbxDocument& fbx, const Character& character) {
    const FbxMeshArrays arrays(*character.surface);
    return fbx.add({"Geometry", "Geometry", "Mesh"}, character.name, [&](FbxRecords& out) {
        out.add("GeometryVersion", 124);
        out.add("Vertices", arrays.positions);
        out.add("PolygonVertexIndex", arrays.corners);
        // A second element of a kind goes into a second layer.
        std::vector<std::vector<const char*>> layers;
        std::map<std::string_view, int> counts;
        const auto element = [&](const char* kind, const QString& name, const char* mapping,
                                 const char* reference, const std::function<void()>& fill) {
            const int number = counts[kind]++;
            layers.resize(std::max(layers.size(), std::size_t(number) + 1));
            layers[number].push_back(kind);
            out.nest(
                kind,
                [&] {
                    out.add("Version", qstrcmp(kind, "LayerElementSmoothing") == 0 ? 102 : 101);
                    out.add("Name", name);
                    out.add("MappingInformationType", mapping);
                    out.add("ReferenceInformationType", reference);
                    fill();
                },
                number);
        };
        element("LayerElementNormal", "", "ByPolygonVertex", "Direct",
                [&] { out.add("Normals", arrays.normals); });
        const Mesh& mesh = character.mesh();
        if (mesh.normals.empty()) { // else it would soften the hard edges
            element("LayerElementSmoothing", "", "ByPolygon", "Direct", [&] {
                out.add("Smoothing", std::vector<std::int32_t>(arrays.materials.size(), 1));
            });
        }
        element("LayerElementUV", fbxUvSetName(0), "ByPolygonVertex", "IndexToDirect", [&] {
            out.add("UV", arrays.uvs);
            out.add("UVIndex", arrays.uvIndices);
        });
        for (std::size_t set = 0; set < mesh.moreUvs.size(); ++set) {
            element("LayerElementUV", fbxUvSetName(int(set) + 1), "ByPolygonVertex", "Direct",
                    [&] { out.add("UV", uvNumbers(mesh.moreUvs[set])); });
        }
        for (std::size_t set = 0; set < mesh.colours.size(); ++set) {
            element("LayerElementColor", phrase("Colours%1", set + 1), "ByPolygonVertex", "Direct",
                    [&] { out.add("Colors", srgbNumbers(mesh.colours[set])); });
        }
        element("LayerElementMaterial", "", "ByPolygon", "IndexToDirect",
                [&] { out.add("Materials", arrays.materials); });
        for (int number = 0; number < std::ssize(layers); ++number) {
            addLayerRecord(out, number, layers[number]);
        }
    });
}

void addFbxShapes(FbxDocument& fbx, const Character& character, FbxScene& scene,
                  Progress& progress) {
    if (character.shapes.empty()) {
        return;
    }
    const FbxId deformer = fbx.add({"Deformer", "Deformer", "BlendShape"}, character.name,
                                   [](FbxRecords& out) { out.add("Version", 100); });
    fbx.connect(deformer, scene.geometry);
    std::vector<FbxRecords> geometries(character.shapes.size());
    parallelFor(geometries.size(), [&](std::size_t shape) {
        progress.report(0.8 * double(shape) / double(geometries.size()));
        addShapeGeometry(geometries[shape], character, character.shapes[shape]);
    });
    for (const Shape& shape : character.shapes) {
        const FbxId channel = fbx.add(
            {"Deformer", "SubDeformer", "BlendShapeChannel"}, shape.name, [](FbxRecords& out) {
                out.add("Version", 100);
                out.nest("Properties70",
                         [&] { out.property("DeformPercent", "Number", "", "A", 0.0); });
                out.add("DeformPercent", 0.0);
                out.add("FullWeights", std::vector{100.0});
            });
        fbx.connect(channel, deformer);
        fbx.connect(fbx.add({"Geometry", "Geometry", "Shape"}, shape.name,
                            [&](FbxRecords& out) { out.append(geometries[scene.shapes.size()]); }),
                    channel);
        scene.shapes.push_back(channel);
    }
}

} // namespace furrow
