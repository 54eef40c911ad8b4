#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/character/stored/catalogue.h"
#include "model/project/storage/project_file.h"
#include "tests/app/program.h"
#include "tests/support/suite.h"
#include "tests/support/wrinkled.h"

#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>

namespace furrow::test {

/// Runs the shipped program, with no display.
class CommandLineTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    Run run(const QString& line, const QString& searchPath = {}) const {
        return runProgram(m_scratch.path(), line, searchPath);
    }

private Q_SLOTS:
    void initTestCase() {
        saveProject(toyCharacter(), m_scratch.filePath("toy.furrow"), noProgress());
    }

    void fromShapesToAWrinkledPerformance() {
        Character plane = planeCharacter(20);
        plane.shapes = {squeezeShape(plane, "browInnerUp", {}, 25, {0, 1, 0}, 0.15F)};
        saveProject(plane, m_scratch.filePath("plane.furrow"), noProgress());
        QCOMPARE(run("auto-wrinkle plane.furrow --age 200").status, 2);
        CHECK_SAYS(run("auto-wrinkle plane.furrow --age 60").output, "Creases 1: ");
        QCOMPARE(openProject(m_scratch.filePath("plane.furrow"), noProgress())
                     .settings[setting::autoWrinkleAge],
                 60.0F);

        m_scratch.write(
            "take.csv",
            QByteArray("Timecode,BrowInnerUp,JawOpen\n01:00:00:00,0,1\n01:00:00:30,0.5,1\n"));
        const JsonValue info = JsonValue::parse(run("info take.csv --json").output.toUtf8());
        QCOMPARE(info["frames"].number(), 2.0F);
        QCOMPARE(info["seconds"].number(), 0.5F);
        QCOMPARE(info["channels"]["BrowInnerUp"].number(), 0.25F);
        CHECK_SAYS(run("set plane.furrow --take take.csv").remarks, "JawOpen");
        const Run frames =
            run("render plane.furrow --clip take -o frames/a.png --size 32x32 --fps 4 --samples 1");
        QCOMPARE(frames.output.count("frames/a.000"), 3);
        QCOMPARE(run("render plane.furrow --take take.csv -o late.png --from 3").status, 1);
        QCOMPARE(run("render plane.furrow --side-by-side -o a.png").status, 2);
        QVERIFY(JsonValue::parse(run("bench brush plane.furrow --json").output.toUtf8())["texels"]
                    .number() > 1e5F);
    }

    void theSampleGivesTheTablesSums() {
        QCOMPARE(run("new sample.furrow --sample").status, 0);
        const Run info = run("info sample.furrow --pose Surprise=1 --pose Anger=1 --json");
        QCOMPARE(JsonValue::parse(info.output.toUtf8())["zones"].members().size(), 8U);
        QStringList inOrder;
        for (const auto& match :
             QRegularExpression("\": ([0-9.]+)").globalMatch(info.output.section("\"zones\"", 1))) {
            inOrder.append(match.captured(1));
        }
        QCOMPARE(inOrder.join(' '), "0.2 0.2 0 0 0.8 0.8 1 0");
    }

    void aMeshBecomesAProject() {
        m_scratch.writeObj("mesh/head.obj", toyCharacter().mesh(), 0.1F);
        m_scratch.writeObj("mesh/still.obj", toyCharacter().mesh(), 0.1F);
        m_scratch.write("skin.1001.png", ridgeMap(8, 1));
        const Run made =
            run("new made/a.furrow --mesh mesh/head.obj --shapes mesh --albedo skin.<UDIM>.png");
        CHECK_SAYS(made.output, "centimetres");
        CHECK_SAYS(made.remarks, "tile 1002");
        const JsonValue info = JsonValue::parse(run("info made/a.furrow --json").output.toUtf8());
        QCOMPARE(info["vertices"].number(), 880);
        QCOMPARE(info["triangles"].number(), 1600);
        CHECK_NEAR(info["size_mm"].vector().y(), 220, 0.1);
        QCOMPARE(info["shapes"].items().at(0).text(), "still");
        QVERIFY(info["bones"].items().empty() && info["expressions"].items().empty() &&
                info["zones"].members().empty());
        QCOMPARE(info["warnings"].items().size(), 1U);
        CHECK_SAYS(run("new made/b.furrow --mesh mesh/head.obj --units m").remarks, "--life-size");
    }

    void setChangesAllOrNothing() {
        QCOMPARE(run("set toy.furrow skin.gloss=0.5 skin.tint=#ff0000 --preset back-lit").status,
                 0);
        QCOMPARE(run("set toy.furrow skin.gloss=0.9 skin.tint=red").status, 1);
        const Settings settings =
            openProject(m_scratch.filePath("toy.furrow"), noProgress()).settings;
        QCOMPARE(settings[setting::skinGloss], 0.5F);
        QCOMPARE(settings[setting::skinTint], Colour(1, 0, 0));
        CHECK_SAYS(run("set toy.furrow --list").output, "skin.gloss=0.5 ");
        QCOMPARE(run("set --list").output.count('\n'), std::ssize(allSettings()));
    }

