#include "render/scans/scan_scene.h"

#include "render/scans/scene_nodes.h"

#include <QOpenGLContext>
#include <QWindow>
#include <Qt3DCore/QAspectEngine>
#include <Qt3DRender/QBlendEquation>
#include <Qt3DRender/QBlendEquationArguments>
#include <Qt3DRender/QClearBuffers>
#include <Qt3DRender/QCullFace>
#include <Qt3DRender/QDepthTest>
#include <Qt3DRender/QLayerFilter>
#include <Qt3DRender/QNoDraw>
#include <Qt3DRender/QRenderAspect>
#include <Qt3DRender/QRenderSettings>
#include <Qt3DRender/QRenderSurfaceSelector>
#include <Qt3DRender/QViewport>

namespace furrow {
namespace {

QSurfaceFormat scanViewFormat() {
    QSurfaceFormat format;
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setDepthBufferSize(24);
    format.setStencilBufferSize(8);
    return format;
}

Qt3DRender::QRenderState* depthTest(Qt3DRender::QDepthTest::DepthFunction function) {
    auto* test = new Qt3DRender::QDepthTest;
    test->setDepthFunction(function);
    return test;
}

Qt3DRender::QRenderState* bothSides() {
    auto* culling = new Qt3DRender::QCullFace;
    culling->setMode(Qt3DRender::QCullFace::NoCulling);
    return culling;
}

Qt3DRender::QRenderState* overBlending() {
    using Arguments = Qt3DRender::QBlendEquationArguments;
    auto* blending = new Arguments;
    blending->setSourceRgb(Arguments::SourceAlpha);
    blending->setDestinationRgb(Arguments::OneMinusSourceAlpha);
    blending->setSourceAlpha(Arguments::Zero);
    blending->setDestinationAlpha(Arguments::One);
    return blending;
}

Shared<ScanSurface> wholeView() {
    return Shared(ScanSurface{{{-1, 1, 0}, {1, 1, 0}, {-1, -1, 0}, {1, -1, 0}},
                              {{0, 0}, {1, 0}, {0, 1}, {1, 1}},
                              {{0, 2, 1}, {1, 2, 3}}});
}

} // namespace

struct ScanScene::Nodes {
    explicit Nodes(QWindow& window) {
        engine.setRunMode(Qt3DCore::QAspectEngine::Manual);
        engine.registerAspect(new Qt3DRender::QRenderAspect);
        overlay->setSurface(wholeView());
        skin->setSurface(wholeView()); // Qt 3D complains of empty buffers, even unused ones
        first = skin->addPicture("firstPicture", Mipmaps::Yes);
        second = skin->addPicture("secondPicture", Mipmaps::Yes);
        occlusion = skin->addPicture("occlusion", Mipmaps::No);
        drawing = overlay->addPicture("overlay", Mipmaps::No);

        auto* selector = new Qt3DRender::QRenderSurfaceSelector;
        selector->setSurface(&window);
        auto* viewport = new Qt3DRender::QViewport(selector);
        auto* clear = new Qt3DRender::QClearBuffers(viewport);
        clear->setBuffers(Qt3DRender::QClearBuffers::ColorDepthBuffer);
        clear->setClearColor(QColor(0x232427));
        new Qt3DRender::QNoDraw(clear);
        for (const DrawnSurface* drawn : {skin, overlay}) {
            (new Qt3DRender::QLayerFilter(viewport))->addLayer(drawn->layer());
        }
        auto* settings = new Qt3DRender::QRenderSettings;
        settings->setRenderPolicy(Qt3DRender::QRenderSettings::OnDemand);
        settings->setActiveFrameGraph(selector);
        root->addComponent(settings);
        engine.setRootEntity(root);
    }

    ~Nodes() { engine.setRootEntity({}); }
    Q_DISABLE_COPY_MOVE(Nodes)

    Qt3DCore::QAspectEngine engine; ///< first, since the nodes reach into it as they go
    Qt3DCore::QEntityPtr root{new Qt3DCore::QEntity};
    DrawnSurface* skin = new DrawnSurface(root.data(), "scan",
                                          {depthTest(Qt3DRender::QDepthTest::Less), bothSides()});
    DrawnSurface* overlay =
        new DrawnSurface(root.data(), "overlay",
                         {depthTest(Qt3DRender::QDepthTest::Always), bothSides(), overBlending(),
                          new Qt3DRender::QBlendEquation});
    PictureTexture* first = nullptr;
    PictureTexture* second = nullptr;
    PictureTexture* occlusion = nullptr;
    PictureTexture* drawing = nullptr;
};

bool ScanScene::isAvailable() {
    QOpenGLContext context;
    context.setFormat(scanViewFormat());
    return context.create() && context.format().version() >= std::pair(3, 3);
}

void ScanScene::prepareWindow(QWindow& window) {
    // Qt 3D takes its renderer and back end from here alone. Its Vulkan path is not sound in
    // Qt 6.4.
    qputenv("QT3D_RENDERER", "rhi");
    qputenv("QSG_RHI_BACKEND", "opengl");
    window.setSurfaceType(QSurface::OpenGLSurface);
    window.setFormat(scanViewFormat());
}

ScanScene::ScanScene(QWindow& window) {
    // Qt 3D makes its context in the default format, which has no depth buffer.
    const QSurfaceFormat usual = QSurfaceFormat::defaultFormat();
    QSurfaceFormat::setDefaultFormat(scanViewFormat());
    m_nodes = std::make_unique<Nodes>(window);
    QSurfaceFormat::setDefaultFormat(usual);
    m_ticker.setInterval(4);
    QObject::connect(&m_ticker, &QTimer::timeout, &m_ticker, [this, &window] {
        if (window.isExposed()) {
            m_nodes->engine.processFrame();
        }
        if (--m_ticksLeft <= 0) {
            m_ticker.stop();
        }
    });
}

ScanScene::~ScanScene() = default;

void ScanScene::show(const ScanShot& shot) {
    m_nodes->skin->setSurface(shot.surface);
    m_nodes->first->setPicture(shot.first);
    m_nodes->second->setPicture(shot.second);
    m_nodes->occlusion->setPicture(shot.occlusion);
    m_nodes->drawing->setPicture(shot.overlay);
    m_nodes->skin->setUniform("clipFromWorld", shot.clipFromWorld);
    m_nodes->skin->setUniform("eye", QVector4D(shot.eye, shot.isShaded ? 0.5F : 0));
    m_nodes->skin->setUniform("mixing", QVector4D(shot.blend, float(shot.checks), 0, 0));
    // New shaders and pictures take Qt 3D a few frames to load; a frame with no change is not
    // drawn.
    m_ticksLeft = 5;
    if (!m_ticker.isActive()) {
        m_ticker.start();
    }
}

} // namespace furrow
