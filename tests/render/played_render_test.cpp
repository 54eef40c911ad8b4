#include "model/capture/pca/character_colour.h"
#include "tests/render/render_fixture.h"
#include "tests/support/played.h"
#include "tests/support/suite.h"

namespace furrow::test {

class PlayedRenderTest : public QObject {
    Q_OBJECT

    static constexpr int side = 96;

    /// Each texel covers one pixel, and the blocks have different numbers of components.
    static Scene playingPlane() {
        const CompressedColour colour = compressFrames(
            shiftingFrames({side, side}, 12, 14),
            {.components = 5, .regions = {{{0.4, 0.4, 0.1, 0.5}, 14}, {{0.8, 0, 0.1, 0.1}, 1}}});
        Scene scene = plainScene(planeCharacter(), 100, "camera.antialiasing=0");
        scene.character.colour.basis = Shared(colour.basis);
        scene.character.pose.colour = colourWeightsAt(colour.weights[0], 4.5F);
        return scene;
    }

private Q_SLOTS:
    void theShaderIsWithinOneStepOfTheCpu() {
        Scene scene = playingPlane();
        scene.view = DebugView::Albedo;
        const Raster<QVector3D> levels =
            decodeLevels(*scene.character.colour.basis, scene.character.pose.colour);
        for (const Backend backend : {Backend::OpenGl, Backend::Vulkan}) {
            const Picture drawn = RenderFixture(backend).linear(scene, side, 1);
            float worst = 0;
            for (std::size_t at = 0; at < 3 * drawn.texels().size(); ++at) {
                worst = std::max(
                    worst, std::abs(255 * srgbFromLinear(drawn.texels()[at / 3][int(at % 3)]) -
                                    levels.texels()[at / 3][int(at % 3)]));
            }
            qInfo("The shader is within %.2f steps.", worst);
            CHECK_BELOW(worst, 1);
        }
    }

    void itIsLitAndScatteredAsAnAlbedoMapIs() {
        const Scene played = with(playingPlane(), "light1.azimuth=50");
        Scene mapped = with(played, "colour.enabled=0");
        RenderFixture fixture;
        const QImage picture = fixture.image(played, {{side, side}, 1});
        QVERIFY(meanDifference(fixture.image(mapped, {{side, side}, 1}), picture) > 0.05);
        mapped.character.parts[0].textures[std::size_t(MapKind::Albedo)] =
            textureOf(decodeFrame(*played.character.colour.basis, played.character.pose.colour));
        CHECK_BELOW(meanDifference(fixture.image(mapped, {{side, side}, 1}), picture), 0.003);
    }
};

const bool playedRenderSuite = addSuite<PlayedRenderTest>();

} // namespace furrow::test

#include "played_render_test.moc"
