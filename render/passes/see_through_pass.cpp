// Blends the parts that are not solid over the finished skin, in the order of the parts.
#include "render/passes/pass.h"

namespace furrow {
namespace {

struct SeeThroughBlock {
    QVector4D colour;
    float gloss, reflectance;
};

class SeeThroughPass : public Pass {
public:
    explicit SeeThroughPass(const PassContext& context)
        : m_device(context.device), m_target(context.device, {context.pictures.colour.get()},
                                             context.pictures.depthBuffer.get(), Keep::Everything),
          m_program({"surface.vert", shaderFor("see_through.frag", context.quality),
                     GpuMesh::fullLayout(), DepthUse::Test, false, Blend::Premultiplied}) {}

    const char* name() const override { return "see-through"; }

    void record(const Frame& frame) override {
        const Character& character = frame.scene.character;
        std::vector<Patch> patches = character.surface->patches();
        std::erase_if(patches, [&](const Patch& patch) {
            return !character.parts[patch.part].visible ||
                   !character.parts[patch.part].isSeeThrough();
        });
        if (patches.empty() || !frame.isFinal()) {
            return;
        }
        m_draws.resize(patches.size());
        for (std::size_t index = 0; index < patches.size(); ++index) {
            const Part& part = character.parts[patches[index].part];
            const Finish& finish = frame.finishes[patches[index].part];
            const SeeThroughBlock block{
                {finish.colour, part.opacity}, finish.gloss, finish.reflectance()};
            m_draws[index].bindings.set(
                m_device,
                {frame.camera, frame.lighting.block(),
                 m_draws[index].uniforms.write(m_device, block)},
                frame.lighting.inputs(
                    {frame.character.maps().map(part, patches[index], MapKind::Albedo).input}));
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
    Device& m_device;
    Target m_target;
    Program m_program;
    std::vector<Draw> m_draws;
};

} // namespace

std::unique_ptr<Pass> makeSeeThroughPass(const PassContext& context) {
    return std::make_unique<SeeThroughPass>(context);
}

} // namespace furrow
