// Draws the solid parts' materials, wrinkles included, into pictures. Lighting them afterwards
// shades each pixel once, however dense the mesh is.
#include "render/character/part_maps.h"
#include "render/passes/pass.h"

#include <bit>

namespace furrow {
namespace {

struct SurfaceBlock {
    std::array<QVector4D, mostLayers> layers, layerTints;
    QVector4D overlay, microMean;
    Colour colour;
    float glossShift, reflectance, cavity, isSkin, keepsVariance;
    float normalScale, bumpScale, microScale, microTiles;
    float fadeDistance, flush, mipBias, mark;
};

/// common.glsl's MARK_ constants.
float markOf(PartRole role) {
    return role == PartRole::Eye ? -1.0F : (role == PartRole::Teeth ? -2.0F : 0.0F);
}

QVector4D overlayColour(const Scene& scene) {
    return scene.overlay ? QVector4D(overlayColourOf(scene.character, *scene.overlay), 0.6F)
                         : QVector4D();
}

/// How many layers a variant of surface.frag adds up, whether with their tints, whether it
/// decodes the animated texture, and whether it reads the full material.
struct SurfaceVariant {
    std::size_t layers = 0;
    bool hasTints = false;
    bool plays = false;

    bool isFull = false;
    bool isDoubleSided = false;

    QString shader() const {
        if (isFull) { // which comes in fewer variants
            return plays
                       ? "surface.frag.8tpm"
                       : phrase("surface.frag.%1%2m", layers > 2 ? mostLayers : layers + layers % 2,
                                hasTints ? "t" : "");
        }
        return layers == 0 && !plays
                   ? QString("surface.frag")
                   : phrase("surface.frag.%1%2%3", layers, hasTints ? "t" : "", plays ? "p" : "");
    }
    auto operator<=>(const SurfaceVariant&) const = default;
};

/// For the tile's first `count` layers. It does not depend on the pose, so that playing compiles
/// nothing.
SurfaceVariant variantFor(const Frame& frame, const GpuTile& tile, std::size_t count) {
    const std::span layers = std::span(tile.compositor().layers()).first(count);
    if (layers.empty() ||
        (!frame.settings[setting::wrinklesEnabled] && frame.scene.view != DebugView::Zones)) {
        return {};
    }
    const bool hasTints = std::ranges::any_of(layers, [&](std::size_t layer) {
        return tile.layers().placeOf(layer).value_or(GpuLayers::Place()).tintSlice.has_value();
    });
    return {hasTints ? (layers.size() <= 2 ? 2 : mostLayers) : std::bit_ceil(layers.size()),
            hasTints};
}

void describeLayers(SurfaceBlock& block, const Frame& frame, const GpuTile& tile) {
    const Settings& settings = frame.settings;
    const float strength = settings[setting::wrinklesStrength];
    const std::vector<std::size_t>& layers = tile.compositor().layers();
    for (std::size_t entry = 0; entry < layers.size(); ++entry) {
        const LayerStrengths& own = frame.scene.character.layers[layers[entry]].strengths;
        const float occlusion = own.occlusion * saturate(strength);
        if (const std::optional<GpuLayers::Place> place = tile.layers().placeOf(layers[entry])) {
            block.layers[entry] = {float(place->slice), place->scale * strength * own.slopes,
                                   occlusion, 0};
            block.layerTints[entry] =
                place->tintSlice ? QVector4D(float(*place->tintSlice), own.colour, occlusion, 0)
                                 : QVector4D();
        }
    }
    block.fadeDistance = 1000 * settings[setting::wrinklesFadeDistance];
}

void describeSkin(SurfaceBlock& block, const Frame& frame, const Patch& patch,
                  const GpuTile& tile) {
    const Settings& settings = frame.settings;
    describeLayers(block, frame, tile);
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
                   context.pictures.depthBuffer.get()) {}

    const char* name() const override { return "surface"; }

    void record(const Frame& frame) override {
        const std::vector<Patch> patches = frame.scene.character.solidPatches();
        m_draws.resize(patches.size());
        if (const Character& character = frame.scene.character; character.colour.basis) {
            m_played.write(m_device, frame.character.colour().blockFor(character.pose));
        }
        for (std::size_t index = 0; index < patches.size(); ++index) {
            prepare(frame, patches[index], m_draws[index]);
        }
        const OpenPass pass = m_target.begin(frame.commands);
        for (std::size_t index = 0; index < patches.size(); ++index) {
            drawPatch(frame, patches[index], m_draws[index]);
        }
    }

private:
    struct PatchDraw {
        Uniforms uniforms, partUniforms;
        std::vector<GpuLayerGroups::Group> groups;
        /// One for each group, though they are alike. Under OpenGL, QRhi does not give a new
        /// pipeline the uniforms of bindings that are already in use.
        std::vector<Bindings> bindings;
    };

