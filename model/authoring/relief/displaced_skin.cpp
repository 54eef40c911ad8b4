#include "model/authoring/relief/displaced_skin.h"

#include "model/authoring/relief/layer_relief.h"

#include <unordered_map>

namespace furrow {
namespace {

constexpr int heightSide = 1024;
constexpr std::size_t mostTriangles = 3'000'000;
constexpr float leastHeight = 0.01F;

std::uint64_t edgeKey(Index a, Index b) {
    return std::uint64_t(std::min(a, b)) << 32U | std::max(a, b);
}

struct HeightPicture {
    std::size_t layer = 0;
    Tile tile;
    Raster<float> heights;
};

std::vector<HeightPicture> heightPictures(const Character& character, Progress& progress) {
    std::vector<HeightPicture> pictures;
    for (std::size_t layer = 0; layer < character.layers.size(); ++layer) {
        for (const Tile tile : character.skinTiles()) {
            progress.report(0);
            const WrinkleLayer& source = character.layers[layer];
            if (const auto relief = source.hasHeight()
                                        ? reliefOf(character, source, tile, heightSide)
                                        : std::nullopt) {
                pictures.push_back({layer, tile, relief->map([](const ReliefTexel& texel) {
                                        return texel.height;
                                    })});
            }
        }
    }
    return pictures;
}

class Subdivision {
public:
    struct Face {
        Triangle corners{};
        bool hasRelief = false;
    };

    explicit Subdivision(const Surface& surface) : positions(surface.mesh().positions) {
        for (const SurfaceVertex& vertex : surface.vertices()) {
            points.push_back(vertex.source);
            coordinates.push_back(vertex.st);
        }
    }

    /// Returns whether any edge was too long.
    bool halve(float edgeLength) {
        m_middlePoints.clear();
        m_middleVertices.clear();
        for (const std::vector<Face>& faces : patches) {
            for (const Face& face : faces) {
                for (std::size_t i = 0; i < 3 && face.hasRelief; ++i) {
                    markIfLong(points[face.corners[i]], points[face.corners[(i + 1) % 3]],
                               edgeLength);
                }
            }
        }
        for (std::vector<Face>& faces : patches) {
            for (const Face& face : std::exchange(faces, {})) {
                split(face, faces);
            }
        }
        return !m_middlePoints.empty();
    }

    std::vector<std::vector<Face>> patches;
    std::vector<QVector3D> positions;   ///< by point
    std::vector<Index> points;          ///< by vertex
    std::vector<QVector2D> coordinates; ///< by vertex
    std::vector<std::pair<Index, Index>> midpoints;

private:
    void markIfLong(Index a, Index b, float edgeLength) {
        if (length(positions[a] - positions[b]) > edgeLength &&
            m_middlePoints.try_emplace(edgeKey(a, b), positions.size()).second) {
            positions.push_back((positions[a] + positions[b]) / 2);
        }
    }

    std::optional<Index> middleOfEdge(Index a, Index b) {
        const auto point = m_middlePoints.find(edgeKey(points[a], points[b]));
        if (point == m_middlePoints.end()) {
            return std::nullopt;
        }
        const auto [vertex, isNew] = m_middleVertices.try_emplace(edgeKey(a, b), points.size());
        if (isNew) {
            points.push_back(point->second);
            coordinates.push_back((coordinates[a] + coordinates[b]) / 2);
            midpoints.emplace_back(a, b);
        }
        return vertex->second;
    }

    /// Cuts off each corner that lies between two midpoints, and fans what is left from a midpoint.
    void split(const Face& face, std::vector<Face>& faces) {
        std::array<std::optional<Index>, 3> middles;
        for (std::size_t i = 0; i < 3; ++i) {
            middles[i] = middleOfEdge(face.corners[i], face.corners[(i + 1) % 3]);
        }
        std::array<Index, 6> ring{};
        std::size_t count = 0;
        std::size_t hub = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            if (const std::optional<Index> before = middles[(i + 2) % 3]; before && middles[i]) {
                faces.push_back({{*before, face.corners[i], *middles[i]}, face.hasRelief});
            } else {
                ring[count++] = face.corners[i];
            }
            if (middles[i]) {
                hub = count;
                ring[count++] = *middles[i];
            }
        }
        for (std::size_t i = 1; i + 1 < count; ++i) {
            faces.push_back({{ring[hub], ring[(hub + i) % count], ring[(hub + i + 1) % count]},
                             face.hasRelief});
        }
    }

