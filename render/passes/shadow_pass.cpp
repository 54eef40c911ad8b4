#include "render/passes/shadow_pass.h"

#include "render/character/part_maps.h"

namespace furrow {
namespace {

/// The whole of a bust; on a body, what surrounds the camera's target. Its size and place go in
/// steps, so that shadows do not crawl and need no redrawing while the camera moves.
ShadowVolume volumeFor(const Scene& scene) {
    const Bounds& bounds = scene.character.surface->bounds();
    const float whole = std::max(2.1F * bounds.radius(), 1e-3F);
    const float wanted = std::exp2(std::ceil(std::log2(std::max(2 * scene.camera.span, 512.0F))));
    if (wanted >= whole * 0.7F) {
        return {bounds.centre(), whole, 2 * whole};
    }
    const float step = wanted / 16;
    const QVector3D cell = scene.camera.target / step;
    return {QVector3D(std::round(cell.x()), std::round(cell.y()), std::round(cell.z())) * step,
            wanted, 3 * whole};
}

QMatrix4x4 lightProjection(const Light& light, const ShadowVolume& volume) {
    const QVector3D across = shadowAcross(light);
    const auto row = [&](QVector3D axis, float extent) {
        return QVector4D(axis, -dot(axis, volume.centre)) * 2 / extent;
    };
    QMatrix4x4 matrix;
    matrix.setRow(0, row(across, volume.width));
    matrix.setRow(1, row(-cross(across, light.direction), volume.width));
    matrix.setRow(2, row(-light.direction, volume.depthRange));
    return matrix;
}

} // namespace

QVector3D shadowAcross(const Light& light) {
    return unit(cross({0, 1, 0}, light.direction), {1, 0, 0});
}

ShadowPass::ShadowPass(Device& device)
    : m_device(device),
      m_atlas(device.newTexture(QRhiTexture::D32F, {1, 1}, QRhiTexture::RenderTarget)),
      m_target(device, {}, m_atlas.get()),
      m_program({"shadow.vert", "shadow.frag", GpuVertices::positionLayout(), DepthUse::Write,
                 false, Blend::Replace, 0}),
      m_hairProgram({"hair_shadow.vert", "hair_shadow.frag", GpuVertices::fullLayout(),
                     DepthUse::Write, false, Blend::Replace, 0}) {}

void ShadowPass::record(QRhiCommandBuffer& commands, const Scene& scene,
                        const GpuCharacter& character, const std::vector<Light>& lights, int side) {
    const GpuMesh& mesh = character.mesh();
    const std::vector<Part>& parts = scene.character.parts;
    Contents wanted{mesh.poseNumber(),
                    character.arrivals(),
                    scene.character.solidPatches(),
                    {},
                    {},
                    volumeFor(scene),
                    side};
    // An eyeball would shade its own iris just where the cornea bends light onto it.
    std::erase_if(wanted.casters,
                  [&](const Patch& patch) { return parts[patch.part].role == PartRole::Eye; });
    if (scene.character.settings[setting::hairShadows]) {
        wanted.hair = scene.character.visiblePatches(PartRole::HairCard);
    }
    const auto isCutOut = [&](const Patch& patch) { return parts[patch.part].isCutOut(); };
    std::erase_if(wanted.hair,
                  [&](const Patch& patch) { return !parts[patch.part].isSeeThrough(); });
    std::ranges::copy_if(wanted.casters, std::back_inserter(wanted.hair), isCutOut);
    std::erase_if(wanted.casters, isCutOut);
    for (const Patch& patch : wanted.hair) {
        wanted.hairParts.push_back(parts[patch.part]);
    }
    for (const Light& light : lights) {
        wanted.directions.push_back(light.direction);
    }
    if (std::exchange(m_drawn, wanted) == wanted) {
        return;
    }
    m_hairBindings.resize(lights.size() * wanted.hair.size());
    m_hairUniforms.resize(wanted.hair.size());
    for (std::size_t card = 0; card < wanted.hair.size(); ++card) {
        m_hairUniforms[card].write(m_device,
                                   partBlockOf(wanted.hairParts[card], wanted.hair[card]));
    }
    resize(*m_atlas, {side * std::max(int(lights.size()), 1), side});
    for (std::size_t index = 0; index < lights.size(); ++index) {
        const QMatrix4x4 matrix =
            m_device.clipCorrection() * lightProjection(lights[index], wanted.volume);
        m_draws[index].bindings.set(m_device,
                                    {m_draws[index].uniforms.write(m_device, pack(matrix))}, {});
        for (std::size_t card = 0; card < wanted.hair.size(); ++card) {
            const Patch& patch = wanted.hair[card];
            m_hairBindings[index * wanted.hair.size() + card].set(
                m_device, {m_draws[index].uniforms.buffer(), m_hairUniforms[card].buffer()},
                character.maps().inputs(parts[patch.part], patch,
                                        {MapKind::Albedo, MapKind::Opacity}));
        }
    }
    const OpenPass pass = m_target.begin(commands);
    for (std::size_t index = 0; index < lights.size(); ++index) {
        const QRect area(int(index) * side, 0, side, side);
        const auto use = [&](Program& program, const Bindings& bindings) {
            program.use(m_device, commands, m_target.renderTarget(), bindings, area);
            commands.setViewport({float(area.left()), 0, float(side), float(side)});
        };
        use(m_program, m_draws[index].bindings);
        for (const Patch& patch : wanted.casters) {
            mesh.drawPositions(commands, patch);
        }
        for (std::size_t card = 0; card < wanted.hair.size(); ++card) {
            use(m_hairProgram, m_hairBindings[index * wanted.hair.size() + card]);
            mesh.draw(commands, wanted.hair[card]);
        }
    }
}

} // namespace furrow