    void drawPatch(const Frame& frame, const Patch& patch, const PatchDraw& draw) {
        const GpuTile& tile = frame.character.tileOf(frame.scene.character, patch);
        for (std::size_t index = 0; index < draw.groups.size(); ++index) {
            const GpuLayerGroups::Group& group = draw.groups[index];
            SurfaceVariant variant = variantFor(frame, tile, group.layers);
            variant.plays = GpuColour::playsOn(frame.scene.character, patch);
            variant.isFull = needsFullMaterial(frame.scene.character.parts[patch.part]);
            variant.isDoubleSided = frame.scene.character.parts[patch.part].finish.isDoubleSided;
            programFor(frame, variant)
                .use(m_device, frame.commands, m_target.renderTarget(), draw.bindings[index]);
            frame.character.mesh().draw(frame.commands, group.patch, group.indices);
        }
    }

    Program& programFor(const Frame& frame, SurfaceVariant variant) {
        return m_programs
            .try_emplace(variant, ProgramSpec{variant.isFull ? "surface.vert.m" : "surface.vert",
                                              shaderFor(variant.shader(), frame.quality),
                                              GpuVertices::fullLayout(), DepthUse::Write,
                                              !variant.isDoubleSided, Blend::Replace, 6})
            .first->second;
    }

    void prepare(const Frame& frame, const Patch& patch, PatchDraw& draw) {
        const Part& part = frame.scene.character.parts[patch.part];
        const Material& material = frame.materials[patch.part];
        const GpuTile& tile = frame.character.tileOf(frame.scene.character, patch);
        const auto map = [&](MapKind kind) {
            return frame.character.maps().map(part, patch, kind);
        };

        SurfaceBlock block{};
        block.colour = material.colour;
        block.mark = markOf(part.role);
        block.glossShift = material.gloss - mainGloss;
        block.reflectance = material.reflectance();
        block.keepsVariance = asFloat(frame.settings[setting::specularAntialiasing]);
        block.normalScale = map(MapKind::Normal).scale;
        block.bumpScale = map(MapKind::Bump).scale * frame.settings[setting::skinBumpDepth] /
                          patch.millimetresPerUv;
        // Jittered frames add up to more samples than pixels, so maps can be read sharper.
        block.mipBias = frame.settings[setting::cameraAntialiasing] ? -0.75F : 0;
        if (part.role == PartRole::Skin) {
            describeSkin(block, frame, patch, tile);
        }
        std::vector<Input> inputs{map(MapKind::Albedo).input, map(MapKind::Normal).input,
                                  map(MapKind::Specular).input, map(MapKind::Bump).input,
                                  frame.character.maps().microstructure().input};
        std::ranges::copy(tile.inputs(), std::back_inserter(inputs));
        std::vector blocks{frame.camera, draw.uniforms.write(m_device, block)};
        const bool plays = GpuColour::playsOn(frame.scene.character, patch);
        if (needsFullMaterial(part)) {
            PartBlock full = partBlockOf(part, patch);
            // The eye pass draws a whole eyeball over its mark, clear cornea and all.
            full.cutoff = part.role == PartRole::Eye && !frame.character.mesh().eyeballs().empty()
                              ? 0
                              : full.cutoff;
            blocks.push_back(draw.partUniforms.write(m_device, full));
            std::ranges::copy(frame.character.maps().inputs(part, patch,
                                                            {MapKind::Roughness, MapKind::Occlusion,
                                                             MapKind::Opacity, MapKind::Metal}),
                              std::back_inserter(inputs));
            inputs.resize(inputs.size() - (plays ? 1 : 0));
        }
        for (Input& input : inputs) {
            input.blendsMips = input.blendsMips && frame.quality == Quality::Full;
        }
        if (plays) {
            blocks.push_back(m_played.buffer());
            std::ranges::copy(frame.character.colour().inputs(), std::back_inserter(inputs));
        }
        draw.groups = tile.groups().groupsOf(patch);
        if (draw.groups.empty() || frame.character.mesh().isDisplaced(patch)) {
            draw.groups = {{patch, tile.compositor().layers().size()}};
        }
        draw.bindings.resize(draw.groups.size());
        for (Bindings& bindings : draw.bindings) {
            bindings.set(m_device, blocks, inputs);
        }
    }

    Device& m_device;
    Target m_target;
    std::map<SurfaceVariant, Program> m_programs;
    std::vector<PatchDraw> m_draws;
    Uniforms m_played;
};

} // namespace

std::unique_ptr<Pass> makeSurfacePass(const PassContext& context) {
    return std::make_unique<SurfacePass>(context);
}

} // namespace furrow
