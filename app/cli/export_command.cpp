#include "app/cli/commands.h"
#include "model/base/settings/setting_text.h"
#include "model/export/plan/export_plan.h"

#include <QJsonArray>

namespace furrow {
namespace {

QString targetOption(const Invocation& invocation) {
    const SettingSpec& spec = allSettings()[setting::exportTarget.index];
    const auto found =
        std::ranges::find(spec.options, invocation.required("target"), &ChoiceOption::key);
    if (found == spec.options.end()) {
        invocation.misuse(phrase("There is no target \"%1\". Choose from %2.",
                                 invocation.value("target"), describeValues(spec)));
    }
    return found->key;
}

void printPlanAsJson(const ExportPlan& plan, const QStringList& warnings) {
    QJsonArray files;
    for (const PlannedFile& file : plan.allFiles()) {
        files.append(
            QJsonObject{{"name", file.name}, {"holds", file.holds}, {"gpu_bytes", file.gpuBytes}});
    }
    printResult(jsonText({{"files", files},
                          {"gpu_bytes", plan.gpuBytes()},
                          {"wrinkle_bytes", plan.wrinkleBytes},
                          {"samplers", plan.samplers},
                          {"warnings", QJsonArray::fromStringList(warnings)}}));
}

} // namespace

void runExport(Invocation& invocation) {
    invocation.option(
        "target", "NAME",
        phrase("What to write: %1.", describeValues(allSettings()[setting::exportTarget.index])));
    invocation.option("o,output", "DIR", "The folder to write in. It is made if need be.");
    LookOptions::declare(invocation, "export.format=dds");
    invocation.option("dry-run", {}, "Lists the files and the warnings, and writes nothing.");
    invocation.option("json", {},
                      "Prints the files, their GPU memory, the samplers and the warnings as JSON.");
    const QString path = invocation.parse("PROJECT --target NAME -o DIR", 1, 1).first();
    const QString folder = invocation.required("output");
    const QString target = targetOption(invocation);
    const LookOptions look(invocation, invocation.values("set"));

    invocation.start(Needs::Nothing);
    LoadedCharacter loaded = loadCharacter(path);
    look.applyTo(loaded.character);
    chooseExportTarget(loaded.character.settings, target);
    printWarnings(loaded);

    const ExportPlan plan =
        planExport(loaded.character, QFileInfo(QDir::cleanPath(path)).completeBaseName(),
                   Invocation::progress());
    ExportFolder::Report report{{}, plan.content.warnings};
    if (invocation.has("dry-run")) {
        checkFolder(plan, folder);
    } else {
        report = writeExport(plan, folder, Invocation::progress());
    }
    printWarnings(report.warnings);
    if (invocation.has("json")) {
        printPlanAsJson(plan, warningsOf(loaded) + report.warnings);
        return;
    }
    for (const PlannedFile& file : plan.allFiles()) {
        printResult(QDir::toNativeSeparators(QDir(QDir::cleanPath(folder)).filePath(file.name)));
    }
}

} // namespace furrow