    std::unordered_map<std::uint64_t, Index> m_middlePoints, m_middleVertices;
};

std::vector<Subdivision::Face> facesOf(const Character& character, const Patch& patch,
                                       const std::vector<HeightPicture>& pictures) {
    std::vector<Subdivision::Face> faces;
    for (const Triangle& triangle : character.surface->trianglesOf(patch)) {
        Subdivision::Face& face = faces.emplace_back(Subdivision::Face{triangle});
        UvTriangle(*character.surface, triangle, {heightSide, heightSide})
            .forEachTexel([&](int x, int y) {
                face.hasRelief = face.hasRelief ||
                                 std::ranges::any_of(pictures, [&](const HeightPicture& picture) {
                                     return picture.tile == character.tileOf(patch) &&
                                            std::abs(picture.heights.at(x, y)) > leastHeight;
                                 });
            });
    }
    return faces;
}

} // namespace

DisplacedSkin::DisplacedSkin(const Character& character, float edgeLength, Progress& progress) {
    const std::vector<HeightPicture> pictures = heightPictures(character, progress);
    const std::vector<Patch> patches = character.skinPatches();
    Subdivision mesh(*character.surface);
    for (const Patch& patch : patches) {
        mesh.patches.push_back(facesOf(character, patch, pictures));
    }
    // There are two triangles to a point, and a round can make four times as many.
    while (8 * mesh.positions.size() < mostTriangles && mesh.halve(edgeLength)) {
        progress.report(0);
    }
    for (const HeightPicture& picture : pictures) {
        m_reliefs.push_back({picture.layer, picture.tile});
    }
    std::vector<bool> isMeasured(mesh.positions.size());
    const auto measure = [&](Index vertex, Tile tile) {
        const QVector2D st = mesh.coordinates[vertex];
        for (std::size_t i = 0; i < pictures.size() && !isMeasured[mesh.points[vertex]]; ++i) {
            if (const float height =
                    pictures[i].tile == tile ? pictures[i].heights.sample(st.x(), st.y()) : 0;
                std::abs(height) > leastHeight) {
                m_reliefs[i].heights.push_back({mesh.points[vertex], st, height});
            }
        }
        isMeasured[mesh.points[vertex]] = true;
    };
    for (std::size_t index = 0; index < patches.size(); ++index) {
        m_patches.emplace_back(patches[index],
                               Patch{.firstTriangle = Index(m_triangles.size()),
                                     .triangleCount = Index(mesh.patches[index].size())});
        for (const Subdivision::Face& face : mesh.patches[index]) {
            m_triangles.push_back(face.corners);
            for (const Index vertex : face.corners) {
                measure(vertex, character.tileOf(patches[index]));
            }
        }
    }
    m_midpoints = std::move(mesh.midpoints);
    m_points = std::move(mesh.points);
    m_pointCount = mesh.positions.size();
}

std::optional<Patch> DisplacedSkin::patchFor(const Patch& patch) const {
    const auto found = std::ranges::find(m_patches, patch, &std::pair<Patch, Patch>::first);
    return found == m_patches.end() ? std::nullopt : std::optional(found->second);
}

std::vector<PosedVertex> DisplacedSkin::displaced(std::span<const PosedVertex> posed,
                                                  const Amount& amount) const {
    std::vector<PosedVertex> vertices =
        extended(posed, [](const PosedVertex& a, const PosedVertex& b) {
            return PosedVertex{(a.position + b.position) / 2, (a.normal + b.normal) / 2,
                               (a.tangent + b.tangent) / 2};
        });
    std::vector<float> offsets(m_pointCount);
    for (const Relief& relief : m_reliefs) {
        for (const Height& height : relief.heights) {
            offsets[height.point] +=
                height.millimetres * amount(relief.layer, relief.tile, height.st);
        }
    }
    for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex) {
        vertices[vertex].position += vertices[vertex].normal * offsets[m_points[vertex]];
    }
    return vertices;
}

} // namespace furrow
