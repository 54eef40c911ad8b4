// Develops a linear picture: bloom, exposure, the tone curve and grain.
#pragma once

#include "render/passes/bloom_pass.h"
#include "render/scene/scene.h"

namespace furrow {

enum class Film {
    Srgb,   ///< eight bits
    Linear, ///< half floats, exposed and bloomed, but with no curve and no grain
};

class FilmPass {
public:
    FilmPass(Device& device, Film film);

    /// A draft has no bloom.
    void record(QRhiCommandBuffer& commands, const Scene& scene, QRhiTexture& linear,
                Quality quality, int grainSeed);
    QRhiTexture& picture() const { return *m_picture; }

private:
    Device& m_device;
    Film m_film;
    BloomPass m_bloom;
    Gpu<QRhiTexture> m_picture;
    Target m_target;
    ScreenProgram m_program;
};

} // namespace furrow
