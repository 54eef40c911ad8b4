// Renders finished pictures of any size, with no window.
#pragma once

#include "render/passes/film_pass.h"
#include "render/view.h"

namespace furrow {

struct StillOptions {
    QSize size{1280, 720};
    int samples = 24;
    Film film = Film::Srgb;
    int grainSeed = 0;
    int largestTile = 2048; ///< larger pictures are drawn in overlapping tiles, to bound memory
};

/// It keeps bakes and maps from one picture to the next. It may live on any thread.
class StillRenderer {
public:
    explicit StillRenderer(Device& device);

    /// `beforeSample` is told the share done, and may throw to stop.
    QImage render(const Scene& scene, const StillOptions& options,
                  const std::function<void(double)>& beforeSample = {});

private:
    Device& m_device;
    JobQueue m_jobs{JobQueue::Mode::Waiting};
    GpuCharacter m_character;
    Lighting m_lighting;
    GpuEyes m_eyes;
    View m_view;
    FilmPass m_srgbFilm, m_linearFilm;
};

} // namespace furrow
