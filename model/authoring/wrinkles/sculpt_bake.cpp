#include "model/authoring/wrinkles/sculpt_bake.h"

#include "model/authoring/wrinkles/map_loading.h"
#include "model/authoring/wrinkles/zone_edits.h"
#include "model/base/core/error.h"
#include "model/base/core/parallel.h"
#include "model/base/mesh/ray_caster.h"
#include "model/base/mesh/units.h"
#include "model/character/edits/edits.h"
#include "model/character/rig/deform.h"
#include "model/character/rig/posed_rig.h"
#include "model/character/surface/texel_map.h"
#include "model/import/meshes/mesh_file.h"

#include <QFileInfo>

namespace furrow {
namespace {

std::vector<Triangle> vertexTriangles(const Mesh& mesh) {
    std::vector<Triangle> triangles;
    for (const Polygon& polygon : mesh.polygons) {
        triangulate(mesh, polygon, triangles);
    }
    for (Triangle& triangle : triangles) {
        for (Index& corner : triangle) {
            corner = mesh.corners[corner].vertex;
        }
    }
    return triangles;
}

class SculptBaker {
public:
    SculptBaker(const Character& character, const Mesh& sculpt, const BakeOptions& options)
        : m_character(character), m_options(options), m_posed(PosedRig(character).vertices()),
          m_triangles(vertexTriangles(sculpt)), m_caster(sculpt.positions, m_triangles),
          m_normals(smoothNormals(sculpt.positions, m_triangles)) {}

    void bake(Tile tile, BakedSculpt& baked, Progress& progress) const {
        const TexelMap map(m_character, tile, {m_options.side, m_options.side});
        const std::optional<SlopeMap> base =
            m_options.holdsBaseDetail ? baseSlopes(m_character, tile) : std::nullopt;
        SlopeMap slopes(map.size());
        Raster<float> heights(map.size(), levelHeight);
        Raster<float> found(map.size());
        parallelRows(m_options.side, [&](int y) {
            progress.report(double(y) / m_options.side);
            for (int x = 0; x < m_options.side; ++x) {
                const std::optional<SurfacePoint> point = map.pointAt(x, y);
                if (const std::optional<QVector3D> relief =
                        point ? reliefAt(point->inside()) : std::nullopt) {
                    slopes.at(x, y) =
                        relief->toVector2D() - (base ? base->sample(texelCentre(x, m_options.side),
                                                                    texelCentre(y, m_options.side))
                                                     : QVector2D());
                    heights.at(x, y) += relief->z() / heightRange;
                    found.at(x, y) = slopes.at(x, y).length();
                }
            }
        });
        // Coarse and then fine again, which spreads each crease over the skin beside it.
        Mask mask(found.resized({32, 32}).resized({512, 512}).map([](float steepness) {
            return smoothstep(0.005F, 0.03F, steepness);
        }));
        if (!mask.isAll(0)) {
            baked.layer.slopes[tile] = Shared(std::move(slopes));
            baked.layer.map(LayerMap::Height)[tile] = Shared(Mask(heights));
            baked.zone.masks[tile] = Shared(std::move(mask));
        }
    }

private:
    /// The sculpt's slope in the posed skin's tangent frame, and its height above that skin.
    std::optional<QVector3D> reliefAt(SurfacePoint point) const {
        const PosedVertex skin = posedVertexAt(*m_character.surface, point, m_posed);
        const QVector3D normal = skin.normal;
        const QVector3D tangent = skin.tangent.toVector3D();
        constexpr float overlap = 0.01F;
        std::optional<QVector3D> nearest;
        for (const float sense : {1.0F, -1.0F}) {
            const std::optional<RayHit> hit =
                m_caster.cast({skin.position - normal * (sense * overlap), normal * sense});
            if (!hit || hit->distance > (nearest ? std::abs(nearest->z()) : m_options.reach)) {
                continue;
            }
            const Triangle& at = m_triangles[hit->place.triangle];
            const QVector3D found = pointOnTriangle(
                {m_normals[at[0]], m_normals[at[1]], m_normals[at[2]]}, hit->place.weights);
            // What faces away is another lip, or the inside of the sculpt.
            if (const float rise = dot(found, normal); rise > 1 / steepestSlope) {
                nearest = QVector3D(dot(found, tangent) / rise,
                                    dot(found, cross(normal, tangent)) * skin.tangent.w() / rise,
                                    sense * (hit->distance - overlap));
            }
        }
        return nearest;
    }

