#include "model/rigging/stress/source_skin.h"

#include "model/import/characters/import.h"

#include "model/authoring/wrinkles/map_loading.h"
#include "model/base/images/texels.h"

namespace furrow {

namespace {

Shared<ColourMap> albedoOf(const Shared<ImageFile>& image) {
    return image ? Shared(
                       linearTexels(*image).map([](QVector4D texel) { return texel.toVector3D(); }))
                 : Shared<ColourMap>();
}

} // namespace

SourceSkin::SourceSkin(const Performance& performance, bool withNormalMap, Progress& progress)
    : m_performance(performance), m_actor(performance.actor()) {
    for (const Tile tile : m_actor.skinTiles()) {
        TileDetail& detail =
            m_tiles.try_emplace(tile, TileDetail{ZoneCompositor(tile)}).first->second;
        detail.base = withNormalMap ? baseSlopes(m_actor, tile) : std::nullopt;
        for (std::size_t layer = 0; layer < m_actor.layers.size(); ++layer) {
            progress.poll();
            if (std::ranges::count(m_actor.zones, layer, &WrinkleZone::layer) == 0) {
                continue;
            }
            if (auto relief = reliefOf(m_actor, m_actor.layers[layer], tile)) {
                detail.reliefs[layer] = std::move(*relief);
            }
        }
    }
    readAlbedos(m_actor);
    show({}, m_actor.mesh().positions);
}

void SourceSkin::readAlbedos(const Character& textured) {
    const auto before = std::exchange(m_decoded, {});
    m_albedos.clear();
    for (const Patch& patch : m_actor.surface->patches()) {
        const auto imageIn = [&](const Character& character) {
            return patch.part < character.parts.size()
                       ? character.parts[patch.part].texture(MapKind::Albedo).imageFor(patch.tile)
                       : Shared<ImageFile>();
        };
        // A frame's own picture stands in for the neutral one; with none to compare, it says
        // nothing.
        const Shared<ImageFile> image =
            imageIn(m_actor) && imageIn(textured) ? imageIn(textured) : imageIn(m_actor);
        const auto isSame = [&](const auto& entry) { return entry.first == image; };
        const auto known = std::ranges::find_if(before, isSame);
        const auto fresh = std::ranges::find_if(m_decoded, isSame);
        m_albedos.push_back(fresh != m_decoded.end()
                                ? fresh->second
                                : (known != before.end() ? known->second : albedoOf(image)));
        m_decoded.emplace_back(image, m_albedos.back());
    }
}

void SourceSkin::show(const Pose& pose, std::span<const QVector3D> positions) {
    m_actor.pose = pose;
    const PosedRig posed(m_actor);
    m_posed = pose == Pose() ? verticesAt(*m_actor.surface, positions) : posed.vertices();
    for (auto& entry : m_tiles) {
        entry.second.zones.update(m_actor, posed);
    }
}

void SourceSkin::showFrame(std::size_t frame, Progress& progress) {
    const float seconds = m_performance.timeOf(frame);
    show(m_performance.poseAt(seconds), m_performance.positionsAt(seconds));
    if (const QString file = m_performance.fileOf(frame);
        !file.isEmpty() &&
        std::ranges::any_of(m_albedos, [](const auto& albedo) { return bool(albedo); })) {
        readAlbedos(importCharacter({.mesh = file}, progress).character);
    }
}

SkinSample SourceSkin::at(SurfacePoint point) const {
    const Surface& surface = *m_actor.surface;
    const Patch& patch = patchOf(surface, point.triangle);
    const PosedVertex vertex = posedVertexAt(surface, point, m_posed);
    const QVector2D st = valueAt(surface, point, &SurfaceVertex::st);
    const Shared<ColourMap>& albedo = m_albedos[&patch - surface.patches().data()];
    const Part& part = m_actor.parts[patch.part];
    SkinSample sample{vertex.position, vertex.normal,
                      part.colour * (albedo ? albedo->sample(st.x(), st.y()) : Colour(1, 1, 1))};
    if (part.role != PartRole::Skin) {
        return sample;
    }
    const Tile tile = m_actor.tileOf(patch);
    const TileDetail& detail = m_tiles.at(tile);
    QVector2D slope = detail.base ? detail.base->sample(st.x(), st.y()) : QVector2D();
    for (const std::size_t index : detail.zones.layers()) {
        const float coverage = detail.zones.sample(index, st);
        const WrinkleLayer& layer = m_actor.layers[index];
        if (const auto relief = detail.reliefs.find(index);
            coverage > 0 && relief != detail.reliefs.end()) {
            const QVector3D found =
                sampleBilinear(relief->second.size(), st.x(), st.y(), [&](int x, int y) {
                    return QVector3D(relief->second.at(x, y).slope, relief->second.at(x, y).height);
                });
            slope += found.toVector2D() * (coverage * layer.strengths.slopes);
            sample.position += vertex.normal * (found.z() * coverage * layer.strengths.height);
        }
        if (const auto colours = layer.colours.find(tile); colours != layer.colours.end()) {
            sample.colour += part.colour * colours->second->sample(st.x(), st.y()) *
                             (coverage * layer.strengths.colour);
        }
    }
    const QVector3D tangent = vertex.tangent.toVector3D();
    sample.normal = unit(vertex.normal + tangent * slope.x() +
                         cross(vertex.normal, tangent) * (vertex.tangent.w() * slope.y()));
    return sample;
}

} // namespace furrow
