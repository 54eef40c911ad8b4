#include "render/frame_benchmark.h"

#include "render/live_renderer.h"

#include <QElapsedTimer>

namespace furrow {
namespace {

ControlId firstControl(const Character& character) {
    const std::vector<ControlId> controls = character.controlIds();
    return controls.empty() ? ControlId() : controls.front();
}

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

/// The viewport's work, off the screen.
class TimedViewport {
public:
    TimedViewport(Device& device, Scene scene, QSize size, Quality quality)
        : m_device(device), m_scene(std::move(scene)), m_size(size), m_quality(quality),
          m_character(device, m_jobs), m_renderer(device, m_jobs, m_character),
          m_screen(newPicture(device, QRhiTexture::RGBA8, size)),
          m_target(device, {m_screen.get()}) {
        for (int index = 0; index < warmUpFrames; ++index) {
            timeFrame();
        }
    }

    void drawFrame(const StageHook& afterStage) {
        // A weight for a control that does not exist still counts as a new pose.
        m_scene.character.pose.weights[firstControl(m_scene.character)] =
            0.55F + 0.4F * std::sin(0.3F * float(m_frame++));
        m_device.offscreenFrame([&](QRhiCommandBuffer& commands) {
            m_character.update(m_scene);
            if (QRhiResourceUpdateBatch* uploads = m_device.takeUpdates()) {
                commands.resourceUpdate(uploads);
            }
            afterStage("pose");
            m_renderer.record(commands, {m_scene, m_size, m_quality}, afterStage);
            PresentPass& present = m_renderer.preparePresent({.isWindow = false});
            {
                const OpenPass pass = m_target.begin(commands);
                present.draw(commands, m_target.renderTarget());
            }
            m_device.finish();
            afterStage("present");
        });
    }

    double timeFrame() {
        QElapsedTimer timer;
        timer.start();
        drawFrame([](const char*) {});
        return takeMilliseconds(timer);
    }

private:
    Device& m_device;
    Scene m_scene;
    QSize m_size;
    Quality m_quality;
    int m_frame = 0;
    JobQueue m_jobs{JobQueue::Mode::Waiting};
    GpuCharacter m_character;
    LiveRenderer m_renderer;
    Gpu<QRhiTexture> m_screen;
    Target m_target;
};

Scene withoutEyesAndHair(Scene scene) {
    for (Part& part : scene.character.parts) {
        part.visible = part.visible && part.role != PartRole::Eye &&
                       part.role != PartRole::TearLine && part.role != PartRole::EyeShadow &&
                       part.role != PartRole::HairCard;
    }
    return scene;
}

AddedCost measureAdded(Device& device, const Scene& scene, const Scene& without, QSize size,
                       int frames) {
    TimedViewport whole(device, scene, size, Quality::Full);
    TimedViewport bare(device, without, size, Quality::Full);
    std::vector<double> totals;
    std::vector<double> ratios;
    for (int index = 0; index < frames; ++index) {
        totals.push_back(whole.timeFrame());
        ratios.push_back(totals.back() / bare.timeFrame());
    }
    return {median(totals), median(ratios) - 1};
}

} // namespace

AddedCost measureEyesAndHair(Device& device, const Scene& scene, QSize size, int frames) {
    return measureAdded(device, scene, withoutEyesAndHair(scene), size, frames);
}

AddedCost measureWrinkles(Device& device, const Scene& scene, std::size_t zoneCount, QSize size,
                          int frames) {
    const std::vector<WrinkleZone>& own = scene.character.zones;
    if (own.empty()) {
        throw Error("The character has no wrinkle zones to time. Run 'furrow auto-wrinkle' first.");
    }
    Scene without = scene;
    without.character.zones.clear();
    Scene with = without;
    without.character.layers.clear();
    for (std::size_t index = 0; index < zoneCount; ++index) {
        WrinkleZone zone = own[index * own.size() / zoneCount];
        zone.weights = {{firstControl(scene.character), 1.0F}};
        with.character.zones.push_back(zone);
    }
    return measureAdded(device, with, without, size, frames);
}

FrameTimes measureFrames(Device& device, const Scene& scene, QSize size, Quality quality,
                         int frames) {
    TimedViewport viewport(device, scene, size, quality);
    std::vector<double> totals(frames);
    std::ranges::generate(totals, [&] { return viewport.timeFrame(); });
    FrameTimes times{median(totals)};

    QElapsedTimer timer;

    std::map<QString, std::vector<double>> stages;
    for (int index = 0; index < frames; ++index) {
        timer.start();
        viewport.drawFrame([&](const char* name) {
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