    const Character& m_character;
    BakeOptions m_options;
    std::vector<PosedVertex> m_posed;
    std::vector<Triangle> m_triangles;
    RayCaster m_caster;
    std::vector<QVector3D> m_normals;
};

/// The share of the sculpt that lies within `reach` of the posed skin, once scaled.
float shareOnSkin(const RayCaster& skin, const Mesh& sculpt, float scale, float reach) {
    // Far too small a unit shrinks it to a speck, which may happen to touch the skin.
    if (boundsOf(sculpt.positions).radius() * scale < 2 * reach) {
        return 0;
    }
    const std::size_t stride = sculpt.positions.size() / 500 + 1;
    QVector2D counts;
    for (std::size_t vertex = 0; vertex < sculpt.positions.size(); vertex += stride) {
        counts += {skin.nearest(sculpt.positions[vertex] * scale, reach) ? 1.0F : 0.0F, 1};
    }
    return counts.x() / std::max(counts.y(), 1.0F);
}

RayCaster posedSkin(const Character& character) {
    return {*character.surface, PosedRig(character).positions(), character.solidPatches()};
}

/// `sculpt` is in millimetres, and lies on the character in its present pose. It needs no UVs and
/// may cover only a part of the skin. Throws if it lies elsewhere.
BakedSculpt bakeSculpt(const Character& character, const Mesh& sculpt, const BakeOptions& options,
                       Progress& progress) {
    checkSkinHasUvs(character);
    if (sculpt.polygons.empty()) {
        throw Error("It has no faces.");
    }
    if (shareOnSkin(posedSkin(character), sculpt, 1, options.reach) < 0.4F) {
        throw Error(phrase("Most of it is over %1 mm from the skin. Pose the character as the "
                           "sculpt is, and export the sculpt without moving it.",
                           options.reach));
    }
    BakedSculpt baked{{"Sculpt"}, {"Sculpt"}};
    const SculptBaker baker(character, sculpt, options);
    for (const Tile tile : character.skinTiles()) {
        baker.bake(tile, baked, progress);
    }
    if (baked.layer.isBare()) {
        throw Error("It has no relief that the skin lacks, or its faces are turned inside out.");
    }
    // Weights that sum to one in this pose.
    float squares = 0;
    for (const auto& entry : character.pose.weights) {
        squares += square(entry.second);
    }
    for (const auto& [control, weight] : character.pose.weights) {
        baked.zone.weights[control] = weight / squares;
    }
    if (const Pose bones{{},
                         character.pose.rotations,
                         character.pose.translations,
                         character.pose.stretches,
                         character.pose.shears};
        squares == 0 && bones != Pose()) {
        baked.zone.driver = BonePoseDriver{bones, BoneMask::Painted};
    }
    return baked;
}

} // namespace

BakedSculpt bakeSculptFile(const Character& character, const QString& path,
                           const BakeOptions& options, Progress& progress) {
    MeshFile file = readMeshFile(path, &progress);
    file.takeAsUp(character.fileUp);
    std::vector<float> units{character.millimetresPerUnit,
                             file.millimetresPerUnit.value_or(character.millimetresPerUnit)};
    for (const LengthUnit& other : lengthUnits) {
        units.push_back(other.millimetres);
    }
    const RayCaster skin = posedSkin(character);
    const float scale = std::ranges::max(units, {}, [&](float millimetres) {
        return shareOnSkin(skin, file.mesh, millimetres, options.reach);
    });
    for (QVector3D& position : file.mesh.positions) {
        position *= scale;
    }
    BakedSculpt baked =
        blamingFile(path, [&] { return bakeSculpt(character, file.mesh, options, progress); });
    baked.layer.name = baked.zone.name = QFileInfo(path).completeBaseName();
    return baked;
}

void addBakedSculpt(Character& character, BakedSculpt baked) {
    baked.zone.layer = addLayer(character, baked.layer.name);
    baked.layer.name = character.layers.back().name;
    baked.layer.id = character.layers.back().id;
    character.layers.back() = baked.layer;
    insertZone(character, baked.zone);
}

} // namespace furrow
