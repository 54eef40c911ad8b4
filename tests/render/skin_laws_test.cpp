#include "model/authoring/look/scattering_profile.h"
#include "model/base/core/random.h"
#include "model/character/surface/material.h"
#include "tests/render/render_fixture.h"

#include <QFloat16>

namespace furrow::test {

class SkinLawsTest : public QObject {
    Q_OBJECT

    RenderFixture m_fixture;
    const QString m_diffuseOnly = "specular.enabled=0 transmittance.enabled=0 ";

    static Character ball(int rings = 32) {
        Mesh mesh;
        addBall(mesh, {}, {40, 40, 40}, {0, 0, 1, 1}, rings);
        return characterOf(mesh);
    }

    /// Light from 45 degrees to the right puts the edge of a roof's shadow at x = 0.
    Scene shadowEdge(float span, float roofHeight, const QString& changes) const {
        Mesh mesh = planeCharacter().mesh();
        addPlane(mesh, {roofHeight, -50, roofHeight}, {50, 0, 0}, {0, 100, 0});
        return plainScene(characterOf(mesh), span,
                          m_diffuseOnly + "light1.azimuth=45 light1.intensity=1.41421 " + changes);
    }

    static std::vector<Colour> columns(const Picture& picture) {
        std::vector<Colour> means;
        means.reserve(picture.width());
        for (int x = 0; x < picture.width(); ++x) {
            means.push_back(meanOf(picture, {x, 0, 1, picture.height()}));
        }
        return means;
    }

private Q_SLOTS:
    void whiteReflectsLambertsCosine() {
        for (const int degrees : {0, 40, 75}) {
            const Scene scene = plainScene(planeCharacter(), 60,
                                           m_diffuseOnly + phrase("light1.elevation=%1", degrees));
            CHECK_NEAR(meanOf(m_fixture.linear(scene)).y(), std::cos(float(degrees) * pi / 180),
                       0.005);
        }
    }

    void albedoIsDecodedFromSrgb() {
        Character plane = planeCharacter();
        plane.parts[0].texture(MapKind::Albedo) =
            textureOf(imageOf({2, 2}, [](int, int) { return QColor(200, 128, 60); }));
        CHECK_NEAR(length(meanOf(m_fixture.linear(plainScene(plane, 60, m_diffuseOnly))) -
                          toLinear(QColor(200, 128, 60))),
                   0, 0.008);
    }

    void evenlyLitSkinIsUnchangedByScattering() {
        for (const char* variant : {"", "scattering.profile=six_gaussian",
                                    "scattering.texturing=around", "scattering.far_radius=10"}) {
            Scene scene = plainScene(planeCharacter(), 130,
                                     m_diffuseOnly + variant); // with its edges in view
            scene.character.parts[0].colour = {0.6F, 0.4F, 0.3F};
            scene.camera.orbit(30, 20);
            const Picture scattered = m_fixture.linear(scene);
            const Picture plain = m_fixture.linear(with(scene, "scattering.enabled=0"));
            for (std::size_t i = 0; i < plain.texels().size(); ++i) {
                CHECK_BELOW((scattered.texels()[i] - plain.texels()[i]).length(), 0.004);
            }
        }
    }

    void aShadowEdgeMatchesTheProfileInMillimetres_data() {
        QTest::addColumn<float>("span");
        QTest::addColumn<QString>("changes");
        QTest::newRow("near") << 16.0F << "";
        QTest::newRow("no jitter") << 16.0F << "scattering.jitter=0";
        QTest::newRow("three times as far") << 48.0F << "";
        QTest::newRow("measured, near") << 16.0F << "scattering.profile=six_gaussian";
        QTest::newRow("measured, far") << 48.0F << "scattering.profile=six_gaussian";
    }
    void aShadowEdgeMatchesTheProfileInMillimetres() {
        QFETCH(const float, span);
        QFETCH(const QString, changes);
        constexpr int side = 192;
        const Scene scene = shadowEdge(span, 30, changes);
        const std::vector<Colour> arriving =
            columns(m_fixture.linear(with(scene, "scattering.enabled=0"), side, 8));
        const std::vector<Colour> leaving = columns(m_fixture.linear(scene, side, 8));
        QVERIFY(arriving.front().x() > 0.99F && arriving.back().x() < 0.01F);
        // The light that arrives is a sum of small steps, each of which spreads as an edge does.
        const ScatteringProfile profile = scatteringProfile(scene.character.settings);
        float worst = 0;
        for (int x = 0; x < side; ++x) {
            Colour expected;
            for (int step = 1; step < side; ++step) {
                expected += (arriving[step - 1] - arriving[step]) *
                            edgeResponse(profile, (float(step - x) - 0.5F) * span / side);
            }
            for (int channel = 0; channel < 3; ++channel) {
                worst = std::max(worst, std::abs(leaving[x][channel] - expected[channel]));
            }
        }
        qInfo("Largest error: %.4f of the lit level", worst);
        CHECK_BELOW(worst, 0.025);
    }

