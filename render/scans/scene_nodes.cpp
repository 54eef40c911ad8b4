#include "render/scans/scene_nodes.h"

#include "resources/resources.h"

#include <Qt3DCore/QBuffer>
#include <Qt3DCore/QGeometry>
#include <Qt3DRender/QAbstractTextureImage>
#include <Qt3DRender/QEffect>
#include <Qt3DRender/QGraphicsApiFilter>
#include <Qt3DRender/QRenderPass>
#include <Qt3DRender/QShaderProgram>
#include <Qt3DRender/QTechnique>
#include <Qt3DRender/QTextureImageDataGenerator>
#include <Qt3DRender/QTextureWrapMode>

namespace furrow {
namespace {

struct ScanVertex {
    QVector3D position;
    QVector3D normal;
    QVector2D place;
};

std::vector<ScanVertex> scanVertices(const ScanSurface& surface) {
    std::vector<ScanVertex> vertices(surface.positions.size());
    for (const auto& [a, b, c] : surface.triangles) {
        const QVector3D area = cross(surface.positions[b] - surface.positions[a],
                                     surface.positions[c] - surface.positions[a]);
        for (const Index vertex : {a, b, c}) {
            vertices[vertex].normal += area;
        }
    }
    for (std::size_t index = 0; index < vertices.size(); ++index) {
        vertices[index] = {surface.positions[index], unit(vertices[index].normal),
                           surface.places[index]};
    }
    return vertices;
}

template <class T>
QByteArray bytesOfItems(const std::vector<T>& items) {
    return {reinterpret_cast<const char*>(items.data()), qsizetype(items.size() * sizeof(T))};
}

class PictureData : public Qt3DRender::QTextureImageDataGenerator {
public:
    explicit PictureData(QImage picture) : m_picture(std::move(picture)) {}

    Qt3DRender::QTextureImageDataPtr operator()() override {
        auto data = Qt3DRender::QTextureImageDataPtr::create();
        data->setImage(m_picture);
        return data;
    }

    bool operator==(const Qt3DRender::QTextureImageDataGenerator& other) const override {
        const auto* same = dynamic_cast<const PictureData*>(&other);
        return same != nullptr && same->m_picture.cacheKey() == m_picture.cacheKey();
    }

    qintptr id() const override { return Qt3DCore::functorTypeId<PictureData>(); }

private:
    QImage m_picture;
};

} // namespace

class PictureTexture::Source : public Qt3DRender::QAbstractTextureImage {
public:
    void setPicture(const QImage& picture) {
        if (std::exchange(m_picture, picture).cacheKey() != picture.cacheKey()) {
            notifyDataGeneratorChanged();
        }
    }

protected:
    Qt3DRender::QTextureImageDataGeneratorPtr dataGenerator() const override {
        return QSharedPointer<PictureData>::create(m_picture);
    }

private:
    QImage m_picture;
};

PictureTexture::PictureTexture(Qt3DCore::QNode* parent, Mipmaps mipmaps)
    : QTexture2D(parent), m_source(new Source) {
    setFormat(RGBA8_UNorm);
    setGenerateMipMaps(mipmaps == Mipmaps::Yes);
    setMinificationFilter(mipmaps == Mipmaps::Yes ? LinearMipMapNearest : Linear);
    setMagnificationFilter(Linear);
    wrapMode()->setX(Qt3DRender::QTextureWrapMode::ClampToEdge);
    wrapMode()->setY(Qt3DRender::QTextureWrapMode::ClampToEdge);
    setPicture({});
    addTextureImage(m_source);
}

void PictureTexture::setPicture(const QImage& picture) {
    static const QImage blank = [] {
        QImage image(1, 1, QImage::Format_RGBA8888);
        image.fill(Qt::transparent);
        return image;
    }();
    const QImage& shown = picture.isNull() ? blank : picture;
    setSize(shown.width(), shown.height());
    m_source->setPicture(shown);
}

DrawnSurface::DrawnSurface(Qt3DCore::QNode* parent, const QString& shaders,
                           std::initializer_list<Qt3DRender::QRenderState*> states)
    : QEntity(parent), m_layer(new Qt3DRender::QLayer(this)),
      m_material(new Qt3DRender::QMaterial(this)),
      m_renderer(new Qt3DRender::QGeometryRenderer(this)) {
    auto* program = new Qt3DRender::QShaderProgram;
    program->setVertexShaderCode(builtInFile("scan_shaders/" + shaders + ".vert"));
    program->setFragmentShaderCode(builtInFile("scan_shaders/" + shaders + ".frag"));
    auto* pass = new Qt3DRender::QRenderPass;
    pass->setShaderProgram(program);
    for (Qt3DRender::QRenderState* state : states) {
        pass->addRenderState(state);
    }
    auto* technique = new Qt3DRender::QTechnique;
    technique->graphicsApiFilter()->setApi(Qt3DRender::QGraphicsApiFilter::RHI);
    technique->graphicsApiFilter()->setMajorVersion(1);
    technique->addRenderPass(pass);
    m_material->setEffect(new Qt3DRender::QEffect);
    m_material->effect()->addTechnique(technique);

    using Qt3DCore::QAttribute;
    auto* geometry = new Qt3DCore::QGeometry(m_renderer);
    auto* vertices = new Qt3DCore::QBuffer(geometry);
    m_attributes = {new QAttribute(vertices, "vertexPosition", QAttribute::Float, 3, 0,
                                   offsetof(ScanVertex, position), sizeof(ScanVertex)),
                    new QAttribute(vertices, "normal", QAttribute::Float, 3, 0,
                                   offsetof(ScanVertex, normal), sizeof(ScanVertex)),
                    new QAttribute(vertices, "place", QAttribute::Float, 2, 0,
                                   offsetof(ScanVertex, place), sizeof(ScanVertex)),
                    new QAttribute(new Qt3DCore::QBuffer(geometry), QAttribute::UnsignedInt, 1, 0)};
    m_attributes.back()->setAttributeType(QAttribute::IndexAttribute);
    for (QAttribute* attribute : m_attributes) {
        geometry->addAttribute(attribute);
    }
    m_renderer->setGeometry(geometry);
    addComponent(m_layer);
    addComponent(m_material);
    addComponent(m_renderer);
    setEnabled(false);
}

void DrawnSurface::setSurface(const Shared<ScanSurface>& surface) {
    setEnabled(surface && !surface->triangles.empty());
    if (!isEnabled() || std::exchange(m_surface, surface).is(surface)) {
        return;
    }
    m_attributes.front()->buffer()->setData(bytesOfItems(scanVertices(*surface)));
    m_attributes.back()->buffer()->setData(bytesOfItems(surface->triangles));
    for (Qt3DCore::QAttribute* attribute : m_attributes) {
        attribute->setCount(uint(attribute == m_attributes.back() ? 3 * surface->triangles.size()
                                                                  : surface->positions.size()));
    }
    m_renderer->setVertexCount(int(3 * surface->triangles.size()));
}

PictureTexture* DrawnSurface::addPicture(const QString& name, Mipmaps mipmaps) {
    auto* texture = new PictureTexture(m_material, mipmaps);
    m_material->addParameter(new Qt3DRender::QParameter(name, texture));
    return texture;
}

void DrawnSurface::setUniform(const QString& name, const QVariant& value) {
    if (!m_uniforms.contains(name)) {
        m_material->addParameter(m_uniforms[name] = new Qt3DRender::QParameter(name, value));
    }
    m_uniforms[name]->setValue(value);
}

} // namespace furrow
