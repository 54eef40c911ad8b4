#include "render/frame_benchmark.h"

#include "render/live_renderer.h"

#include <QElapsedTimer>

namespace furrow {
namespace {

constexpr int warmUpFrames = 4;

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

double takeMilliseconds(QElapsedTimer& timer) {
    const double elapsed = double(timer.nsecsElapsed()) / 1e6;
    timer.start();
    return elapsed;
}

} // namespace

FrameTimes measureFrames(Device& device, Scene scene, QSize size, Quality quality, int frames) {
    Workshop workshop(Workshop::Mode::Waiting);
    GpuCharacter character(device, workshop);
    LiveRenderer renderer(device, workshop, character);
    const Gpu<QRhiTexture> screen = newPicture(device, QRhiTexture::RGBA8, size);
    Target target(device, {screen.get()});

    // A weight for a control that does not exist still counts as a new pose.
    const QString control = scene.character.controlNames().value(0);
    int frame = 0;
    const auto drawFrame = [&](const StageHook& afterStage) {
        scene.character.pose.weights[control] = 0.55F + 0.4F * std::sin(0.3F * float(frame++));
        device.offscreenFrame([&](QRhiCommandBuffer& commands) {
            character.update(scene);
            if (QRhiResourceUpdateBatch* uploads = device.takeUpdates()) {
                commands.resourceUpdate(uploads);
            }
            afterStage("pose");
            renderer.record(commands, {scene, size, quality}, afterStage);
            PresentPass& present = renderer.preparePresent({.isWindow = false});
            target.begin(commands);
            present.draw(commands, target.renderTarget());
            commands.endPass();
            device.finish();
            afterStage("present");
        });
    };

    QElapsedTimer timer;
    std::vector<double> totals;
    for (int index = 0; index < warmUpFrames + frames; ++index) {
        timer.start();
        drawFrame([](const char*) {});
        totals.push_back(takeMilliseconds(timer));
    }
    FrameTimes times{median({totals.begin() + warmUpFrames, totals.end()})};

    std::map<QString, std::vector<double>> stages;
    for (int index = 0; index < frames; ++index) {
        timer.start();
        drawFrame([&](const char* name) {
            device.finish();
            stages[name].push_back(takeMilliseconds(timer));
            if (index == 0) {
                times.stages.push_back({name});
            }
        });
    }
    for (StageTime& stage : times.stages) {
        stage.milliseconds = median(stages[stage.name]);
    }
    return times;
}

} // namespace furrow
