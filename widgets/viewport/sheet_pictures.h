// What the UV view shows of one sheet.
#pragma once

#include "model/wrinkles/layer_detail.h"
#include "render/workshop.h"
#include "widgets/studio/studio.h"

namespace furrow {

class SheetPictures {
public:
    explicit SheetPictures(Sheet sheet) : m_sheet(sheet) {}

    /// The selected layer's relief under a light from the top left. Null if it has none here, or
    /// while the workshop is making it.
    QImage relief(const Studio& studio, Workshop& workshop);
    /// The skin's colour; null if it has no map.
    QImage albedo(const Character& character);
    /// What is being painted, in its colour over nothing.
    QImage overlay(const Studio& studio);

private:
    Sheet m_sheet;
    Derived<std::tuple<Shared<Surface>, Shared<SlopeMap>, int>, LayerDetail> m_made;
    std::optional<LayerDetail> m_detail;
    WrinkleLayer m_followed;
    int m_attempt = 0;
    Shared<ImageFile> m_albedoFile;
    Shared<Mask> m_mask;
    QImage m_relief, m_albedo, m_overlay;
};

} // namespace furrow
