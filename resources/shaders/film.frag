#version 440
#extension GL_GOOGLE_include_directive : require
// Develops the linear picture for a screen or a file.
#include "common.glsl"

layout(std140, binding = 0) uniform Film {
    vec2 texel;
    float exposure;
    float bloom;
    float grain;
    float curve;   // one of the CURVE_ constants
    float encodes; // to sRGB
    float grainSeed;
} film;

layout(binding = 4) uniform sampler2D picture;
layout(binding = 5) uniform sampler2D bloomMap;
layout(location = 0) out vec4 result;

const float CURVE_FILMIC = 0.0;
const float CURVE_NEUTRAL = 1.0;

// Narkowicz's rational fit to the ACES curve, exposed so that middle grey stays put.
vec3 filmic(vec3 colour) {
    vec3 x = colour * 0.72;
    return x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14);
}

// The Khronos PBR Neutral tone mapper, from its specification's equations.
vec3 neutral(vec3 colour) {
    float least = min(colour.r, min(colour.g, colour.b));
    colour -= least < 0.08 ? least - least * least / 0.16 : 0.04;
    float peak = max(max(colour.r, max(colour.g, colour.b)), 0.76);
    float squeezed = 1.0 - 0.0576 / (peak - 0.52);
    return mix(vec3(squeezed), colour * squeezed / peak, 1.0 / (0.15 * (peak - squeezed) + 1.0));
}

vec3 srgbFromLinear(vec3 c) {
    return mix(c * 12.92, 1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c));
}

// From -1 to 1, most often near 0.
float triangularNoise(vec2 pixel) {
    uint key = uint(pixel.x) + uint(pixel.y) * 16411u + uint(film.grainSeed) * 2654435761u;
    key = (key ^ (key >> 16)) * 0x7feb352du;
    key = (key ^ (key >> 15)) * 0x846ca68bu;
    return float(int(key >> 24) - int((key >> 16) & 255u)) / 255.0;
}

void main() {
    vec3 glow = textureLod(bloomMap, gl_FragCoord.xy * film.texel, 0.0).rgb;
    vec3 colour = mix(texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb, glow, film.bloom) * film.exposure;
    colour = film.curve == CURVE_FILMIC ? filmic(colour) : (film.curve == CURVE_NEUTRAL ? neutral(colour) : colour);
    colour = film.encodes > 0.0 ? srgbFromLinear(saturate(colour)) : colour;

    // Grain is strongest in the middle tones. At its weakest it is the dither against bands.
    float tone = saturate(luminance(colour));
    colour += triangularNoise(gl_FragCoord.xy) * (film.grain * tone * (1.0 - tone) * 0.5 + film.encodes / 255.0);
    result = vec4(colour, 1.0);
}
