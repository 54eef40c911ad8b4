#version 440
#extension GL_GOOGLE_include_directive : require
// The light that a solid part gives off, added to the finished picture.
#include "common.glsl"
#define PART_BLOCK 1
#include "part_maps.glsl"

layout(binding = 4) uniform sampler2D albedoMap;
layout(binding = 5) uniform sampler2D opacityMap;
layout(binding = 6) uniform sampler2D emissionMap;
layout(location = 0) out vec4 result;

void main() {
    float alpha = ALPHA_OF(texture(albedoMap, PLACE_ON(MAP_ALBEDO)), opacityMap);
    float shown = step(part.cutoff, alpha);
    result = vec4(linearFromSrgb(texture(emissionMap, PLACE_ON(MAP_EMISSION)).rgb) * part.emission.rgb * shown, 0.0);
}
