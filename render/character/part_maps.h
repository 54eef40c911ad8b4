// A part's material in full, as resources/shaders/part_maps.glsl reads it.
#pragma once

#include "model/character/surface/material.h"

namespace furrow {

struct PartBlock {
    std::array<QVector4D, mapKinds.size()> toS, toT, channel;
    QVector4D emission; ///< w: the opacity
    float roughness, metal, occlusion, vertexColours;
    float albedoAlpha, vertexAlpha, cutoff;
};

/// Whether the part has anything that the plain shaders, which are quicker, leave out.
bool needsFullMaterial(const Part& part);

PartBlock partBlockOf(const Part& part, const Patch& patch);

} // namespace furrow
