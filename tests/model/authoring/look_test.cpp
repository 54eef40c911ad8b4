#include "model/authoring/look/lights.h"
#include "model/authoring/look/occlusion_bake.h"
#include "model/authoring/look/prefiltered_probe.h"
#include "model/authoring/look/presets.h"
#include "model/authoring/look/scattering_profile.h"
#include "model/authoring/relief/detail_map.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/base/settings/setting_text.h"
#include "model/character/json/settings_json.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

namespace furrow::test {

class LookTest : public QObject {
    Q_OBJECT

    static BakedVertex bakedNear(const Character& character, QVector3D point) {
        const std::vector<SurfaceVertex>& vertices = character.surface->vertices();
        const auto nearest = std::ranges::min_element(vertices, {}, [&](const SurfaceVertex& v) {
            return length(character.mesh().positions[v.source] - point);
        });
        return bakeOcclusion(character, noProgress())[nearest - vertices.begin()];
    }

private Q_SLOTS:
    void theKernelSumsToOneInEachChannel() {
        for (const Preset& preset : builtInPresets()) {
            Character character;
            applyPreset(character, preset);
            for (const int bands : {1, 3, 7}) {
                Colour sum;
                for (const KernelBand& band :
                     scatteringKernel(scatteringProfile(character.settings), bands)) {
                    QVERIFY(band.weight.x() >= 0 && band.weight.y() >= 0 && band.weight.z() >= 0);
                    sum += 2 * band.weight;
                }
                CHECK_NEAR(length(sum - Colour(1, 1, 1)), 0, 1e-5);
            }
        }
    }

    void theEdgeIsTheIntegralOfTheProfile() {
        Settings settings;
        settings.set(setting::scatteringProfile, ProfileKind::SixGaussian);
        const ScatteringProfile profile = scatteringProfile(settings);
        constexpr float shadowDepth = 0.6F;
        constexpr float step = 0.002F;
        Colour sum; // over rings, of which only an arc is lit
        for (int ring = 0; ring < 8000; ++ring) {
            const float radius = shadowDepth + step * (float(ring) + 0.5F);
            sum += profileAt(profile, radius) * 2 * std::acos(shadowDepth / radius) * radius * step;
        }
        CHECK_NEAR(length(sum - edgeResponse(profile, -shadowDepth)), 0, 1e-3);
    }

    void temperaturesRunFromRedToBlue() {
        CHECK_NEAR(length(blackBodyColour(6500) - Colour(1, 1, 1)), 0, 1e-4);
        // Illuminant A, at 2856 K, is (1.845, 0.826, 0.233) in linear sRGB.
        CHECK_NEAR(length(blackBodyColour(2856) - Colour(1.845F, 0.826F, 0.233F)), 0, 0.09);
        QVERIFY(blackBodyColour(12000).z() > blackBodyColour(12000).x());
    }

    void aHalfLitSkyHasTheKnownIrradiance() {
        Panorama sky({128, 64});
        const QVector3D axis = unit({1, 2, -1});
        for (int i = 0; i < 128 * 64; ++i) {
            sky.at(i % 128, i / 128) =
                Colour(5, 5, 5) *
                (dot(panoramaDirection(sky.size(), i % 128, i / 128), axis) > 0 ? 1.0F : 0.0F);
        }
        const PrefilteredProbe probe = prefilter(sky);
        for (const QVector3D normal :
             {axis, -axis, QVector3D(1, 0, 0), QVector3D(0, -1, 0), unit({1, 1, 1})}) {
            CHECK_NEAR(probe.irradianceAt(normal).y(), 1 + dot(normal, axis), 0.02);
        }
        for (int level = 0; level < PrefilteredProbe::levelCount; ++level) {
            CHECK_NEAR(probe.reflectionAt(axis, level).x(), 2, 0.03);
            CHECK_NEAR(probe.reflectionAt(-axis, level).x(), 0, 0.03);
        }
    }

