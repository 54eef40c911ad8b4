#include "model/base/files/file_access.h"
#include "model/base/files/json.h"
#include "model/project/storage/project_file.h"
#include "model/rigging/fit/vertex_cache.h"
#include "tests/app/program.h"
#include "tests/support/filmed.h"
#include "tests/support/suite.h"

#include <QProcess>

namespace furrow::test {

class TrackCommandTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    QString m_track = "track --cameras videos.json --scans scans --mesh head.obj ";

    Run run(const QString& line, const QString& searchPath = {}) const {
        return runProgram(m_scratch.path(), line, searchPath);
    }

    QByteArray worldOf(const QString& folder) const {
        return readFile(m_scratch.filePath(folder + "/world.pc2"));
    }

    /// Returns a search path on which it comes first.
    QString standInForSbatch(const QByteArray& script) const {
        QDir(m_scratch.path()).mkpath("bin");
        QFile::setPermissions(m_scratch.write("bin/sbatch", script),
                              QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
        return m_scratch.filePath("bin") + ':' + qEnvironmentVariable("PATH");
    }

private Q_SLOTS:
    void initTestCase() {
        m_scratch.writeObj("head.obj", scannedActor(m_scratch).mesh(), 0.1F);
        std::vector cameras{cameraAt(-20), cameraAt(20)};
        film(m_scratch, cameras, 12);
        for (FilmCamera& camera : cameras) {
            QVERIFY(ffmpeg(m_scratch, "-r 30 -i " + camera.video + "/f%d.png -crf 12 " +
                                          camera.video + ".mp4"));
            camera.video += ".mp4";
        }
        writeCameras(m_scratch, "videos.json", cameras);
        const Run plain = run(m_track + "-o plain --project tracked.furrow");
        QVERIFY2(plain.status == 0, qPrintable(plain.remarks));
    }

    void theFilesAreInTheMeshsUnitAndLeadToARig() {
        Actor actor = performing(9);
        for (const char* name : {"plain/world.pc2", "plain/head.pc2"}) {
            std::vector<QVector3D> found =
                openVertexCache(m_scratch.filePath(name), noProgress()).frame(9);
            std::ranges::for_each(found, [](QVector3D& point) { point *= 10; });
            CHECK_BELOW(meanDistance(found, truthOf(actor)), 0.6); // half a pixel
            actor.motion = {};
        }
        const JsonValue report = JsonValue::parse(readFile(m_scratch.filePath("plain/track.json")));
        QVERIFY(report["frames"].items().at(11)["tracked"].flag() &&
                !report["edges"].items().empty());
        CHECK_NEAR(report["frames"].items().at(9)["head"].items().at(0).numbers(4)[3], 0.9, 0.05);
        QCOMPARE(readFile(m_scratch.filePath("plain/scan_weights.bin")).size(), 12 * 41 * 41);
        QCOMPARE(openProject(m_scratch.filePath("tracked.furrow"), noProgress())
                     .clips.at(0)
                     .capture->frames.size(),
                 12U);
        QCOMPARE(run("fit-rig head.obj plain/head.pc2 --bones 4 -o rig.glb").status, 0);
        QCOMPARE(run("track --mesh tracked.furrow --cache plain/.cache -o again").status, 0);
        QCOMPARE(worldOf("again"), worldOf("plain"));
    }

    void aKilledRunResumesToTheSameResult() {
        QProcess process;
        process.setWorkingDirectory(m_scratch.path());
        process.setReadChannel(QProcess::StandardError);
        process.start(FURROW_PROGRAM, QProcess::splitCommand(m_track + "-o killed"));
        while (process.waitForReadyRead(-1) && !process.readAll().contains("key frames")) {
        }
        process.kill();
        process.waitForFinished(-1);
        const Run resumed = run(m_track + "-o killed");
        QVERIFY(resumed.status == 0 && !resumed.remarks.contains("flows"));
        QCOMPARE(worldOf("killed"), worldOf("plain"));
    }

    /// The stand-in runs each array at once. The folder's name must come through as text.
    void slurmGetsDependentArraysThatGiveTheSameResult() {
        const QString path = standInForSbatch(R"(#!/bin/sh
echo "$@" >> submitted
cat > job.sh
range=$(echo "$@" | sed -n 's/.*--array=\([0-9]*\)-\?\([0-9]*\).*/\1 \2/p')
set -- $range
for task in $(seq "${1:-0}" "${2:-${1:-0}}"); do SLURM_ARRAY_TASK_ID=$task sh job.sh >&2 || exit 1; done
wc -l < submitted
)");
        const QString farm = "it's $(touch oops) here";
        const Run submitted = run(m_track + "-o \"" + farm + "\" --slurm --sbatch=--mem=1G", path);
        QVERIFY2(submitted.status == 0, qPrintable(submitted.remarks));
        CHECK_SAYS(submitted.output, "spans 6\nwrite 7");
        CHECK_SAYS(readFile(m_scratch.filePath("submitted")),
                   "--array=0-1 --dependency=afterok:5 --kill-on-invalid-dep=yes --mem=1G");
        QCOMPARE(worldOf(farm), worldOf("plain"));
        QVERIFY(!QFile::exists(m_scratch.filePath("oops")));

        const QString refusing =
            standInForSbatch("#!/bin/sh\necho 'no such partition' >&2; exit 1");
        CHECK_SAYS(run(m_track + "-o refused --slurm", refusing).remarks, "no such partition");
    }

    void jobsAreListedAndRunAlone() {
        QCOMPARE(run(m_track + "-o alone --stage frames --job 1").status, 0);
        const JsonValue frames =
            JsonValue::parse(run(m_track + "-o alone --list-jobs").output.toUtf8())["stages"]
                .items()
                .at(1);
        QVERIFY(frames["jobs"].number() == 2 && frames["left"].numbers(1)[0] == 0);
        QCOMPARE(run(m_track + "-o alone --stage frames --job 2").status, 2);
        QCOMPARE(run(m_track + "-o alone --stage flows").status, 2);
        CHECK_SAYS(run(m_track + "-o alone --stage flows --job 0").remarks, "has to run first");
    }

    void badInputLeavesNothing() {
        writeCameras(m_scratch, "missing.json", {cameraAt(7)});
        const Run missing =
            run("track --cameras missing.json --scans scans --mesh head.obj -o bad");
        QCOMPARE(missing.status, 1);
        CHECK_SAYS(missing.remarks, "camera7: There is no such video");
        CHECK_SAYS(run(m_track + "-o bad", "/nowhere").remarks, "Install FFmpeg");
        CHECK_SAYS(run("track --cameras videos.json --scans gone --mesh head.obj -o bad").remarks,
                   "gone");
        QVERIFY(!QFile::exists(m_scratch.filePath("bad")));
    }
};

const bool trackCommandSuite = addSuite<TrackCommandTest>();

} // namespace furrow::test

#include "track_command_test.moc"
