// Blends hair cards and films over the finished skin. Parts are drawn from the farthest to the
// nearest, and so are the triangles of each, which is steady from frame to frame.
#include "render/character/part_maps.h"
#include "render/passes/pass.h"

namespace furrow {
namespace {

struct SeeThroughBlock {
    QVector4D colour;
    float gloss, reflectance, isHair, highlight, shift, normalScale;
};

struct SortedPatch {
    Patch patch; ///< its triangles are counted in the sorted index buffer
    float depth = 0;
};

/// Appends each patch's triangles to `triangles`.
std::vector<SortedPatch> sortFromFarthest(const Frame& frame, std::vector<Triangle>& triangles) {
    const Character& character = frame.scene.character;
    const std::span posed = frame.character.mesh().posed();
    std::vector<SortedPatch> sorted;
    for (const Patch& patch : character.surface->patches()) {
        const Part& part = character.parts[patch.part];
        if (!part.visible || !part.isSeeThrough() ||
            (part.opacity == 0 && part.role != PartRole::TearLine)) {
            continue;
        }
        std::vector<std::pair<float, Triangle>> byDepth;
        for (const Triangle& t : character.surface->trianglesOf(patch)) {
            byDepth.emplace_back(
                dot(posed[t[0]].position + posed[t[1]].position + posed[t[2]].position,
                    frame.projection.forward),
                t);
        }
        std::ranges::sort(byDepth, std::greater());
        sorted.push_back({patch, byDepth[byDepth.size() / 2].first});
        sorted.back().patch.firstTriangle = Index(triangles.size());
        std::ranges::transform(byDepth, std::back_inserter(triangles),
                               &std::pair<float, Triangle>::second);
    }
    std::ranges::stable_sort(sorted, std::greater(), &SortedPatch::depth);
    return sorted;
}

class SeeThroughPass : public Pass {
public:
    explicit SeeThroughPass(const PassContext& context)
        : m_device(context.device), m_target(context.device, {context.pictures.colour.get()},
                                             context.pictures.depthBuffer.get(), Keep::Everything),
          m_program(specOf({}, context.quality)), m_fullProgram(specOf(".m", context.quality)) {}

    const char* name() const override { return "see-through"; }

    void record(const Frame& frame) override {
        std::vector<Triangle> triangles;
        const std::vector<SortedPatch> patches = sortFromFarthest(frame, triangles);
        if (patches.empty() || !frame.isFinal()) {
            return;
        }
        const std::span bytes = std::as_bytes(std::span(triangles));
        if (m_indices && std::cmp_equal(m_indices->size(), bytes.size())) {
            m_device.updates().uploadStaticBuffer(m_indices.get(), bytes.data());
        } else {
            m_indices = m_device.newBuffer(QRhiBuffer::IndexBuffer, bytes);
        }
        m_draws.resize(patches.size());
        for (std::size_t index = 0; index < patches.size(); ++index) {
            prepare(frame, patches[index].patch, m_draws[index]);
        }
        const OpenPass pass = m_target.begin(frame.commands);
        for (std::size_t index = 0; index < patches.size(); ++index) {
            (needsFullMaterial(frame.scene.character.parts[patches[index].patch.part])
                 ? m_fullProgram
                 : m_program)
                .use(m_device, frame.commands, m_target.renderTarget(), m_draws[index].bindings);
            frame.character.mesh().draw(frame.commands, patches[index].patch, m_indices.get());
        }
    }

private:
    struct FilmDraw {
        Uniforms uniforms, partUniforms;
        Bindings bindings;
    };

    static ProgramSpec specOf(const QString& variant, Quality quality) {
        return {"surface.vert" + variant,
                shaderFor("see_through.frag" + variant, quality),
                GpuVertices::fullLayout(),
                DepthUse::Test,
                false,
                Blend::Premultiplied};
    }

    void prepare(const Frame& frame, const Patch& patch, FilmDraw& draw) {
        const GpuMaps& maps = frame.character.maps();
        const Part& part = frame.scene.character.parts[patch.part];
        const Material& material = frame.materials[patch.part];
        const SeeThroughBlock block{{material.colour, part.opacity},
                                    material.gloss,
                                    material.reflectance(),
                                    asFloat(part.role == PartRole::HairCard),
                                    frame.settings[setting::hairHighlight],
                                    frame.settings[setting::hairShift],
                                    maps.map(part, patch, MapKind::Normal).scale};
        std::vector blocks{frame.camera, frame.lighting.block(),
                           draw.uniforms.write(m_device, block)};
        std::vector kinds{MapKind::Albedo};
        if (needsFullMaterial(part)) {
            blocks.push_back(draw.partUniforms.write(m_device, partBlockOf(part, patch)));
            kinds = {MapKind::Albedo,  MapKind::Normal, MapKind::Roughness, MapKind::Occlusion,
                     MapKind::Opacity, MapKind::Metal,  MapKind::Emission};
        }
        draw.bindings.set(m_device, blocks, frame.lighting.inputs(maps.inputs(part, patch, kinds)));
    }

    Device& m_device;
    Target m_target;
    Program m_program, m_fullProgram;
    Gpu<QRhiBuffer> m_indices;
    std::vector<FilmDraw> m_draws;
};

} // namespace

std::unique_ptr<Pass> makeSeeThroughPass(const PassContext& context) {
    return std::make_unique<SeeThroughPass>(context);
}

} // namespace furrow
