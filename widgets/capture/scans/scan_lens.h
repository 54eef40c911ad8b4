// What one of the two scan views is looking at, and how its pixels map to places on a scan.
#pragma once

#include "render/scans/scan_shot.h"
#include "widgets/studio/scan_controller.h"

namespace furrow {

class ScanLens {
public:
    /// The left view is the target's.
    ScanLens(const ScanController& controller, ScanSide view)
        : m_controller(controller), m_view(view) {}

    void setSize(QSize size) { m_size = size; }
    QSize size() const { return m_size; }
    ScanSide view() const { return m_view; }

    /// Source for a view of the scan itself.
    ScanDisplay display() const {
        return m_view == ScanSide::Source ? m_controller.display() : ScanDisplay::Source;
    }
    /// Whose places it shows: a warped source has the target's.
    ScanSide side() const { return display() == ScanDisplay::Source ? m_view : ScanSide::Target; }
    const ScanPortrait* portrait() const { return m_controller.portrait(side()); }
    /// A blended shape is only for looking at.
    bool takesMarks() const { return portrait() != nullptr && display() != ScanDisplay::Blend; }

    Projection projection() const { return {m_controller.editor().camera(), {}, m_size}; }

    /// What is under a pixel: `point` is in the view's space.
    struct Pick {
        QVector2D place;
        QVector3D point;
    };
    std::optional<Pick> pick(QPointF pixel);

    /// Nothing for a place that is off the scan, or more than `depth` millimetres behind the shown
    /// surface, which is coarser than the scan.
    std::optional<QPointF> pixelOf(QVector2D place, float depth = 4);

    /// All of the picture but its overlay. `isLatePhase` is for Flicker.
    ScanShot shot(bool isLatePhase);

private:
    const Shared<ScanSurface>& surface() const {
        return m_controller.editor().isFlat ? portrait()->flat : portrait()->solid;
    }
    const RayCaster& caster();
    Shared<ScanSurface> blendedSurface(float amount);
    QImage occlusionPicture();

    const ScanController& m_controller;
    ScanSide m_view;
    QSize m_size;
    Shared<ScanSurface> m_cast;
    std::optional<RayCaster> m_caster; ///< of m_cast
    std::pair<qint64, float>
        m_blendedFrom; ///< the comparison, by one of its pictures, and the amount
    Shared<ScanSurface> m_blended;
    Shared<Mask> m_mask;
    QImage m_maskPicture;
};

} // namespace furrow
