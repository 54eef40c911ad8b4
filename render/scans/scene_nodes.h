// Qt 3D nodes for a surface with pictures on it. Each uploads only what has changed.
#pragma once

#include "model/capture/scans/scan.h"

#include <QImage>
#include <Qt3DCore/QAttribute>
#include <Qt3DCore/QEntity>
#include <Qt3DRender/QGeometryRenderer>
#include <Qt3DRender/QLayer>
#include <Qt3DRender/QMaterial>
#include <Qt3DRender/QParameter>
#include <Qt3DRender/QRenderState>
#include <Qt3DRender/QTexture>

namespace furrow {

enum class Mipmaps { No, Yes };

class PictureTexture : public Qt3DRender::QTexture2D {
public:
    PictureTexture(Qt3DCore::QNode* parent, Mipmaps mipmaps);

    /// A null picture is transparent black.
    void setPicture(const QImage& picture);

private:
    class Source;

    Source* m_source;
};

class DrawnSurface : public Qt3DCore::QEntity {
public:
    /// `shaders` names a pair in resources/scan_shaders.
    DrawnSurface(Qt3DCore::QNode* parent, const QString& shaders,
                 std::initializer_list<Qt3DRender::QRenderState*> states);

    /// Only this surface is in it.
    Qt3DRender::QLayer* layer() const { return m_layer; }

    void setSurface(const Shared<ScanSurface>& surface);
    PictureTexture* addPicture(const QString& name, Mipmaps mipmaps);
    void setUniform(const QString& name, const QVariant& value);

private:
    Shared<ScanSurface> m_surface;
    Qt3DRender::QLayer* m_layer;
    Qt3DRender::QMaterial* m_material;
    Qt3DRender::QGeometryRenderer* m_renderer;
    std::vector<Qt3DCore::QAttribute*> m_attributes; ///< those of a vertex, and then the indices
    std::map<QString, Qt3DRender::QParameter*> m_uniforms;
};

} // namespace furrow
