// Shows the environment where the character is not. A plain backdrop is only a clear colour.
#include "render/passes/pass.h"

namespace furrow {
namespace {

class BackdropPass : public Pass {
public:
    explicit BackdropPass(const PassContext& context)
        : m_target(context.device, {context.pictures.colour.get()},
                   context.pictures.depthBuffer.get(), Keep::Everything),
          m_program(context.device, "backdrop.frag", DepthUse::OnlyUncovered) {}

    const char* name() const override { return "backdrop"; }

    void record(const Frame& frame) override {
        if (frame.showsEnvironment()) {
            m_program.prepare({frame.camera, frame.lighting.block()}, frame.lighting.inputs());
            m_program.run(frame.commands, m_target);
        }
    }

private:
    Target m_target;
    ScreenProgram m_program;
};

} // namespace

std::unique_ptr<Pass> makeBackdropPass(const PassContext& context) {
    return std::make_unique<BackdropPass>(context);
}

} // namespace furrow
