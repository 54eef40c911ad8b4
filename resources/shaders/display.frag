#version 440
#extension GL_GOOGLE_include_directive : require
// Develops the linear picture for a screen or a file, and draws the brush.
#include "common.glsl"

layout(std140, binding = 0) uniform Display {
    vec3 eye;
    float brushRadius; // in millimetres; 0 hides it
    vec3 brushCentre;
    float brushCore;
    vec3 rayCorner;    // the rays span the picture from 0 to 1
    float exposure;
    vec3 rayAcross;
    float bloom;
    vec3 rayDown;
    float grain;
    vec2 stScale;
    vec2 stOffset;
    float curve;       // one of the CURVE_ constants
    float encodes;     // to sRGB
    float grainSeed;
    float divider;     // the column of a split view's line
} display;

layout(binding = 4) uniform sampler2D picture;
layout(binding = 5) uniform sampler2D bloomMap;
layout(binding = 6) uniform sampler2D depthMap;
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
    uint key = uint(pixel.x) + uint(pixel.y) * 16411u + uint(display.grainSeed) * 2654435761u;
    key = (key ^ (key >> 16)) * 0x7feb352du;
    key = (key ^ (key >> 15)) * 0x846ca68bu;
    return float(int(key >> 24) - int((key >> 16) & 255u)) / 255.0;
}

vec3 withBrush(vec3 colour, vec2 st) {
    vec3 ray = display.rayCorner + display.rayAcross * st.x + display.rayDown * st.y;
    float reach = distance(display.eye + ray * textureLod(depthMap, st, 0.0).r, display.brushCentre);
    float pixel = clamp(length(vec2(dFdx(reach), dFdy(reach))), 1e-4, 0.25 * display.brushRadius + 1e-4);
    float fromRim = abs(reach - display.brushRadius) / pixel;
    float fromCore = abs(reach - display.brushCore) / pixel;
    float shown = step(1e-6, display.brushRadius);
    colour *= 1.0 - 0.6 * saturate(2.6 - fromRim) * shown;
    return mix(colour, vec3(1.0), max(saturate(1.4 - fromRim), 0.4 * saturate(1.0 - fromCore)) * shown);
}

void main() {
    vec2 st = gl_FragCoord.xy * display.stScale + display.stOffset;
    vec3 colour = mix(textureLod(picture, st, 0.0).rgb, textureLod(bloomMap, st, 0.0).rgb, display.bloom) * display.exposure;
    colour = display.curve == CURVE_FILMIC ? filmic(colour) : (display.curve == CURVE_NEUTRAL ? neutral(colour) : colour);
    colour = display.encodes > 0.0 ? srgbFromLinear(saturate(colour)) : colour;

    // Grain is strongest in the middle tones. At its weakest it is the dither against bands.
    float tone = saturate(luminance(colour));
    colour += triangularNoise(st / abs(display.stScale)) * (display.grain * tone * (1.0 - tone) * 0.5 + display.encodes / 255.0);
    result = vec4(abs(gl_FragCoord.x - display.divider) < 1.0 ? vec3(0.9) : withBrush(colour, st), 1.0);
}
