// Draws each light's view of the character's depth, side by side in one atlas.
#pragma once

#include "model/authoring/look/lights.h"
#include "model/character/stored/catalogue.h"
#include "render/character/gpu_character.h"
#include "render/gpu/program.h"
#include "render/gpu/target.h"

namespace furrow {

/// The box that every shadow map covers, each turned to its own light.
struct ShadowVolume {
    QVector3D centre;
    float width = 1;
    float depthRange = 1;
    bool operator==(const ShadowVolume&) const = default;
};

/// A shadow map's x axis. Its y axis is this crossed with the direction to the light.
QVector3D shadowAcross(const Light& light);

class ShadowPass {
public:
    explicit ShadowPass(Device& device);

    /// Draws only if the mesh, the lights' directions or the volume have changed.
    void record(QRhiCommandBuffer& commands, const Scene& scene, const GpuCharacter& character,
                const std::vector<Light>& lights, int side);

    QRhiTexture* atlas() const { return m_atlas.get(); }
    const ShadowVolume& volume() const { return m_drawn.volume; }

private:
    struct Contents {
        quint64 pose = 0;
        quint64 arrivals = 0;
        std::vector<Patch> casters, hair; ///< the second are all that have alpha
        std::vector<QVector3D> directions;
        ShadowVolume volume;
        int side = 0;
        std::vector<Part> hairParts;
        bool operator==(const Contents&) const = default;
    };

    Device& m_device;
    Gpu<QRhiTexture> m_atlas;
    Target m_target;
    Program m_program, m_hairProgram;
    std::vector<Bindings> m_hairBindings; ///< for each light, and within that for each patch
    std::vector<Uniforms> m_hairUniforms; ///< for each patch
    std::array<Draw, mostLights> m_draws;
    Contents m_drawn;
};

} // namespace furrow
