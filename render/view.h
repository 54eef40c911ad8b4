// Runs the passes that turn a scene into a linear picture, in order.
#pragma once

#include "render/passes/pass.h"

namespace furrow {

/// Called after each stage of a frame has been recorded, with its name.
using StageHook = std::function<void(const char*)>;

class View {
public:
    View(Device& device, Quality quality);

    struct Request {
        const Scene& scene;
        const GpuCharacter& character;
        const Lighting& lighting;
        const GpuEyes& eyes;
        QSize size; ///< of the whole picture
        QRect area; ///< the part of it to draw
        Sample sample;
    };
    void record(QRhiCommandBuffer& commands, const Request& request,
                const StageHook& afterStage = {});

    QRhiTexture& picture() const { return *m_pictures.resolved[m_pictures.newest]; }
    QRhiTexture& depth() const { return *m_pictures.depth; }

private:
    QRhiBuffer* writeCamera(const Request& request, const Projection& projection);

    Device& m_device;
    Quality m_quality;
    Pictures m_pictures;
    Uniforms m_camera;
    QMatrix4x4 m_previousPixelFromWorld;
    std::vector<std::unique_ptr<Pass>> m_passes;
};

} // namespace furrow
