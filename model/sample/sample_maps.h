// The sample's colour, wrinkles and zones, all painted as functions of position on the head.
#pragma once

#include "model/character/character.h"

namespace furrow::sample {

/// `points` says where each texel lies on the skin.
QImage paintSkin(const Raster<QVector3D>& points);
SlopeMap carveWrinkles(const Raster<QVector3D>& points);
std::vector<WrinkleZone> makeZones(const Raster<QVector3D>& points);

/// Seen from the front: the picture's width is the eyeball's diameter.
QImage paintEye();

} // namespace furrow::sample