    void renderMakesItsOwnDisplay() {
        if (QStandardPaths::findExecutable("xvfb-run").isEmpty()) {
            QSKIP("xvfb-run is not installed");
        }
        const QString render =
            "render toy.furrow --size 80x60 --samples 1 --pose Wonder=1 --preset studio ";
        QCOMPARE(run(render + "-o on.png").status, 0);
        QCOMPARE(run(render + "-o off.png --set wrinkles.enabled=false").status, 0);
        const QImage on(m_scratch.filePath("on.png"));
        QCOMPARE(on.size(), QSize(80, 60));
        QVERIFY(on != QImage(m_scratch.filePath("off.png")));
        CHECK_SAYS(run(render + "-o none.png", "/nowhere").remarks, "xvfb-run is not installed");

        const JsonValue controller = JsonValue::parse(
            run("bench frame toy.furrow --size 64x64 --frames 1 --json").output.toUtf8());
        QVERIFY(controller["full_ms"].number() > 0 && controller["draft_ms"].number() > 0);
        QCOMPARE(controller["full_passes"].items().at(2)["name"].text(), "surface");
        const JsonValue eyes = JsonValue::parse(
            run("bench eyes toy.furrow --size 64x64 --frames 1 --json").output.toUtf8());
        QVERIFY(eyes["full_ms"].number() > 0 && eyes["added_share"].number() > -1);
    }

    void exportWritesAGlb() {
        QCOMPARE(run("export toy.furrow --target gltf -o out").status, 0);
        QVERIFY(readFile(m_scratch.filePath("out/toy.glb")).startsWith("glTF"));
    }

    void aDryRunListsWhatAnExportThenWrites() {
        const QString line =
            "export toy.furrow --target unreal --preset 96-kb --set export.mask_size=128 -o engine";
        const Run dry = run(line + " --dry-run");
        QVERIFY(dry.status == 0 && !QFileInfo::exists(m_scratch.filePath("engine")));
        CHECK_SAYS(dry.remarks, "compresses textures itself");
        QCOMPARE(run(line).output, dry.output);
        QCOMPARE(QDir(m_scratch.filePath("engine")).entryList(QDir::Files).size(),
                 dry.output.count('\n'));
        const JsonValue report = JsonValue::parse(run(line + " --json").output.toUtf8());
        QCOMPARE(report["files"].items().at(0)["name"].text(), "toy.fbx");
        QVERIFY(report["wrinkle_bytes"].number() > 0);
    }

    void failuresHaveTheirStatusAndLeaveNothing() {
        m_scratch.write("broken.obj", QByteArray("v 1 2\n"));
        const QStringList before = m_scratch.files();
        const std::vector<std::tuple<QString, int, QString>> cases{
            {"new x.furrow --mesh broken.obj", 1, "broken.obj: It is cut short"},
            {"info missing.furrow", 1, "missing.furrow: There is no such file"},
            {"info toy.furrow --pose wonder=1", 1, "nearest are: Wonder"},
            {"set toy.furrow skin.glos=1", 1, "skin.gloss"},
            {"export toy.furrow --target gltf -o broken.obj/out", 1, "cannot be made"},
            {"", 1, "no display"},
            {"rendr", 2, "nearest are: render"},
            {"new x.furrow", 2, "--sample"},
            {"new x.furrow --mesh broken.obj --units feet", 2, "--units"},
            {"info", 2, "missing"},
            {"info toy.furrow --pose Wonder=lots", 2, "NAME=WEIGHT"},
            {"info toy.furrow --colour", 2, "colour"},
            {"render toy.furrow", 2, "--output"},
            {"render toy.furrow -o a.gif", 2, ".png"},
            {"render toy.furrow -o a.png --size 12", 2, "--size"},
            {"export toy.furrow --target maya -o out", 2, "gltf"}};
        for (const auto& [line, status, remark] : cases) {
            const Run result = run(line);
            QVERIFY2(result.status == status && result.output.isEmpty(),
                     qPrintable(line + ": " + result.remarks));
            CHECK_SAYS(result.remarks, remark);
        }
        QCOMPARE(m_scratch.files(), before);
    }

    void aWantOfMemoryIsNotBlamedOnTheFile() {
#ifdef FURROW_SANITIZED
        QSKIP("A sanitizer reserves terabytes.");
#endif
        QImage huge(16000, 16000, QImage::Format_Grayscale8);
        huge.fill(0);
        const Scratch scratch;
        scratch.write("huge.png", huge);
        scratch.writeObj("a.obj", toyCharacter().mesh());
        QProcess program;
        program.setWorkingDirectory(scratch.path());
        program.start("prlimit", {"--data=250000000", FURROW_PROGRAM, "new", "a.furrow", "--mesh",
                                  "a.obj", "--albedo", "huge.png"});
        QVERIFY(program.waitForFinished());
        CHECK_SAYS(QString(program.readAllStandardError()), "not enough memory");
        QCOMPARE(program.exitCode(), 1);
        QCOMPARE(scratch.files().size(), 2);
    }

    void everyCommandHasHelp() {
        for (const QString command : {"new", "info", "set", "render", "export", "bench"}) {
            CHECK_SAYS(run("--help").output, "\n  " + command);
            const Run help = run(command + " --help");
            QVERIFY(help.status == 0 && help.output.startsWith("Usage: furrow " + command));
        }
    }
};

const bool commandLineSuite = addSuite<CommandLineTest>();

} // namespace furrow::test

#include "command_line_test.moc"
