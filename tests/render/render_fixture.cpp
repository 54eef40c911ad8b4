#include "tests/render/render_fixture.h"

#include "model/base/settings/setting_text.h"

namespace furrow::test {

Scene with(Scene scene, const QString& changes) {
    for (const QString& change : changes.split(' ', Qt::SkipEmptyParts)) {
        const SettingSpec& spec = settingNamed(change.section('=', 0, 0));
        scene.character.settings.setValue(spec, parseSetting(spec, change.section('=', 1)));
    }
    return scene;
}

Scene plainScene(Character character, float span, const QString& changes) {
    character.probe = evenProbe();
    return with({character, {{}, 0, 0, span}},
                "light1.intensity=1 light1.azimuth=0 light1.elevation=0 light1.size=0.5 "
                "light1.temperature=6500 light2.enabled=0 "
                "environment.enabled=0 environment.intensity=1 environment.backdrop=0,0,0 "
                "micro.enabled=0 specular.strength=1 "
                "bloom.enabled=0 grain.enabled=0 camera.focal_length=300 " +
                    changes);
}

Texture evenProbe() {
    static const Texture probe = textureOf(imageOf({8, 4}, [](int, int) { return Qt::white; }));
    return probe;
}

Picture RenderFixture::linear(const Scene& scene, int side, int samples) {
    return imageValues(image(scene, {{side, side}, samples, Film::Linear})
                           .convertToFormat(QImage::Format_RGBA32FPx4));
}

Colour meanOf(const Picture& picture, QRect area) {
    area = area.isNull() ? QRect({}, picture.size()) : area;
    Colour sum;
    for (int y = area.top(); y <= area.bottom(); ++y) {
        for (int x = area.left(); x <= area.right(); ++x) {
            sum += picture.at(x, y).toVector3D();
        }
    }
    return sum / float(area.width() * area.height());
}

} // namespace furrow::test
