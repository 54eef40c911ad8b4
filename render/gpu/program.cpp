#include "render/gpu/program.h"

namespace furrow {
namespace {

constexpr int firstTextureBinding = 4;

QRhiVertexInputLayout screenLayout() {
    QRhiVertexInputLayout layout;
    layout.setBindings({{2 * sizeof(float)}});
    layout.setAttributes({{0, 0, QRhiVertexInputAttribute::Float2, 0}});
    return layout;
}

QRhiGraphicsPipeline::CompareOp depthOp(DepthUse use) {
    if (use == DepthUse::OnlyCovered) {
        return QRhiGraphicsPipeline::Greater;
    }
    return use == DepthUse::Write ? QRhiGraphicsPipeline::Less : QRhiGraphicsPipeline::LessOrEqual;
}

} // namespace

QRhiBuffer* Uniforms::write(Device& device, const void* block, int size) {
    if (!m_buffer) {
        m_buffer.reset(device.rhi().newBuffer(QRhiBuffer::Dynamic, QRhiBuffer::UniformBuffer,
                                              (size + 15) / 16 * 16));
        create(*m_buffer, "a uniform buffer");
    }
    device.updates().updateDynamicBuffer(m_buffer.get(), 0, size, block);
    return m_buffer.get();
}

PackedMatrix pack(const QMatrix4x4& matrix) {
    PackedMatrix packed{};
    std::copy_n(matrix.constData(), packed.size(), packed.begin());
    return packed;
}

void Bindings::set(Device& device, const std::vector<QRhiBuffer*>& blocks,
                   const std::vector<Input>& inputs) {
    constexpr auto fragment = QRhiShaderResourceBinding::FragmentStage;
    std::vector<QRhiShaderResourceBinding> bindings;
    std::vector<quint64> identities;
    for (QRhiBuffer* block : blocks) {
        bindings.push_back(QRhiShaderResourceBinding::uniformBuffer(
            int(bindings.size()), QRhiShaderResourceBinding::VertexStage | fragment, block));
        identities.push_back(block->globalResourceId());
    }
    int binding = firstTextureBinding;
    for (const Input& input : inputs) {
        bindings.push_back(QRhiShaderResourceBinding::sampledTexture(
            binding++, fragment, input.texture, device.sampler(input)));
        identities.insert(identities.end(), {input.texture->globalResourceId(),
                                             device.sampler(input)->globalResourceId()});
    }
    if (identities != m_identities) {
        m_bindings.reset(device.rhi().newShaderResourceBindings());
        m_bindings->setBindings(bindings.begin(), bindings.end());
        create(*m_bindings, "a shader's bindings");
        m_identities = identities;
    }
}

void Program::build(Device& device, QRhiRenderTarget& target, const Bindings& bindings) {
    m_descriptor.reset(target.renderPassDescriptor()->newCompatibleRenderPassDescriptor());
    Gpu<QRhiGraphicsPipeline> pipeline(device.rhi().newGraphicsPipeline());
    pipeline->setFlags(QRhiGraphicsPipeline::UsesScissor);
    pipeline->setShaderStages({{QRhiShaderStage::Vertex, device.shader(m_spec.vertexShader)},
                               {QRhiShaderStage::Fragment, device.shader(m_spec.fragmentShader)}});
    pipeline->setVertexInputLayout(m_spec.layout);
    pipeline->setDepthTest(m_spec.depth != DepthUse::None);
    pipeline->setDepthWrite(m_spec.depth == DepthUse::Write);
    pipeline->setDepthOp(depthOp(m_spec.depth));
    pipeline->setCullMode(m_spec.cullsBackFaces ? QRhiGraphicsPipeline::Back
                                                : QRhiGraphicsPipeline::None);
    pipeline->setFrontFace(device.countsRowsUpwards() ? QRhiGraphicsPipeline::CW
                                                      : QRhiGraphicsPipeline::CCW);
    QRhiGraphicsPipeline::TargetBlend blend; // its factors are those of premultiplied alpha
    blend.enable = m_spec.blend == Blend::Premultiplied;
    const std::vector blends(m_spec.colourTargets, blend);
    pipeline->setTargetBlends(blends.begin(), blends.end());
    pipeline->setShaderResourceBindings(bindings.get());
    pipeline->setRenderPassDescriptor(m_descriptor.get());
    if (!pipeline->create()) {
        throw Error(phrase("The graphics driver refused the shader %1.", m_spec.fragmentShader));
    }
    m_pipeline = std::move(pipeline);
}

void Program::use(Device& device, QRhiCommandBuffer& commands, QRhiRenderTarget& target,
                  const Bindings& bindings, QRect area) {
    if (!m_pipeline || !m_descriptor->isCompatible(target.renderPassDescriptor())) {
        build(device, target, bindings);
    }
    const QSize size = target.pixelSize();
    area = area.isNull() ? QRect({}, size) : area;
    // QRhi counts a scissor from the bottom, which is row 0 only where rows count upwards.
    const int y = device.countsRowsUpwards() ? area.top() : size.height() - 1 - area.bottom();
    commands.setGraphicsPipeline(m_pipeline.get());
    commands.setViewport({0, 0, float(size.width()), float(size.height())});
    commands.setScissor({area.left(), y, area.width(), area.height()});
    commands.setShaderResources(bindings.get());
}

ScreenProgram::ScreenProgram(Device& device, const QString& fragmentShader, DepthUse depth,
                             int colourTargets, Blend blend)
    : m_device(device), m_program({"screen.vert", fragmentShader, screenLayout(), depth, false,
                                   blend, colourTargets}) {}

void ScreenProgram::prepare(const std::vector<QRhiBuffer*>& blocks,
                            const std::vector<Input>& inputs) {
    m_device.screenTriangle(); // its upload must be queued before the pass begins
    m_bindings.set(m_device, blocks, inputs);
}

void ScreenProgram::draw(QRhiCommandBuffer& commands, QRhiRenderTarget& target, QRect area) {
    m_program.use(m_device, commands, target, m_bindings, area);
    const QRhiCommandBuffer::VertexInput triangle(m_device.screenTriangle(), 0);
    commands.setVertexInput(0, 1, &triangle);
    commands.draw(3);
}

void ScreenProgram::run(QRhiCommandBuffer& commands, Target& target, const QColor& clear,
                        QRect area) {
    const OpenPass pass = target.begin(commands, clear);
    draw(commands, target.renderTarget(), area);
}

} // namespace furrow
