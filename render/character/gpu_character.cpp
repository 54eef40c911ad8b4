#include "render/character/gpu_character.h"

#include "model/mesh/proportions.h"
#include "model/settings/catalogue.h"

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

void GpuCharacter::update(const Scene& scene) {
    const Character& character = scene.character;
    if (!m_mesh || !m_mesh->surface().is(character.surface)) {
        m_mesh = std::make_unique<GpuMesh>(m_device, character.surface);
    }
    m_colour.update(m_device, character.colour.basis);
    // In the order in which an artist would miss them: the workshop takes one job at a time.
    bool arrived = m_maps.update(character, m_workshop);
    const std::vector<Sheet> sheets = character.skinSheets();
    std::erase_if(m_sheets,
                  [&](const auto& entry) { return std::ranges::count(sheets, entry.first) == 0; });
    ZoneDrive drive(character);
    for (const Sheet sheet : sheets) {
        arrived |= m_sheets.try_emplace(sheet, m_device, sheet)
                       .first->second.update(scene, drive, m_workshop);
    }
    const auto coverage = [this](std::size_t layer, Sheet sheet, QVector2D st) {
        const auto found = m_sheets.find(sheet);
        return found == m_sheets.end() ? 0 : found->second.compositor().sample(layer, st);
    };
    arrived |= m_mesh->update(scene, gazeTargetOf(scene), coverage, m_workshop);
    m_arrivals += arrived ? 1 : 0;
}

const GpuSheet& GpuCharacter::sheetOf(const Character& character, const Patch& patch) const {
    return character.parts[patch.part].role == PartRole::Skin
               ? m_sheets.at(character.sheetOf(patch))
               : m_blankSheet;
}

} // namespace furrow
