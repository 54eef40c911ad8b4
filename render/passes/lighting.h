// Everything that lights.glsl reads: the lights, their shadows, the probe and the BRDF's table.
#pragma once

#include "model/authoring/look/prefiltered_probe.h"
#include "render/passes/shadow_pass.h"

namespace furrow {

class Lighting {
public:
    Lighting(Device& device, JobQueue& jobs);

    /// Takes in the probe, if a new one is ready, and says so.
    bool updateProbe(const Character& character);

    /// Draws what is out of date. `shadowSide` is each shadow map's size in texels.
    void record(QRhiCommandBuffer& commands, const Scene& scene, const GpuCharacter& character,
                int shadowSide);

    QRhiBuffer* block() const { return m_uniforms.buffer(); }

    /// lights.glsl's textures, followed by a pass's own.
    std::vector<Input> inputs(const std::vector<Input>& more = {}) const;

    /// See brdf_table.frag. It is drawn by the first record().
    QRhiTexture& brdfTable() const { return *m_brdfTable; }

private:
    Device& m_device;
    JobQueue& m_jobs;
    ShadowPass m_shadows;
    Uniforms m_uniforms;
    Derived<std::pair<Shared<ImageFile>, Surroundings>, PrefilteredProbe> m_prefiltered;
    std::array<Colour, 9> m_irradiance{Colour(1, 1, 1)};
    Gpu<QRhiTexture> m_probe;
    Gpu<QRhiTexture> m_brdfTable;
    bool m_hasBrdfTable = false;
};

} // namespace furrow
