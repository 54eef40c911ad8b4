// Shaders with their state, and what they read.
#pragma once

#include "render/gpu/target.h"

namespace furrow {

/// A uniform block. Its C++ struct mirrors the shader's std140 layout.
class Uniforms {
public:
    /// Holds one value for each frame. Returns the buffer to bind.
    template <class Block>
    QRhiBuffer* write(Device& device, const Block& block) {
        static_assert(std::is_trivially_copyable_v<Block>);
        return write(device, &block, sizeof block);
    }
    QRhiBuffer* buffer() const { return m_buffer.get(); }

private:
    QRhiBuffer* write(Device& device, const void* block, int size);

    Gpu<QRhiBuffer> m_buffer;
};

/// A QMatrix4x4 as a block holds it.
using PackedMatrix = std::array<float, 16>;
PackedMatrix pack(const QMatrix4x4& matrix);

inline float asFloat(bool flag) {
    return flag ? 1.0F : 0.0F;
}

/// Uniform blocks are bound from 0 and textures from 4, in the order given.
class Bindings {
public:
    /// Call before the pass begins. Cheap when nothing has changed.
    void set(Device& device, const std::vector<QRhiBuffer*>& blocks,
             const std::vector<Input>& inputs);
    QRhiShaderResourceBindings* get() const { return m_bindings.get(); }

private:
    std::vector<quint64> m_identities;
    Gpu<QRhiShaderResourceBindings> m_bindings;
};

/// What one of several draws in a pass reads.
struct Draw {
    Uniforms uniforms;
    Bindings bindings;
};

/// A screen pass lies at the far plane, so the depth buffer can tell the character from the rest.
enum class DepthUse { None, Write, Test, OnlyCovered, OnlyUncovered };
enum class Blend { Replace, Premultiplied };

struct ProgramSpec {
    QString vertexShader;
    QString fragmentShader;
    QRhiVertexInputLayout layout;
    DepthUse depth = DepthUse::None;
    bool cullsBackFaces = false;
    Blend blend = Blend::Replace;
    int colourTargets = 1;
};

class Program {
public:
    explicit Program(ProgramSpec spec) : m_spec(std::move(spec)) {}

    /// Call inside a pass. The viewport becomes the whole target, and the scissor `area`, counted
    /// from row 0, or the whole target if that is null.
    void use(Device& device, QRhiCommandBuffer& commands, QRhiRenderTarget& target,
             const Bindings& bindings, QRect area = {});

private:
    void build(Device& device, QRhiRenderTarget& target, const Bindings& bindings);

    ProgramSpec m_spec;
    Gpu<QRhiRenderPassDescriptor> m_descriptor;
    Gpu<QRhiGraphicsPipeline> m_pipeline;
};

/// A fragment shader that is run over a target, with a uniform block of its own.
class ScreenProgram {
public:
    ScreenProgram(Device& device, const QString& fragmentShader, DepthUse depth = DepthUse::None,
                  int colourTargets = 1, Blend blend = Blend::Replace);

    /// Call before the pass begins. `own` is bound after the `shared` blocks.
    template <class Block>
    void prepare(std::vector<QRhiBuffer*> shared, const Block& own,
                 const std::vector<Input>& inputs) {
        shared.push_back(m_uniforms.write(m_device, own));
        prepare(shared, inputs);
    }
    void prepare(const std::vector<QRhiBuffer*>& blocks, const std::vector<Input>& inputs);

    /// Call inside a pass.
    void draw(QRhiCommandBuffer& commands, QRhiRenderTarget& target, QRect area = {});

    /// A whole pass with only this in it.
    void run(QRhiCommandBuffer& commands, Target& target, const QColor& clear = Qt::transparent,
             QRect area = {});

private:
    Device& m_device;
    Program m_program;
    Uniforms m_uniforms;
    Bindings m_bindings;
};

} // namespace furrow
