#include "app/cli/commands.h"
#include "model/base/core/names.h"
#include "model/base/files/file_access.h"
#include "model/capture/matching/scan_import.h"
#include "model/capture/track_jobs/capture_files.h"
#include "model/capture/track_jobs/head_clicks.h"
#include "model/capture/track_jobs/slurm.h"
#include "model/capture/track_jobs/track_result.h"
#include "model/capture/track_jobs/track_run.h"
#include "model/character/json/click_json.h"
#include "model/project/storage/project_file.h"

namespace furrow {
namespace {

void declareTrackOptions(Invocation& invocation) {
    invocation.option("cameras", "FILE", "The videos and their calibration.");
    invocation.option("scans", "DIR", "A folder of scans, one of them named neutral.");
    invocation.option(
        "mesh", "FILE",
        "The artist mesh; or a project, whose own cameras and scans are the default.");
    invocation.option("o,output", "DIR", "The folder for world.pc2, head.pc2 and the report.");
    declareUnitOption(invocation);
    invocation.option("align", "FILE", "Clicked points that place the head in the first frame.");
    invocation.option("project", "FILE",
                      "Also saves a .furrow project that has the result as a clip.");
    invocation.option("cache", "DIR",
                      "For the jobs' results; by default .cache in the output folder.");
    invocation.option("list-jobs", {}, "Prints each stage's jobs as JSON, and runs none.");
    invocation.option("stage", "NAME",
                      "With --job, runs that job alone: " + keysOf(trackStages).join(", ") + '.');
    invocation.option("job", "N", "Counted from 0.");
    invocation.option("slurm", {}, "Submits the jobs that are left to Slurm, and returns.");
    invocation.option("sbatch", "OPTION", "Passed on, as in --sbatch=--mem=4G. May be repeated.");
}

std::optional<TrackStage> checkTrackUsage(const Invocation& invocation) {
    invocation.required("output");
    if (!isProjectPath(invocation.required("mesh"))) {
        invocation.required("cameras");
        invocation.required("scans");
    }
    if (invocation.has("project") && !isProjectPath(invocation.value("project"))) {
        invocation.misuse("--project must end in .furrow.");
    }
    if (invocation.has("stage") != invocation.has("job")) {
        invocation.misuse("--stage and --job go together.");
    }
    if (int(invocation.has("stage")) + int(invocation.has("slurm")) +
            int(invocation.has("list-jobs")) >
        1) {
        invocation.misuse("Give only one of --stage, --slurm and --list-jobs.");
    }
    if (invocation.has("sbatch") && !invocation.has("slurm")) {
        invocation.misuse("--sbatch needs --slurm.");
    }
    if (!invocation.has("stage")) {
        return std::nullopt;
    }
    const qsizetype stage = keysOf(trackStages).indexOf(invocation.value("stage"));
    if (stage < 0) {
        invocation.misuse("--stage must be one of " + keysOf(trackStages).join(", ") + '.');
    }
    return TrackStage(stage);
}

Character actorOf(const Invocation& invocation, std::optional<float> unit) {
    Character character = loadInUnit(invocation.value("mesh"), unit);
    if (invocation.has("scans")) {
        character.scans = listScans(invocation.value("scans"));
    }
    if (const QString cameras =
            QDir::cleanPath(QFileInfo(invocation.value("cameras")).absoluteFilePath());
        invocation.has("cameras") && cameras != character.track.cameras) {
        character.track = {cameras};
    }
    if (const QString path = invocation.value("align"); invocation.has("align")) {
        character.track.clicks = blamingFile(path, [&] {
            return clicksFromJson(JsonValue::parse(readFile(path))["clicks"],
                                  character.mesh().positions.size());
        });
    }
    return character;
}

void printJobs(const TrackPlan& plan) {
    QJsonArray stages;
    for (const Term<TrackStage>& stage : trackStages) {
        QJsonArray left;
        std::ranges::copy(plan.jobsLeft(stage.value), std::back_inserter(left));
        stages.append(
            QJsonObject{{"name", stage.key}, {"jobs", plan.jobCount(stage.value)}, {"left", left}});
    }
    printResult(jsonText({{"stages", stages}}));
}

/// The last stage is the plain command, which finds all the jobs done and writes the files.
void submitJobs(const Invocation& invocation, const TrackPlan& plan, const QString& cache) {
    QStringList command{QCoreApplication::applicationFilePath(), "track"};
    for (const QString name :
         {"cameras", "scans", "mesh", "output", "units", "align", "project", "cache"}) {
        if (invocation.has(name)) {
            command << QString("--") + name + '=' + invocation.value(name);
        }
    }
    std::vector<SlurmStage> stages;
    for (const Term<TrackStage>& stage : trackStages) {
        if (std::vector<int> jobs = plan.jobsLeft(stage.value); !jobs.empty()) {
            stages.push_back(
                {stage.key, command + QStringList{"--stage", stage.key, "--job"}, std::move(jobs)});
        }
    }
    stages.push_back({"write", command});
    const QString logs = QDir(cache).absoluteFilePath("logs");
    const QStringList numbers = submitToSlurm(stages, logs, invocation.values("sbatch"));
    for (std::size_t index = 0; index < stages.size(); ++index) {
        printResult(stages[index].name + ' ' + numbers[qsizetype(index)]);
    }
    printRemark("The jobs' logs go to " + QDir::toNativeSeparators(logs));
}

void writeTracked(const Invocation& invocation, const TrackPlan& plan,
                  const Shared<Capture>& capture) {
    Character character = plan.character();
    const float rate = plan.footage().framesPerSecond();
    StagingFolder folder(invocation.value("output"));
    stageCapture(folder, character, *capture, rate);
    if (invocation.has("project")) {
        applyCapture(character, capture, rate);
        saveNewProject(character, invocation.value("project"));
    }
    for (const QString& file : folder.commit()) {
        printResult(QDir::toNativeSeparators(file));
    }
}

} // namespace

void runTrack(Invocation& invocation) {
    declareTrackOptions(invocation);
    invocation.parse("--cameras FILE --scans DIR --mesh ARTIST_MESH -o DIR [options]", 0, 0);
    const std::optional<TrackStage> stage = checkTrackUsage(invocation);
    const std::optional<float> unit = unitOption(invocation);
    invocation.start(Needs::Nothing);
    Progress& progress = Invocation::progress();

    const Character character = actorOf(invocation, unit);
    const QString cache = invocation.has("cache")
                              ? invocation.value("cache")
                              : QDir(invocation.value("output")).filePath(".cache");
    const TrackPlan plan(character, cache, progress);
    if (invocation.has("align") && !clickedHead(character, plan.footage())) {
        throw FileError(invocation.value("align"),
                        "It needs clicks on three vertices or more, in cameras that there are.");
    }
    if (stage) {
        runTrackJob(plan, *stage, invocation.integer("job", 0, 0, plan.jobCount(*stage) - 1),
                    progress);
        return;
    }
    for (const QString& remark : plan.footage().remarks) {
        printRemark(remark);
    }
    if (invocation.has("list-jobs")) {
        printJobs(plan);
        return;
    }
    plan.prune();
    if (invocation.has("slurm")) {
        submitJobs(invocation, plan, cache);
        return;
    }
    const TrackOutcome outcome = runTracking(plan, progress, [](TrackStage begun) {
        printRemark(QString(trackStages[std::size_t(begun)].label) + "…");
    });
    printWarnings(outcome.warnings);
    writeTracked(invocation, plan, outcome.capture);
}

} // namespace furrow
