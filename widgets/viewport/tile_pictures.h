// What the UV view shows of one tile.
#pragma once

#include "model/authoring/relief/layer_detail.h"
#include "render/gpu/job_queue.h"
#include "widgets/studio/studio.h"

namespace furrow {

class TilePictures {
public:
    explicit TilePictures(Tile tile) : m_tile(tile) {}

    /// The selected layer's relief under a light from the top left. Null if it has none here, or
    /// while the job queue is making it.
    QImage relief(const Studio& studio, JobQueue& jobs);
    /// The skin's colour; null if it has no map.
    QImage albedo(const Character& character);
    /// What is being painted, in its colour over nothing.
    QImage overlay(const Studio& studio);

private:
    Tile m_tile;
    Derived<std::tuple<Shared<Surface>, Shared<SlopeMap>, int>, LayerDetail> m_made;
    std::optional<LayerDetail> m_detail;
    WrinkleLayer m_followed;
    int m_attempt = 0;
    Shared<ImageFile> m_albedoFile;
    Shared<Mask> m_mask;
    QImage m_relief, m_albedo, m_overlay;
};

} // namespace furrow
