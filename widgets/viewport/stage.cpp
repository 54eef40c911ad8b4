#include "widgets/viewport/stage.h"

#include "widgets/viewport/tool_box.h"
#include "widgets/viewport/uv_view.h"

#include <QGridLayout>
#include <QSplitter>

namespace furrow {

Stage::Stage(Studio& studio)
    : m_studio(studio), m_bar(new ViewportBar(studio)), m_tools(newToolBox(studio)),
      m_viewport(new Viewport(studio)), m_uvs(new UvView(studio)) {
    auto* views = new QSplitter;
    views->setChildrenCollapsible(false);
    views->addWidget(m_viewport);
    views->addWidget(m_uvs);
    views->setSizes({1000, 1000});
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(0);
    grid->addWidget(m_tools, 0, 0, 2, 1);
    grid->addWidget(m_bar, 0, 1);
    grid->addWidget(views, 1, 1);
    grid->setRowStretch(1, 1);
    studio.observeEditor(this, [this] { m_uvs->setVisible(m_studio.editor().showsUvs); });
}

void Stage::frame() {
    Camera framed = cameraFor(m_studio.character(), Viewpoint::Front);
    framed.orbit(m_studio.camera().azimuth, m_studio.camera().elevation);
    m_studio.setCamera(framed);
    m_uvs->frame();
}

} // namespace furrow
