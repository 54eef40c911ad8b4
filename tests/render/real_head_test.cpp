#include "model/authoring/look/environment.h"
#include "model/import/characters/import.h"
#include "tests/render/render_fixture.h"

namespace furrow::test {

class RealHeadTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void openGlAndVulkanAgreeTo35Decibels() {
        ImportRequest request{realData("scan-head/head_triangulated.obj")};
        request.skinTextures = {
            {MapKind::Normal, realData("scan-head/Infinite-Level_02_Tangent_SmoothUV.jpg")},
            {MapKind::Specular, realData("scan-head/Map-SPEC.jpg")}};
        Scene scene{importCharacter(request, noProgress()).character};
        scene.character.probe = readProbe(realData("probes/venice_sunset_1k.hdr"));
        scene.camera = cameraFor(scene.character, Viewpoint::ThreeQuarter);
        const StillOptions options{{480, 480}, 4};
        const Picture gl = imageValues(RenderFixture(Backend::OpenGl).image(scene, options));
        const Picture vulkan = imageValues(RenderFixture(Backend::Vulkan).image(scene, options));
        QVERIFY(meanOf(gl, {200, 200, 80, 80}).x() > 0.4F); // there is a face
        double squares = 0;
        for (std::size_t i = 0; i < gl.texels().size(); ++i) {
            squares += (gl.texels()[i] - vulkan.texels()[i]).lengthSquared();
        }
        const double decibels =
            -10 * std::log10(std::max(squares, 1e-9) / double(3 * gl.texels().size()));
        qInfo("PSNR: %.1f dB", decibels);
        QVERIFY(decibels >= 35);
    }
};

const bool realHeadSuite = addSuite<RealHeadTest>(Data::Real);

} // namespace furrow::test

#include "real_head_test.moc"
