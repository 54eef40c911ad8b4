// Draws the solid parts' materials, wrinkles included, into pictures. Lighting them afterwards
// shades each pixel once, however dense the mesh is.
#include "render/passes/pass.h"

namespace furrow {
namespace {

struct SurfaceBlock {
    std::array<QVector4D, mostLayers> layers;
    QVector4D overlay, microMean;
    Colour colour;
    float glossShift, reflectance, cavity, isSkin, keepsVariance;
    float normalScale, bumpScale, microScale, microTiles;
    float layerCount, flush, mipBias, mark;
};

/// common.glsl's MARK_ constants.
float markOf(PartRole role) {
    return role == PartRole::Eye ? -1.0F : (role == PartRole::Teeth ? -2.0F : 0.0F);
}

QVector4D overlayColour(const Scene& scene) {
    if (!scene.overlay) {
        return {};
    }
    const auto* zone = std::get_if<std::size_t>(&*scene.overlay);
    return {zone != nullptr ? scene.character.zones[*zone].colour : Colour(0.05F, 0.35F, 0.9F),
            0.6F};
}

void describeSkin(SurfaceBlock& block, const Frame& frame, const Patch& patch,
                  const GpuSheet& sheet) {
    const Settings& settings = frame.settings;
    const float strength =
        settings[setting::wrinklesEnabled] ? settings[setting::wrinklesStrength] : 0;
    for (const GpuSheet::ActiveLayer& layer : sheet.activeLayers()) {
        const auto [slice, channel] = std::div(int(firstLayerChannel + layer.index), 4);
        if (strength > 0 || frame.scene.view == DebugView::Zones) {
            block.layers[std::size_t(block.layerCount++)] = {
                float(layer.index), layer.scale * strength, float(slice), float(channel)};
        }
    }
    block.overlay = overlayColour(frame.scene);
    block.microMean = frame.character.maps().microstructure().mean;
    block.isSkin = 1;
    block.cavity = settings[setting::specularCavity];
    block.flush = settings[setting::flushEnabled] ? settings[setting::flushStrength] : 0;
    block.microScale =
        settings[setting::microEnabled]
            ? settings[setting::microStrength] * frame.character.maps().microstructure().scale
            : 0;
    block.microTiles = patch.millimetresPerUv / (settings[setting::microSize] * poresPerTile);
}

class SurfacePass : public Pass {
public:
    explicit SurfacePass(const PassContext& context)
        : m_device(context.device),
          m_target(context.device,
                   {context.pictures.albedo.get(), context.pictures.normal.get(),
                    context.pictures.smooth.get(), context.pictures.baked.get(),
                    context.pictures.motion.get(), context.pictures.depth.get()},
                   context.pictures.depthBuffer.get()),
          m_program({"surface.vert", shaderFor("surface.frag", context.quality),
                     GpuMesh::fullLayout(), DepthUse::Write, true, Blend::Replace, 6}) {}

    const char* name() const override { return "surface"; }

    void record(const Frame& frame) override {
        const std::vector<Patch> patches = frame.scene.character.solidPatches();
        m_draws.resize(patches.size());
        for (std::size_t index = 0; index < patches.size(); ++index) {
            prepare(frame, patches[index], m_draws[index]);
        }
        m_target.begin(frame.commands);
        for (std::size_t index = 0; index < patches.size(); ++index) {
            m_program.use(m_device, frame.commands, m_target.renderTarget(),
                          m_draws[index].bindings);
            frame.character.mesh().draw(frame.commands, patches[index]);
        }
        frame.commands.endPass();
    }

private:
    void prepare(const Frame& frame, const Patch& patch, Draw& draw) {
        const Part& part = frame.scene.character.parts[patch.part];
        const Finish& finish = frame.finishes[patch.part];
        const GpuSheet& sheet = frame.character.sheetOf(frame.scene.character, patch);
        const auto map = [&](MapKind kind) {
            return frame.character.maps().map(part, patch, kind);
        };

        SurfaceBlock block{};
        block.colour = finish.colour;
        block.mark = markOf(part.role);
        block.glossShift = finish.gloss - mainGloss;
        block.reflectance = finish.reflectance();
        block.keepsVariance = asFloat(frame.settings[setting::specularAntialiasing]);
        block.normalScale = map(MapKind::Normal).scale;
        block.bumpScale = map(MapKind::Bump).scale * frame.settings[setting::skinBumpDepth] /
                          patch.millimetresPerUv;
        // Jittered frames add up to more samples than pixels, so maps can be read sharper.
        block.mipBias = frame.settings[setting::cameraAntialiasing] ? -0.75F : 0;
        if (part.role == PartRole::Skin) {
            describeSkin(block, frame, patch, sheet);
        }
        std::vector<Input> inputs{map(MapKind::Albedo).input, map(MapKind::Normal).input,
                                  map(MapKind::Specular).input, map(MapKind::Bump).input,
                                  frame.character.maps().microstructure().input};
        std::ranges::copy(sheet.inputs(), std::back_inserter(inputs));
        for (Input& input : inputs) {
            input.blendsMips = frame.quality == Quality::Full;
        }
        draw.bindings.set(m_device, {frame.camera, draw.uniforms.write(m_device, block)}, inputs);
    }

    Device& m_device;
    Target m_target;
    Program m_program;
    std::vector<Draw> m_draws;
};

} // namespace

std::unique_ptr<Pass> makeSurfacePass(const PassContext& context) {
    return std::make_unique<SurfacePass>(context);
}

} // namespace furrow
