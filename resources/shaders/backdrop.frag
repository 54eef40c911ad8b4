#version 440
#extension GL_GOOGLE_include_directive : require
// The environment behind the character, out of focus.
#include "common.glsl"
#include "camera.glsl"
#include "lights.glsl"

layout(location = 0) out vec4 result;

void main() {
    // Jitter within the blur hides the probe's texels.
    vec2 noise = noiseAt(gl_FragCoord.xy);
    vec2 shift = unitCircle(noise.x) * sqrt(noise.y) * 0.025 * camera.pixelsPerMillimetre;
    result = vec4(environmentRadiance(rayThrough(gl_FragCoord.xy + shift), 0.0006), 1.0);
}