    /// Too few taps would show as steps in the light that runs into a shadow.
    void strongScatteringLeavesNoBands() {
        const std::vector<Colour> light =
            columns(m_fixture.linear(shadowEdge(24, 30, "scattering.far_radius=8"), 192, 8));
        QVERIFY(light[130].x() > 0.03F);
        for (int x = 112; x < 170; ++x) {
            CHECK_NEAR(light[x].x(), (light[x - 3].x() + light[x + 3].x()) / 2, 0.004);
        }
    }

    void nothingBleedsAcrossTheSilhouette() {
        Mesh mesh = ball().mesh();
        addPlane(mesh, {0, -60, -45}, {60, 0, 0}, {0, 120, 0}, {0, 0, 1, 1}, 1,
                 1); // bright skin behind
        Character character =
            characterOf(mesh, {{"Front", PartRole::Skin, 0, true, {0.5F, 0.5F, 0.5F}},
                               {"Behind", PartRole::Skin, 0, true, {1, 1, 1}}});
        const QString strong =
            m_diffuseOnly + "scattering.far_radius=8 camera.antialiasing=0 lighting.shadows=0 ";
        const Picture together =
            m_fixture.linear(plainScene(character, 100, strong + "environment.backdrop=1,1,1"), 96);
        character.parts[1].visible = false;
        const Picture alone = m_fixture.linear(plainScene(character, 100, strong), 96);
        for (int i = 0; i < 96 * 96; ++i) {
            const float radius =
                std::hypot(texelCentre(i % 96, 96) - 0.5F, texelCentre(i / 96, 96) - 0.5F) * 100;
            if (radius < 39.8F) {
                CHECK_NEAR(together.texels()[i].x(), alone.texels()[i].x(), 0.002);
            } else if (radius > 40.2F) {
                CHECK_NEAR(together.texels()[i].x(), 1, 0.004);
                QCOMPARE(alone.texels()[i].x(), 0.0F);
            }
        }
    }

    void specularNeverGainsEnergyInAWhiteFurnace() {
        for (const char* model : {"two_lobe", "kelemen"}) {
            for (const float gloss : {0.0F, 0.2F, 0.337F, 0.6F, 1.0F}) {
                const Scene furnace =
                    plainScene(ball(), 90,
                               phrase("light1.enabled=0 environment.enabled=1 "
                                      "transmittance.enabled=0 scattering.enabled=0 "
                                      "specular.strength=3 specular.model=%1 skin.gloss=%2",
                                      model, gloss));
                const Picture picture = m_fixture.linear(furnace, 64, 1);
                CHECK_BELOW(std::ranges::max(picture.texels(), {}, &QVector4D::y).y(), 1.005);
                CHECK_NEAR(picture.at(32, 32).y(), 1, 0.01);
            }
        }
    }

    /// The furnace above leans on this table, which integrates the very terms that lights use.
    void noLobeReflectsMoreThanArrives() {
        Device& device = m_fixture.device();
        JobQueue jobs(JobQueue::Mode::Waiting);
        GpuCharacter character(device, jobs);
        Lighting lighting(device, jobs);
        const Scene scene = plainScene(planeCharacter(), 100);
        device.offscreenFrame([&](QRhiCommandBuffer& commands) {
            character.update(scene);
            lighting.record(commands, scene, character, 16);
        });
        const QImage table = readBack(device, lighting.brdfTable());
        Picture terms(table.size());
        qFloatFromFloat16(reinterpret_cast<float*>(terms.texels().data()),
                          reinterpret_cast<const qfloat16*>(table.constBits()),
                          table.sizeInBytes() / 2);
        for (const QVector4D texel : terms.texels()) {
            CHECK_BELOW(std::max(texel.x() + texel.y(), texel.z() + texel.w()), 1.005);
        }
        CHECK_NEAR(terms.at(31, 0).x(), 1, 0.01); // a mirror, head-on
    }

