#include "widgets/capture/scans/scan_lens.h"

namespace furrow {

const RayCaster& ScanLens::caster() {
    if (!std::exchange(m_cast, surface()).is(surface())) {
        m_caster.emplace(m_cast->positions, m_cast->triangles);
    }
    return *m_caster;
}

std::optional<ScanLens::Pick> ScanLens::pick(QPointF pixel) {
    const std::optional<RayHit> hit =
        portrait() != nullptr ? caster().cast(projection().rayThrough(pixel)) : std::nullopt;
    if (!hit) {
        return std::nullopt;
    }
    const QVector2D place = surface()->placeAt(hit->place.triangle, hit->place.weights);
    return Pick{{saturate(place.x()), saturate(place.y())}, hit->point};
}

std::optional<QPointF> ScanLens::pixelOf(QVector2D place, float depth) {
    const std::optional<QVector3D> point =
        portrait() != nullptr ? portrait()->pointAt(place, m_controller.editor().isFlat)
                              : std::nullopt;
    if (!point) {
        return std::nullopt;
    }

    const Projection view = projection();
    const std::optional<RayHit> hit = caster().cast({view.eye, unit(*point - view.eye)});
    return hit && hit->distance < length(*point - view.eye) - depth ? std::nullopt
                                                                    : view.pixelOf(*point);
}

Shared<ScanSurface> ScanLens::blendedSurface(float amount) {
    const ScanComparison& comparison = *m_controller.comparison();
    if (const std::pair key(comparison.difference.cacheKey(), amount);
        std::exchange(m_blendedFrom, key) != key) {
        ScanSurface blended = *portrait()->solid;
        for (std::size_t vertex = 0; vertex < blended.positions.size(); ++vertex) {
            blended.positions[vertex] =
                mix(blended.positions[vertex], comparison.moved[vertex], amount);
        }
        m_blended = Shared(std::move(blended));
    }
    return m_blended;
}

QImage ScanLens::occlusionPicture() {
    const Shared<Mask> mask = m_controller.expression() != nullptr && takesMarks()
                                  ? m_controller.expression()->marks.maskOn(side())
                                  : Shared<Mask>();
    if (!std::exchange(m_mask, mask).is(mask)) {
        m_maskPicture = mask ? QImage(mask->size(), QImage::Format_RGBA8888) : QImage();
        for (int y = 0; y < m_maskPicture.height(); ++y) {
            uchar* row = m_maskPicture.scanLine(y);
            for (int x = 0; x < m_maskPicture.width(); ++x) {
                std::fill_n(row + std::ptrdiff_t(4) * x, 4, uchar(mask->at(x, y) >> 8U));
            }
        }
    }
    return m_maskPicture;
}

ScanShot ScanLens::shot(bool isLatePhase) {
    if (portrait() == nullptr) {
        return {};
    }
    const ScanEditorState& editor = m_controller.editor();
    ScanShot shot{.surface = surface(),
                  .first = portrait()->colours.picture(editor.isSharpened),
                  .occlusion = occlusionPicture(),
                  .isShaded = !editor.isFlat,
                  .clipFromWorld = projection().clipFromWorld(m_size),
                  .eye = projection().eye};
    if (display() == ScanDisplay::Source) {
        return shot;
    }
    const ScanComparison& comparison = *m_controller.comparison();
    shot.second = comparison.warped.picture(editor.isSharpened);
    shot.blend = 1;
    switch (display()) {
    case ScanDisplay::Source:
    case ScanDisplay::Warped:
        break;
    case ScanDisplay::Difference:
        shot.second = comparison.difference;
        break;
    case ScanDisplay::Confidence:
        shot.second = comparison.confidence;
        break;
    case ScanDisplay::Flicker:
        shot.blend = isLatePhase ? 1 : 0;
        break;
    case ScanDisplay::Checker:
        // About as many squares in the view, however near it is.
        shot.checks = int(std::exp2(
            std::round(std::log2(std::clamp(4000 / editor.camera().span, 8.0F, 512.0F)))));
        break;
    case ScanDisplay::Blend:
        shot.blend = editor.blended == Blended::Geometry ? 0 : editor.blend;
        shot.surface = editor.isFlat || editor.blended == Blended::Texture
                           ? shot.surface
                           : blendedSurface(editor.blend);
        break;
    }
    return shot;
}

} // namespace furrow
