#include "app/cli/commands.h"
#include "model/authoring/paint/brush_benchmark.h"
#include "model/authoring/sample/sample_character.h"
#include "render/frame_benchmark.h"
#include "render/gpu/device.h"

#include <QJsonArray>
#include <QJsonObject>

namespace furrow {
namespace {

double totalOfStages(const FrameTimes& times) {
    double total = 0;
    for (const StageTime& stage : times.stages) {
        total += stage.milliseconds;
    }
    return total;
}

double rounded(double value) {
    return std::round(value * 1000) / 1000;
}

QJsonArray stagesJson(const FrameTimes& times) {
    QJsonArray stages;
    for (const StageTime& stage : times.stages) {
        stages.append(QJsonObject{{"name", stage.name},
                                  {"ms", rounded(stage.milliseconds)},
                                  {"share", rounded(stage.milliseconds / totalOfStages(times))}});
    }
    return stages;
}

void printJson(const Device& device, QSize size, QJsonObject figures) {
    figures["device"] = device.description();
    figures["size"] = QJsonArray{size.width(), size.height()};
    printResult(jsonText(figures));
}

void printTimes(const QString& title, const FrameTimes& times) {
    printResult(phrase("%1: %2 ms", title, QString::number(times.milliseconds, 'f', 1)));
    for (const StageTime& stage : times.stages) {
        printResult(QString::asprintf("  %-12s %7.1f ms %4.0f%%", qPrintable(stage.name),
                                      stage.milliseconds,
                                      100 * stage.milliseconds / totalOfStages(times)));
    }
}

void reportFrames(Device& device, const Scene& scene, QSize size, int frames, bool asJson) {
    const FrameTimes full = measureFrames(device, scene, size, Quality::Full, frames);
    const FrameTimes draft = measureFrames(device, scene, size, Quality::Draft, frames);
    if (asJson) {
        printJson(device, size,
                  {{"full_ms", rounded(full.milliseconds)},
                   {"draft_ms", rounded(draft.milliseconds)},
                   {"full_passes", stagesJson(full)},
                   {"draft_passes", stagesJson(draft)}});
    } else {
        printTimes("Full", full);
        printTimes("Draft", draft);
    }
}

void reportEyes(Device& device, const Scene& scene, QSize size, int frames, bool asJson) {
    const AddedCost cost = measureEyesAndHair(device, scene, size, frames);
    if (asJson) {
        printJson(
            device, size,
            {{"full_ms", rounded(cost.milliseconds)}, {"added_share", rounded(cost.addedShare)}});
    } else {
        printResult(QString::asprintf("Full: %.1f ms. Eyes and hair add %.1f%%.", cost.milliseconds,
                                      100 * cost.addedShare));
    }
}

void reportWrinkles(Device& device, const Scene& scene, QSize size, int frames, bool asJson) {
    QJsonObject figures{{"layers", qint64(scene.character.layers.size())}};
    for (const std::size_t zones : {std::size_t(8), mostZones}) {
        const AddedCost cost = measureWrinkles(device, scene, zones, size, frames);
        figures[phrase("zones_%1", zones)] = QJsonObject{{"full_ms", rounded(cost.milliseconds)},
                                                         {"added_share", rounded(cost.addedShare)}};
        if (!asJson) {
            printResult(QString::asprintf("Full: %.1f ms. %d zones add %.1f%%.", cost.milliseconds,
                                          int(zones), 100 * cost.addedShare));
        }
    }
    if (asJson) {
        printJson(device, size, figures);
    }
}

void reportBrush(const Character& character, bool asJson) {
    const DabTimes times = measureDabs(character, 200);
    if (asJson) {
        printResult(jsonText({{"dab_ms", rounded(times.medianMilliseconds)},
                              {"slowest_ms", rounded(times.slowestMilliseconds)},
                              {"texels", qint64(times.medianTexels)}}));
    } else {
        printResult(QString::asprintf(
            "A 20 mm dab on a 2K mask: %.2f ms for %d texels. The slowest took %.2f ms.",
            times.medianMilliseconds, int(times.medianTexels), times.slowestMilliseconds));
    }
}

} // namespace

void runBench(Invocation& invocation) {
    invocation.option("json", {}, "Prints JSON.");
    invocation.option("size", "WxH", "1280x720 by default.");
    invocation.option("frames", "N", "How many to take the median of; 15 by default.");
    LookOptions::declare(invocation, "scattering.enabled=off");
    declareBackendOption(invocation);
    const QStringList arguments =
        invocation.parse("frame|eyes|wrinkles|brush [PROJECT] [options]", 1, 2);
    const QStringList names{"frame", "eyes", "wrinkles", "brush"};
    if (!names.contains(arguments.first())) {
        invocation.misuse(phrase("There is no benchmark called \"%1\"; there are %2.",
                                 arguments.first(), names.join(", ")));
    }
    const bool draws = arguments.first() != "brush";
    const QSize size = sizeOption(invocation, {1280, 720});
    const int frames = invocation.integer("frames", 15, 1, 10000);
    const LookOptions look(invocation, invocation.values("set"));
    const std::optional<Backend> backend = backendOption(invocation);

    invocation.start(draws ? Needs::AnyDisplay : Needs::Nothing);
    Character character =
        arguments.size() > 1 ? loadCharacter(arguments[1]).character : sampleCharacter();
    look.applyTo(character);
    if (!draws) {
        reportBrush(character, invocation.has("json"));
        return;
    }
    const Scene scene{character, cameraFor(character, Viewpoint::Front)};
    const std::unique_ptr<Device> device = startDevice(backend);
    if (!invocation.has("json")) {
        printResult(phrase("%1, %2 by %3", device->description(), size.width(), size.height()));
    }
    const auto report =
        std::array{reportFrames, reportEyes, reportWrinkles}[names.indexOf(arguments.first())];
    report(*device, scene, size, frames, invocation.has("json"));
}

} // namespace furrow
