// Draws a scene that keeps changing, and refines it whenever it stops.
#pragma once

#include "render/passes/film_pass.h"
#include "render/passes/present_pass.h"
#include "render/view.h"

namespace furrow {

class LiveRenderer {
public:
    /// How many frames a still view adds up before it rests.
    static constexpr int samplesToConverge = 24;

    LiveRenderer(Device& device, JobQueue& jobs, const GpuCharacter& character);

    /// Draws the scene if it has changed. If not, and `refine` is set, draws one more sample of
    /// it until it has converged. The character must have been updated for this frame.
    struct Request {
        const Scene& scene;
        QSize size;
        Quality quality = Quality::Full;
        bool refine = true;
    };
    void record(QRhiCommandBuffer& commands, const Request& request,
                const StageHook& afterStage = {});

    /// Whether the last record() drew anything.
    bool hasDrawn() const { return m_hasDrawn; }
    /// Starts on the usual environment, which can be filtered while a character is still loading.
    void warmUp() { m_lighting.updateProbe({}); }
    bool isConverged() const {
        return m_quality == Quality::Full && m_samples >= samplesToConverge;
    }

    /// Call before the target's pass begins, then draw the result inside it.
    PresentPass& preparePresent(const Presentation& options);

private:
    std::optional<Sample> nextSample(const Request& request);
    View& view() { return m_quality == Quality::Full ? m_full : m_draft; }

    const GpuCharacter& m_character;
    Lighting m_lighting;
    GpuEyes m_eyes;
    View m_full, m_draft;
    FilmPass m_film;
    PresentPass m_present;

    Scene m_scene;
    QSize m_size;
    Quality m_quality = Quality::Full;
    quint64 m_arrivals = 0;
    int m_samples = 0;
    int m_changes = 0;
    bool m_hasDrawn = false;
};

} // namespace furrow
