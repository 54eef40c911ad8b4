#include "model/authoring/paint/relief_stroke.h"

#include "model/authoring/relief/crease_edits.h"
#include "model/authoring/relief/layer_relief.h"

namespace furrow {
namespace {

LayerMap loadedMapFor(ReliefBrush kind) {
    return kind == ReliefBrush::Smooth ? LayerMap::Softened : LayerMap::Erased;
}

/// Where each of a crease's touches lies at rest.
std::vector<QVector3D> touchPlaces(const Crease& crease) {
    const std::vector<CreaseSample> samples = traceCrease(crease);
    std::vector<QVector3D> places;
    places.reserve(Crease::touchCount);
    for (std::size_t index = 0; index < Crease::touchCount; ++index) {
        const float along = samples.back().along * float(index) / (Crease::touchCount - 1);
        places.push_back(std::lower_bound(samples.begin(), samples.end() - 1, along,
                                          [](const CreaseSample& sample, float wanted) {
                                              return sample.along < wanted;
                                          })
                             ->position);
    }
    return places;
}

} // namespace

ReliefStroke::ReliefStroke(SkinCanvas& canvas, const WrinkleLayer& layer, ReliefBrush kind)
    : m_layer(layer), m_creasesBefore(layer.creases), m_kind(kind),
      m_sculpt(canvas, layer.map(LayerMap::Sculpt), levelHeight, reliefSide),
      m_loaded(canvas, layer.map(loadedMapFor(kind)), 0) {
    if (kind != ReliefBrush::Smooth && kind != ReliefBrush::Erase) {
        return;
    }
    for (const Crease& crease : *layer.creases) {
        std::vector<TouchPlace>& places = m_places.emplace_back();
        for (const QVector3D rest : touchPlaces(crease)) {
            const std::optional<SurfacePoint> point = canvas.nearestAtRest(rest);
            places.push_back(point ? TouchPlace{canvas.positionOf(*point), canvas.normalOf(*point)}
                                   : TouchPlace{rest});
        }
    }
}

void ReliefStroke::retouchCreases(std::span<const Dab> dabs) {
    for (std::size_t index = 0; index < m_places.size(); ++index) {
        Crease crease = (*m_creasesBefore)[index];
        crease.touches.resize(Crease::touchCount);
        bool isTouched = false;
        for (std::size_t i = 0; i < Crease::touchCount; ++i) {
            TouchPlace& place = m_places[index][i];
            for (const Dab& dab : dabs) {
                const float strength = dab.strengthAt(place.position, place.normal);
                place.cover = mix(place.cover, 1.0F, strength);
                isTouched = isTouched || strength > 0;
            }
            const float amount = place.cover * dabs.front().brush.opacity;
            CreaseTouch& touch = crease.touches[i];
            touch = m_kind == ReliefBrush::Erase
                        ? CreaseTouch{touch.gain * (1 - amount), touch.softness}
                        : CreaseTouch{touch.gain, mix(touch.softness, 1.0F, amount)};
        }
        if (isTouched) {
            replaceCrease(m_layer, index, crease);
        }
    }
}

void ReliefStroke::retouchLoadedMaps(std::vector<Dab> dabs) {
    if (!m_layer.hasLoadedMaps()) {
        return;
    }
    for (Dab& dab : dabs) {
        dab.brush.goal = 1;
    }
    m_loaded.paint(dabs);
    m_layer.map(loadedMapFor(m_kind)) = m_loaded.masks();
}

void ReliefStroke::apply(std::vector<Dab> dabs) {
    if (dabs.empty()) {
        return;
    }
    const float diameter = dabs.front().brush.diameter;
    if (m_kind == ReliefBrush::Deepen || m_kind == ReliefBrush::Raise) {
        m_sculpt.shift(dabs, (m_kind == ReliefBrush::Raise ? 1.0F : -1.0F) * depthPerDiameter *
                                 diameter / heightRange);
    } else {
        retouchCreases(dabs);
        retouchLoadedMaps(dabs);
    }
    if (m_kind == ReliefBrush::Smooth && !m_sculpt.masks().empty()) {
        m_sculpt.smooth(dabs, std::max(diameter / 16, 0.5F));
    } else if (m_kind == ReliefBrush::Erase && !m_sculpt.masks().empty()) {
        for (Dab& dab : dabs) {
            dab.brush.goal = levelHeight;
        }
        m_sculpt.paint(dabs);
    }
    m_layer.map(LayerMap::Sculpt) = m_sculpt.masks();
}

} // namespace furrow
