// What the passes of a view have in common.
#pragma once

#include "model/character/surface/material.h"
#include "render/character/gpu_eyes.h"
#include "render/passes/lighting.h"

namespace furrow {

/// The pictures that passes hand to one another. Each is named once, by the pass that writes it.
struct Pictures {
    explicit Pictures(Device& device);
    void resize(QSize size);

    /// SurfacePass; surface.frag says what is in each.
    Gpu<QRhiTexture> depthBuffer, albedo, normal, smooth, baked, motion, depth;
    /// LightPass.
    Gpu<QRhiTexture> diffuse, specular;
    /// ScatterPass writes both. The eye, backdrop, glow and see-through passes draw over `colour`,
    /// and FocusPass blurs it into `spare`.
    Gpu<QRhiTexture> spare, colour;
    /// ResolvePass swaps them: one is the newest result and the other the one before.
    std::array<Gpu<QRhiTexture>, 2> resolved;
    std::size_t newest = 0;
};

/// How a frame relates to the ones before it.
struct Sample {
    enum class Kind {
        Still,  ///< number `index` of a view that does not change
        Moving, ///< the camera or the pose has changed, and the previous frame can be followed
        Cut,    ///< anything else has changed
    };
    Kind kind = Kind::Still;
    int index = 0;
};

/// Depth of field blurs by at most the picture's shorter side over this.
inline constexpr int largestBlurDivisor = 40;

struct Frame {
    QRhiCommandBuffer& commands;
    const Scene& scene;
    const Settings& settings;
    const std::vector<Material>& materials;
    const GpuCharacter& character;
    const Lighting& lighting;
    const GpuEyes& eyes;
    const Projection& projection;
    Quality quality;
    Sample sample;
    QRhiBuffer* camera; ///< camera.glsl's block
    QRect covered;      ///< outside this the picture is only backdrop colour

    bool isFinal() const { return scene.view == DebugView::Final; }
    bool showsEnvironment() const;
    bool isOutOfFocus() const;
    bool texturesAroundScattering() const;
    QColor backdrop() const;
};

class Pass {
public:
    Pass() = default;
    virtual ~Pass() = default;
    Q_DISABLE_COPY_MOVE(Pass)

    virtual const char* name() const = 0;
    virtual void record(const Frame& frame) = 0;
};

/// The name of a shader that has a draft variant.
inline QString shaderFor(const QString& name, Quality quality) {
    return quality == Quality::Draft ? name + ".draft" : name;
}

struct PassContext {
    Device& device;
    Pictures& pictures;
    Quality quality;
};

/// Each is defined in the file of its name.
std::unique_ptr<Pass> makeSurfacePass(const PassContext& context);
std::unique_ptr<Pass> makeLightPass(const PassContext& context);
std::unique_ptr<Pass> makeScatterPass(const PassContext& context);
std::unique_ptr<Pass> makeEyePass(const PassContext& context);
std::unique_ptr<Pass> makeBackdropPass(const PassContext& context);
std::unique_ptr<Pass> makeGlowPass(const PassContext& context);
std::unique_ptr<Pass> makeSeeThroughPass(const PassContext& context);
std::unique_ptr<Pass> makeFocusPass(const PassContext& context);
std::unique_ptr<Pass> makeResolvePass(const PassContext& context);

} // namespace furrow
