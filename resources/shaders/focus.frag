#version 440
#extension GL_GOOGLE_include_directive : require
// Depth of field: each pixel gathers the samples whose circles of confusion cover it.
#include "common.glsl"
#include "camera.glsl"

layout(std140, binding = 1) uniform Lens {
    float focusDepth;
    float blurAtInfinity; // a radius in pixels
    float largestBlur;
} lens;

layout(binding = 4) uniform sampler2D colourMap;
layout(binding = 5) uniform sampler2D depthMap;
layout(location = 0) out vec4 result;

// The thin lens's radius of confusion, negative in front of the focus.
float confusionAt(vec2 st) {
    float depth = textureLod(depthMap, st, 0.0).r;
    float blur = lens.blurAtInfinity * (depth > 0.0 ? 1.0 - lens.focusDepth / depth : 1.0);
    return clamp(blur, -lens.largestBlur, lens.largestBlur);
}

void main() {
    const int SAMPLES = 24;
    float own = confusionAt(gl_FragCoord.xy * camera.texel);
    float reach = max(abs(own), 0.4);
    vec2 noise = noiseAt(gl_FragCoord.xy);
    vec2 turn = unitCircle(noise.x);
    vec4 sum = vec4(texelFetch(colourMap, ivec2(gl_FragCoord.xy), 0).rgb, 1.0) * 1e-6;
    for (int i = 0; i < SAMPLES; ++i) {
        turn = rotate(turn, GOLDEN_TURN);
        // Crowded towards the centre, to find sharper things nearby; the weight makes up for it.
        float share = (float(i) + noise.y) / float(SAMPLES);
        vec2 st = (gl_FragCoord.xy + turn * reach * share) * camera.texel;
        float theirs = confusionAt(st);
        // What is behind may not spread over this pixel farther than this pixel itself does.
        float spread = theirs > own ? reach : clamp(abs(theirs), 0.4, reach);
        float weight = share * step(reach * share, spread) * square(reach / spread);
        sum += vec4(textureLod(colourMap, st, 0.0).rgb, 1.0) * weight;
    }
    result = sum / sum.w;
}
