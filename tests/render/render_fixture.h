// A renderer and plain lighting for tests of laws.
#pragma once

#include "model/authoring/look/presets.h"
#include "render/still_renderer.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

namespace furrow::test {

using Picture = Raster<QVector4D>;

/// `character` under one small white light from the front, on black, with no microstructure and
/// no lens effects. Then `changes`, which are "key=value" words.
Scene plainScene(Character character, float span, const QString& changes = {});

Scene with(Scene scene, const QString& changes);

/// Light of one strength from all around.
Texture evenProbe();

class RenderFixture {
public:
    explicit RenderFixture(Backend backend = Backend::OpenGl)
        : m_device(backend), m_renderer(m_device) {}

    Device& device() { return m_device; }
    QImage image(const Scene& scene, const StillOptions& options) {
        return m_renderer.render(scene, options);
    }
    Picture linear(const Scene& scene, int side = 64, int samples = 4);

private:
    Device m_device;
    StillRenderer m_renderer;
};

/// In `area`, or everywhere.
Colour meanOf(const Picture& picture, QRect area = {});

} // namespace furrow::test
