#version 440
#extension GL_GOOGLE_include_directive : require
#include "common.glsl"
#include "camera.glsl"
#include "scatter.glsl"

layout(location = 0) out vec4 result;

void main() {
    result = scatterAlong(vec2(1.0, 0.0), texelFetch(albedoMap, ivec2(gl_FragCoord.xy), 0).a);
}
