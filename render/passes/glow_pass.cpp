// Adds the light that parts give off. It lights nothing else.
#include "render/character/part_maps.h"
#include "render/passes/pass.h"

namespace furrow {
namespace {

class GlowPass : public Pass {
public:
    explicit GlowPass(const PassContext& context)
        : m_device(context.device), m_target(context.device, {context.pictures.colour.get()},
                                             context.pictures.depthBuffer.get(), Keep::Everything),
          m_program({"surface.vert.m", "glow.frag", GpuVertices::fullLayout(), DepthUse::Test,
                     false, Blend::Premultiplied}) {}

    const char* name() const override { return "glow"; }

    void record(const Frame& frame) override {
        const Character& character = frame.scene.character;
        std::vector<Patch> patches = character.surface->patches();
        std::erase_if(patches, [&](const Patch& patch) {
            const Part& part = character.parts[patch.part];
            return !part.visible || part.isSeeThrough() || part.finish.emission.isNull();
        });
        if (patches.empty() || !frame.isFinal()) {
            return;
        }
        m_draws.resize(patches.size());
        for (std::size_t index = 0; index < patches.size(); ++index) {
            const Part& part = character.parts[patches[index].part];
            m_draws[index].bindings.set(
                m_device,
                {frame.camera,
                 m_draws[index].uniforms.write(m_device, partBlockOf(part, patches[index]))},
                frame.character.maps().inputs(
                    part, patches[index], {MapKind::Albedo, MapKind::Opacity, MapKind::Emission}));
        }
        const OpenPass pass = m_target.begin(frame.commands);
        for (std::size_t index = 0; index < patches.size(); ++index) {
            m_program.use(m_device, frame.commands, m_target.renderTarget(),
                          m_draws[index].bindings);
            frame.character.mesh().draw(frame.commands, patches[index]);
        }
    }

private:
    Device& m_device;
    Target m_target;
    Program m_program;
    std::vector<Draw> m_draws;
};

} // namespace

std::unique_ptr<Pass> makeGlowPass(const PassContext& context) {
    return std::make_unique<GlowPass>(context);
}

} // namespace furrow