    /// A shiny ball sends what it reflects evenly in all directions, so its disc has a mean
    /// brightness of a quarter of its reflectance.
    void aHighlightCarriesTheKnownEnergy() {
        for (const char* model : {"two_lobe", "kelemen"}) {
            Scene scene =
                plainScene(ball(48), 100, phrase("skin.gloss=0.55 specular.model=%1", model));
            scene.view = DebugView::Specular;
            const float overDisc =
                meanOf(m_fixture.linear(scene, 256, 4)).y() * square(100) / (pi * square(40));
            CHECK_NEAR(overDisc / (materialsOf(scene.character)[0].reflectance() / 4), 1, 0.06);
        }
    }

    void bumpySkinIsAsShinyFromAfarAsFromNear() {
        Character plane = planeCharacter();
        plane.parts[0].texture(MapKind::Normal) = textureOf(imageOf({256, 256}, [](int x, int y) {
            return QColor::fromRgbF(0.5F + 0.2F * (hashToUnit(x / 2 + y / 2 * 999) - 0.5F),
                                    0.5F + 0.2F * (hashToUnit(x / 2 * 777 + y / 2) - 0.5F), 0.995F);
        }));
        Scene scene =
            plainScene(plane, 90, "skin.gloss=0.55 specular.second_lobe=0 specular.cavity=0");
        scene.view = DebugView::Specular;
        const float near = meanOf(m_fixture.linear(scene, 600, 1)).y();
        CHECK_NEAR(meanOf(m_fixture.linear(scene, 16, 1)).y() / near, 1, 0.25);
        QVERIFY(meanOf(m_fixture.linear(with(scene, "specular.antialiasing=0"), 16, 1)).y() >
                2 * near);
    }

    void aThinSlabTransmitsMoreThanAThickOne() {
        for (const char* light : {"light1.azimuth=180", "light1.enabled=0 environment.enabled=1"}) {
            std::vector<float> reds;
            for (const float thickness : {4.0F, 8.0F, 30.0F}) {
                Mesh mesh = planeCharacter(8).mesh();
                addPlane(mesh, {50, -50, -thickness}, {-100, 0, 0}, {0, 100, 0}, {0, 0, 1, 1}, 8);
                Scene scene = plainScene(characterOf(mesh), 30, light);
                scene.view = DebugView::Transmittance;
                const Colour through = meanOf(m_fixture.linear(scene, 32));
                QVERIFY(through.x() >= through.y());
                reds.push_back(through.x());
            }
            QVERIFY(reds[0] > 1.5F * reds[1] && reds[1] > 0.05F && reds[2] < 0.001F);
        }
    }

    void penumbrasWidenWithTheGapAndTheLight() {
        const auto width = [&](float roofHeight, int lightSize) {
            const auto profile = columns(m_fixture.linear(
                shadowEdge(36, roofHeight,
                           phrase("scattering.enabled=0 light1.size=%1", lightSize)),
                144, 8));
            return float(std::ranges::count_if(
                       profile, [](Colour c) { return c.y() > 0.1F && c.y() < 0.9F; })) /
                   4;
        };
        // A disc's light goes from 10% to 90% over 0.687 of its width; both the gap and the
        // spread along the floor are longer by the root of two.
        CHECK_NEAR(width(40, 10) / (0.687F * 40 * 2 * 0.175F), 1, 0.3);
        CHECK_NEAR(width(40, 10) / width(20, 10), 2, 0.4);
        CHECK_NEAR(width(40, 10) / width(40, 5), 2, 0.4);
    }

    void aBallHasNoShadowAcne() {
        for (const char* size : {"0.5", "20"}) {
            const Scene scene = plainScene(
                ball(), 90,
                m_diffuseOnly +
                    "scattering.enabled=0 light1.azimuth=60 light1.elevation=25 light1.size=" +
                    size);
            const Picture shadowed = m_fixture.linear(scene, 128);
            const Picture bare = m_fixture.linear(with(scene, "lighting.shadows=0"), 128);
            for (std::size_t i = 0; i < bare.texels().size(); ++i) {
                CHECK_BELOW(bare.texels()[i].y() - shadowed.texels()[i].y(),
                            bare.texels()[i].y() > 0.15F ? 0.01 : 0.06);
            }
        }
    }
};

const bool skinLawsSuite = addSuite<SkinLawsTest>();

} // namespace furrow::test

#include "skin_laws_test.moc"
