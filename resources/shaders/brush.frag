#version 440
#extension GL_GOOGLE_include_directive : require
// The brush's rim and core, drawn where its ball cuts the surface.
#include "common.glsl"

layout(std140, binding = 0) uniform Brush {
    vec3 fromCentre; // the eye
    float radius;
    vec3 rayCorner;  // the rays span the picture from 0 to 1
    float core;
    vec4 rayAcross;
    vec4 rayDown;
    vec2 stScale;
    vec2 stOffset;
} brush;

layout(binding = 4) uniform sampler2D depthMap;
layout(location = 0) out vec4 result;

void main() {
    vec2 st = gl_FragCoord.xy * brush.stScale + brush.stOffset;
    vec3 ray = brush.rayCorner + brush.rayAcross.xyz * st.x + brush.rayDown.xyz * st.y;
    float reach = length(brush.fromCentre + ray * textureLod(depthMap, st, 0.0).r);
    float pixel = clamp(length(vec2(dFdx(reach), dFdy(reach))), 1e-4, 0.2 * brush.radius);
    float fromRim = abs(reach - brush.radius) / pixel;
    float white = max(saturate(1.4 - fromRim), 0.4 * saturate(1.0 - abs(reach - brush.core) / pixel));
    result = vec4(vec3(white), max(white, 0.6 * saturate(2.6 - fromRim)));
}
