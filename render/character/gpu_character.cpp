#include "render/character/gpu_character.h"

#include "model/base/mesh/proportions.h"
#include "model/character/stored/catalogue.h"

namespace furrow {

namespace {

std::optional<QVector3D> gazeTargetOf(const Scene& scene) {
    const Character& character = scene.character;
    switch (character.settings[setting::gazeMode]) {
    case Gaze::Target:
        return headBounds(character.mesh().positions).centre() + character.gazeTarget;
    case Gaze::Camera:
        return Projection(scene.camera, character.settings, {1, 1}).eye;
    case Gaze::Posed:
        break;
    }
    return std::nullopt;
}

} // namespace

void GpuCharacter::update(const Scene& scene, const std::optional<PosedRig>& known) {
    const Character& character = scene.character;
    if (!m_mesh || !m_mesh->surface().is(character.surface)) {
        m_mesh = std::make_unique<GpuMesh>(m_device, character.surface);
    }
    m_colour.update(m_device, character.colour.basis);
    // In the order in which an artist would miss them: the job queue takes one job at a time.
    bool arrived = m_maps.update(character, m_jobs);
    const std::vector<Tile> tiles = character.skinTiles();
    std::erase_if(m_tiles,
                  [&](const auto& entry) { return std::ranges::count(tiles, entry.first) == 0; });
    const std::optional<PosedRig>& nearest = known ? known : m_posed;
    const PosedRig& posed =
        *(m_posed = nearest ? nearest->updated(character) : PosedRig(character));
    for (const Tile tile : tiles) {
        arrived |=
            m_tiles.try_emplace(tile, m_device, tile).first->second.update(scene, posed, m_jobs);
    }
    const auto coverage = [this](std::size_t layer, Tile tile, QVector2D st) {
        const auto found = m_tiles.find(tile);
        return found == m_tiles.end() ? 0 : found->second.compositor().sample(layer, st);
    };
    arrived |= m_mesh->update(scene, posed, gazeTargetOf(scene), coverage, m_jobs);
    m_arrivals += arrived ? 1 : 0;
}

const GpuTile& GpuCharacter::tileOf(const Character& character, const Patch& patch) const {
    return character.parts[patch.part].role == PartRole::Skin ? m_tiles.at(character.tileOf(patch))
                                                              : m_blankTile;
}

} // namespace furrow
