#include "model/authoring/sample/sample_character.h"
#include "model/base/settings/setting_text.h"
#include "tests/render/render_fixture.h"
#include "tests/support/wrinkled.h"

#include <QDirIterator>

namespace furrow::test {

class SettingsTest : public QObject {
    Q_OBJECT

    RenderFixture m_fixture;
    static constexpr StillOptions small{{128, 128}, 1};

    /// Every other value of a switch or a choice, and one well away from a number or a colour.
    static std::vector<SettingValue> otherValues(const SettingSpec& spec, const SettingValue& now) {
        if (const auto* on = std::get_if<bool>(&now)) {
            return {!*on};
        }
        if (const auto* number = std::get_if<float>(&now)) {
            const float middle = (spec.range.minimum + spec.range.maximum) / 2;
            return {mix(*number, *number > middle ? spec.range.minimum : spec.range.maximum, 0.6F)};
        }
        if (std::holds_alternative<Colour>(now)) {
            return {Colour(0.1F, 0.9F, 0.5F)};
        }
        std::vector<SettingValue> choices;
        for (int index = 1; index < std::ssize(spec.options); ++index) {
            choices.emplace_back(Choice{index});
        }
        return choices;
    }

    /// Everything is on, so that no setting is hidden by another.
    static Scene busyScene() {
        Scene scene{toyCharacter(), {{25, 10, 0}, 25, 5, 170}};
        scene.character.pose.weights["Wonder"_id] = 1;
        return with(scene, "light3.enabled=1 light4.enabled=1 light5.enabled=1 focus.enabled=1 "
                           "focus.f_stop=5.6 skin.tone_amount=0.5 "
                           "environment.intensity=0.5 camera.exposure=-0.5");
    }

    void checkSettings(const Scene& scene,
                       const std::function<bool(const QString& group)>& isChosen) {
        const QImage usual = m_fixture.image(scene, small);
        QCOMPARE(m_fixture.image(scene, small), usual); // so that any difference is the setting's
        for (const SettingSpec& spec : allSettings()) {
            for (const SettingValue& value :
                 otherValues(spec, scene.character.settings.value(spec))) {
                Scene changed = scene;
                changed.character.settings.setValue(spec, value);
                const double difference =
                    isChosen(spec.group()) ? meanDifference(m_fixture.image(changed, small), usual)
                                           : 1;
                QVERIFY2(difference > 1e-5,
                         qPrintable(phrase("%1=%2 changes it by %3", spec.key,
                                           formatSetting(spec, value), difference)));
            }
        }
    }

private Q_SLOTS:
    void everySettingChangesThePicture() {
        const QStringList aroundTheEye{"gaze", "iris", "sclera", "eyes", "hair"};
        checkSettings(busyScene(), [&](const QString& group) {
            // Those of the solvers and the export act only when these run, and their suites have
            // them.
            return !aroundTheEye.contains(group) &&
                   !QStringList{"mouth",   "wrinkles",   "auto_wrinkle", "rig",   "stress",
                                "markers", "projection", "colour",       "export"}
                        .contains(group);
        });
        Scene wrinkled = with(
            busyScene(), "wrinkles.displace=1 wrinkles.edge_length=2 wrinkles.fade_distance=0.7");
        wrinkled.character.layers[0].creases = wrinkledToy().layers[1].creases;
        checkSettings(wrinkled, [](const QString& group) { return group == "wrinkles"; });
        Scene sample{sampleCharacter()};
        sample.character.pose.weights = {{"jawOpen"_id, 1}, {"eyeLookUpRight"_id, 0.2F}};
        sample.camera = cameraFor(sample.character, Viewpoint::Eye);
        checkSettings(sample, [&](const QString& group) { return aroundTheEye.contains(group); });
        sample.camera = {{0, -80, 80}, 0, 0, 60};
        checkSettings(sample, [](const QString& group) { return group == "mouth"; });
    }

    void everyDebugViewIsItsOwnPicture() {
        Scene scene = busyScene();
        std::vector<QImage> seen;
        for (const auto& view : debugViews) {
            scene.view = view.value;
            const QImage picture = m_fixture.image(scene, small);
            for (const QImage& other : seen) {
                QVERIFY2(meanDifference(picture, other) > 5e-4, view.key);
            }
            seen.push_back(picture);
        }
    }

    void vulkanAgreesWithOpenGl() {
        const Scene scene = with(busyScene(), "environment.visible=1");
        CHECK_BELOW(meanDifference(RenderFixture(Backend::Vulkan).image(scene, {{128, 96}, 4}),
                                   m_fixture.image(scene, {{128, 96}, 4})),
                    0.002);
    }

    void everyShaderBuildsToHlsl() {
        int count = 0;
        for (QDirIterator files(":/shaders"); files.hasNext(); ++count) {
            const QString name = files.nextFileInfo().completeBaseName();
            const QByteArray hlsl = m_fixture.device()
                                        .shader(name)
                                        .shader({QShader::HlslShader, QShaderVersion(50)})
                                        .shader();
            QVERIFY2(hlsl.contains("main("), qPrintable(name));
        }
        QVERIFY(
            count >=
            QDir(FURROW_SOURCE_DIR "/resources/shaders").entryList({"*.vert", "*.frag"}).size());
    }
};

const bool settingsSuite = addSuite<SettingsTest>();

} // namespace furrow::test

#include "settings_test.moc"
