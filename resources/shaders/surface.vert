#version 440
#extension GL_GOOGLE_include_directive : require
// The mesh arrives posed.
#include "common.glsl"
#include "camera.glsl"
#ifdef FULL_MATERIAL
#include "part_vertices.glsl"
#endif

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 tangent;
layout(location = 3) in vec3 previousPosition;
layout(location = 4) in vec2 st;
layout(location = 5) in vec4 bakedNormalAndAo;
layout(location = 6) in float thickness;

layout(location = 0) out vec4 positionAndThickness;
layout(location = 1) out vec4 normalAndS;
layout(location = 2) out vec4 tangentAndSign;
layout(location = 3) out vec4 previousPixelAndT;
layout(location = 4) out vec4 bentNormalAndAo;

void main() {
    vec3 bitangent = cross(normal, tangent.xyz) * tangent.w;
    positionAndThickness = vec4(position, thickness);
    normalAndS = vec4(normal, st.x);
    tangentAndSign = tangent;
    previousPixelAndT = vec4((camera.previousPixelFromWorld * vec4(previousPosition, 1.0)).xyw, st.y);
    bentNormalAndAo = vec4(mat3(tangent.xyz, bitangent, normal) * bakedNormalAndAo.xyz, bakedNormalAndAo.w);
#ifdef FULL_MATERIAL
    handOnCorner();
#endif
    gl_Position = camera.clipFromWorld * vec4(position, 1.0);
}
