#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/capture/pca/playable_file.h"
#include "model/capture/pca/texture_frames.h"
#include "model/project/storage/project_file.h"
#include "tests/app/program.h"
#include "tests/support/filmed.h"
#include "tests/support/played.h"
#include "tests/support/suite.h"

namespace furrow::test {

class CaptureCommandTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    const FrameSource m_frames = shiftingFrames({40, 33}, 12, 5);

    Run run(const QString& line) const { return runProgram(m_scratch.path(), line); }

private Q_SLOTS:
    void initTestCase() { writeFrames(m_scratch, "frames", m_frames, 0, 12); }

    void decodingGivesThePsnrThatEncodingReported() {
        const Run encoded = run("pca encode frames --components 4 -o a.fplay --json");
        QCOMPARE(encoded.status, 0);
        QCOMPARE(run("pca decode a.fplay -o decoded").status, 0);
        const FrameSource decoded = openTextureFrames(m_scratch.filePath("decoded"));
        QCOMPARE(decoded.count, 12);
        double sum = 0;
        for (int frame = 0; frame < 12; ++frame) {
            sum += meanSquareBetween(decoded.frame(frame), m_frames.frame(frame));
        }
        CHECK_NEAR(psnrOf(sum / 12), JsonValue::parse(encoded.output.toUtf8())["psnr"].number(),
                   0.01);
    }

    void badInputIsNamedAndWritesNothing() {
        QDir(m_scratch.path()).mkdir("empty");
        m_scratch.write("cut.fplay", encodePlayable({}).chopped(1));
        const QStringList before = m_scratch.files();
        CHECK_SAYS(run("pca encode empty --components 4 -o b.fplay").remarks, "empty: ");
        CHECK_SAYS(run("pca decode cut.fplay -o out").remarks, "cut.fplay: It is damaged");
        for (const QString wrong :
             {"encode frames", "encode frames --components 0", "squash frames",
              "encode frames --components 3 --region 1,2=3"}) {
            QCOMPARE(run("pca " + wrong + " -o b.fplay").status, 2);
        }
        QCOMPARE(m_scratch.files(), before);
        CHECK_SAYS(run("pca encode frames --components 80 -o b.fplay").remarks, "36 samples");
    }

    void markersThenTexturesThenOneFile() {
        saveProject(actorMesh(), m_scratch.filePath("actor.furrow"), noProgress());
        m_scratch.write("take.c3d", c3dOf(actorMarkers(3)));
        film(m_scratch, {cameraAt(-20), cameraAt(20)}, 3);
        const Run rigged = run("markers actor.furrow take.c3d -o rigged.furrow --json");
        CHECK_BELOW(JsonValue::parse(rigged.output.toUtf8())["motion_mm"].number(), 0.3);
        CHECK_SAYS(run("textures rigged.furrow take --cameras cameras.json --set "
                       "projection.size=512 -o skin")
                       .output,
                   "3 frames");
        QCOMPARE(run("pca encode skin --components 3 --motion rigged.furrow -o take.fplay").status,
                 0);
        const PlayableClip clip =
            decodePlayable(readFile(m_scratch.filePath("take.fplay"))).clips.at(0);
        QVERIFY(clip.colour.weights->frameCount() == 3 &&
                clip.motion.value().channels.size() == 66);
    }
};

const bool captureCommandSuite = addSuite<CaptureCommandTest>();

} // namespace furrow::test

#include "capture_command_test.moc"