    void mipLevelsTurnSlopeIntoVariance() {
        SlopeMap stripes({16, 8});
        for (int i = 0; i < 16 * 8; ++i) {
            stripes.texels()[i] = {i % 2 == 0 ? 0.5F : -0.1F, 0};
        }
        const DetailMap map = makeDetailMap(stripes);
        QCOMPARE(map.levels.size(), 5U);
        QCOMPARE(imageValues(map.levels.front()).at(0, 0).z(), 0.0F);
        const QVector4D top = imageValues(map.levels.back()).at(0, 0);
        CHECK_NEAR((top.x() * 255 - 128) / 127 * map.scale, 0.2, 0.005);
        CHECK_NEAR(top.z() * map.scale, 0.3, 0.005);
    }

    void pitsAreCavitiesAndBumpsAreNot() {
        Raster<float> heights({32, 32});
        heights.at(8, 8) = -3;
        heights.at(24, 24) = 3;
        const SlopeMap slopes = slopesOfHeights(heights);
        QVERIFY(slopes.at(25, 24).x() > 0 && slopes.at(24, 23).y() > 0); // they lean off a bump
        const Raster<QVector4D> top = imageValues(makeDetailMap(slopes).levels.front());
        QCOMPARE(top.at(8, 8).w(), 0.0F);
        QCOMPARE(top.at(24, 24).w(), 1.0F);
    }

    void aBallOverheadHidesItsKnownShareOfTheSky() {
        Mesh mesh = planeCharacter(50).mesh();
        addBall(mesh, {0, 0, 30}, {20, 20, 20});
        const Character character = characterOf(mesh);
        CHECK_NEAR(bakedNear(character, {}).ambientOcclusion, 1 - square(20.0F / 30), 0.03);
        QVERIFY(bakedNear(character, {16, 0, 0}).bentNormal.x() > 0.1F);
    }

    void thicknessIsTheWayThrough() {
        Mesh mesh = planeCharacter(4).mesh();
        addPlane(mesh, {50, -50, -5}, {-100, 0, 0}, {0, 100, 0});
        CHECK_NEAR(bakedNear(characterOf(mesh), {}).thickness, 5.4, 0.3);
    }

    void whatAShapeUncoversIsBakedOpen() {
        Mesh mesh = planeCharacter(4).mesh();
        addPlane(mesh, {-90, -90, 1}, {180, 0, 0}, {0, 180, 0});
        Character character = characterOf(mesh);
        CHECK_BELOW(bakedNear(character, {}).ambientOcclusion, 0.05);
        const QVector3D away(5000, 0, 0);
        character.shapes = {
            {"open", Shared(ShapeOffsets{{25, away}, {26, away}, {27, away}, {28, away}})}};
        CHECK_NEAR(bakedNear(character, {}).ambientOcclusion, 1, 0.01);
    }

    void everySettingReadsWhatItWrites() {
        QStringList keys;
        for (const SettingSpec& spec : allSettings()) {
            QVERIFY2(parseSetting(spec, formatSetting(spec, spec.fallback)) == spec.fallback,
                     qPrintable(spec.key));
            CHECK_SAYS(failureOf([&] { parseSetting(spec, "1e9"); }), describeValues(spec));
            keys.append(spec.key);
        }
        QCOMPARE(keys.removeDuplicates(), 0);
        CHECK_SAYS(failureOf([] { settingNamed("skin.glos"); }), "nearest are: skin.gloss");
    }

    void theManualListsEverySetting() {
        QVERIFY2(decodeText(readFile(FURROW_SOURCE_DIR "/docs/settings.md"))
                     .endsWith(settingsTable().toUtf8()),
                 "Renew the table in docs/settings.md with: furrow set --list --markdown");
    }

    void presetsSaveAndLoadTheirOwnKindOnly() {
        Character tuned;
        applyPreset(tuned, findPreset("back-lit"));
        applyPreset(tuned, findPreset("DARK"));
        const Scratch scratch;
        const Preset saved = capturePreset(tuned, PresetKind::Skin, "Mine & \"yours\"");
        writePreset(saved, scratch.filePath("a.furrow-preset"));
        QVERIFY(findPreset(scratch.filePath("a.furrow-preset")) == saved);
        Character other;
        applyPreset(other, saved);
        QCOMPARE(other.settings[setting::skinTone], tuned.settings[setting::skinTone]);
        QVERIFY(activeLights(other.settings) == activeLights({}));
    }
};

const bool lookSuite = addSuite<LookTest>();

} // namespace furrow::test

#include "look_test.moc"
