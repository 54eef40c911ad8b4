#version 440
#extension GL_GOOGLE_include_directive : require
// Hair fills its share of the shadow map's texels, in an even pattern that filtering averages. A
// cut-out fills all those in which it shows.
#include "common.glsl"
#define PART_BLOCK 1
#include "part_maps.glsl"

layout(binding = 4) uniform sampler2D albedoMap;
layout(binding = 5) uniform sampler2D opacityMap;

void main() {
    float pattern = fract(dot(floor(gl_FragCoord.xy), vec2(0.7548777, 0.5698403))) + 0.002;
    if (ALPHA_OF(texture(albedoMap, PLACE_ON(MAP_ALBEDO)), opacityMap) <= (part.cutoff > 0.0 ? part.cutoff : pattern)) {
        discard;
    }
}
