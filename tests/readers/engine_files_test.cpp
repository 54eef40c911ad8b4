// Unity, Unreal and Godot are not run. This checks what can be checked without them.
#include "model/authoring/look/scattering_profile.h"
#include "model/base/files/file_access.h"
#include "model/export/content/description.h"
#include "tests/readers/readers.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QRegularExpression>

namespace furrow::test {

class EngineFilesTest : public QObject {
    Q_OBJECT

    Character m_toy = wrinkledToy();
    const QString m_name = safeFileName(awkwardName);

    void exportFor(const Scratch& scratch, const QString& target) const {
        exportModel(m_toy, scratch.path(), "wrinkle_size=64 target=" + target, awkwardName);
        runScript("check_description.py", {scratch.filePath(m_name + descriptionSuffix)});
    }

    static QStringList captures(const QString& pattern, const QString& text) {
        QStringList found;
        for (const QRegularExpressionMatch& match : QRegularExpression(pattern).globalMatch(text)) {
            found.append(match.captured(1));
        }
        return found;
    }

private Q_SLOTS:
    void initTestCase() {
        m_toy.zones[0].name = m_toy.parts[0].name = m_toy.layers[0].name = awkwardName;
    }

    void unitysShadersCompileAndItsScriptsParse() {
        const Scratch scratch;
        exportFor(scratch, "unity");
        for (const QString& script : scratch.files().filter(QRegularExpression("\\.cs$"))) {
            outputOf("mcs", {"--parse", scratch.filePath(script)});
        }
        // The two things that the composite takes from Unity's own include.
        scratch.write(
            "UnityCG.cginc",
            QByteArray("struct v2f_img { float4 pos : SV_POSITION; float2 uv : TEXCOORD0; };\n"
                       "float3 UnpackNormal(float4 packed) { return packed.xyz * 2 - 1; }\n"));
        const QString shader = readFile(scratch.filePath("FurrowComposite.shader"));
        const QString code = scratch.write(
            "composite.hlsl", captures("(?s)HLSLINCLUDE(.*?)ENDHLSL", shader).at(0).toUtf8());
        const QStringList entries = captures("#pragma fragment (\\w+)", shader);
        QCOMPARE(entries.size(), 2);
        for (const QString& entry : entries) {
            outputOf("glslangValidator",
                     {"-D", "-V", "-S", "frag", "-e", entry, "--auto-map-bindings", "-o",
                      scratch.filePath("out.spv"), code});
        }
    }

    void unitysProfileHasItsDocumentedForm() {
        const Scratch scratch;
        exportFor(scratch, "unity");
        const JsonValue asset =
            runScript("read_unity_asset.py", {scratch.filePath("SkinProfile.asset")});
        QCOMPARE(asset["header"].text(), "--- !u!114 &11400000");
        QCOMPARE(asset["m_Script"]["guid"].text(), "b2686e09ec7aef44bad2843e4416f057");
        const JsonValue profile = asset["profile"];
        for (const char* field :
             {"transmissionTint", "texturingMode", "transmissionMode", "thicknessRemap",
              "worldScale", "ior", "smoothnessMultipliers", "lobeMix"}) {
            QVERIFY2(profile.has(field), field);
        }
        QVERIFY(profile["diffuseShadingPower"].number() > 0);
        CHECK_NEAR(profile["scatteringDistance"]["g"].number() *
                       profile["scatteringDistanceMultiplier"].number(),
                   burleyDistance(scatteringProfile(m_toy.settings)).y(), 1e-3);
    }

    void unrealsScriptBuildsAMaterialThatAddsTheSlopes() {
        const Scratch scratch;
        exportFor(scratch, "unreal");
        const JsonValue built =
            runScript("run_unreal_script.py", {scratch.filePath("furrow_import.py")});
        const JsonValue description =
            JsonValue::parse(readFile(scratch.filePath(m_name + descriptionSuffix)));
        const QByteArray model = readFile(scratch.filePath(description["model"].text()));
        for (const JsonValue& zone : description["zones"].items()) {
            QVERIFY(textsOf(built["parameters"]).contains(zone["parameter"].text()));
            QVERIFY(model.contains("d|" + zone["parameter"].text().toUtf8()));
        }
        // Every texel is 0.6 there, and only the first zone is on.
        const float scale =
            description["layers"].items().at(0)["slopes"].items().at(0)["scale"].number();
        CHECK_NEAR(built["added_slope"].number(), 0.6 * (0.6 * 255 - 128) / 127 * scale, 1e-4);
        QCOMPARE(built["materials"].number(), float(description["materials"].items().size()));
    }

    void godotsSceneNamesItsFilesAndItsScriptSetsEveryUniform() {
        const Scratch scratch;
        exportFor(scratch, "godot");
        const QString scene = readFile(scratch.filePath(m_name + ".tscn"));
        const QStringList paths =
            captures("\\[ext_resource type=\"\\w+\" path=\"([^\"\\\\]+)\" id=\"\\d+\"\\]", scene);
        QCOMPARE(paths.size(), scene.count("ExtResource("));
        QCOMPARE(captures("load_steps=(\\d+)", scene).at(0).toInt(), paths.size() + 1);
        for (const QString& path : paths) {
            QVERIFY2(QFileInfo::exists(scratch.filePath(path)), qPrintable(path));
            QVERIFY(
                !path.endsWith(".png") ||
                readFile(scratch.filePath(path + ".import")).contains("fix_alpha_border=false"));
        }
        const QString shader = readFile(scratch.filePath("furrow_skin.gdshader"));
        const QString script = readFile(scratch.filePath("furrow_sheet.gd"));
        for (const QString& uniform : captures("\nuniform \\w+ (\\w+)", shader)) {
            // Some names are put together from a kind and an ending.
            QVERIFY2(script.contains('"' + uniform + '"') ||
                         script.contains("+ \"_" + uniform.section('_', -1) + '"'),
                     qPrintable(uniform));
        }
        QVERIFY(!shader.contains("ALPHA ="));
    }
};

const bool engineFilesSuite = addSuite<EngineFilesTest>();

} // namespace furrow::test

#include "engine_files_test.moc"
