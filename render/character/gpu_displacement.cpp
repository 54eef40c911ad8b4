#include "render/character/gpu_displacement.h"

#include "model/character/stored/catalogue.h"

namespace furrow {

GpuDisplacement::Outcome GpuDisplacement::update(const Character& character,
                                                 const SmoothSkin& smooth,
                                                 const DisplacedSkin::Amount& coverage,
                                                 JobQueue& jobs) {
    const Settings& settings = character.settings;
    if (!settings[setting::wrinklesEnabled] || !settings[setting::wrinklesDisplace]) {
        // What was made is kept while only the wrinkles are off, as in a side-by-side render.
        if (!settings[setting::wrinklesDisplace]) {
            m_made.forget();
            m_vertices.reset();
            m_skin = {};
        }
        m_shown = {};
        return {std::exchange(m_isOn, false)};
    }
    std::vector<WrinkleLayer> reliefs = character.layers;
    for (WrinkleLayer& layer : reliefs) {
        layer.name.clear();
        layer.strengths = {};
    }
    const float edgeLength = settings[setting::wrinklesEdgeLength];
    const Shared<DisplacedSkin> made =
        m_made.take(jobs, {reliefs, character.skinPatches(), edgeLength},
                    [character, edgeLength](Progress& progress) {
                        return DisplacedSkin(character, edgeLength, progress);
                    });
    if (made) {
        m_skin = made;
        m_baked = {};
        m_vertices.emplace(
            m_device,
            made->extended<SurfaceVertex>(character.surface->vertices(),
                                          [](const SurfaceVertex& a, const SurfaceVertex& b) {
                                              return SurfaceVertex{.st = (a.st + b.st) / 2};
                                          }),
            made->extended<CornerVertex>(
                cornerVerticesOf(*character.surface),
                [](CornerVertex middle, const CornerVertex& other) {
                    middle.colour = (middle.colour + other.colour) / 2;
                    std::ranges::transform(middle.uvs, other.uvs, middle.uvs.begin(),
                                           [](QVector2D a, QVector2D b) { return (a + b) / 2; });
                    return middle;
                }),
            made->triangles());
    }
    m_isOn = bool(m_skin);
    if (!m_isOn) {
        return {};
    }
    if (!std::exchange(m_baked, smooth.baked).is(smooth.baked)) {
        m_vertices->setBake(
            m_skin->extended<BakedVertex>(*m_baked, [](const BakedVertex& a, const BakedVertex& b) {
                return BakedVertex{(a.bentNormal + b.bentNormal) / 2,
                                   (a.ambientOcclusion + b.ambientOcclusion) / 2,
                                   (a.thickness + b.thickness) / 2};
            }));
    }
    if (const bool isSame = std::exchange(m_shown, character) == character;
        isSame && !made && !smooth.hasMoved) {
        m_vertices->hold();
        return {};
    }
    m_vertices->move(
        m_skin->displaced(smooth.posed, [&, strength = settings[setting::wrinklesStrength]](
                                            std::size_t layer, Tile tile, QVector2D st) {
            return layer < character.layers.size()
                       ? strength * character.layers[layer].strengths.height *
                             coverage(layer, tile, st)
                       : 0;
        }));
    return {true, bool(made)};
}

} // namespace furrow
