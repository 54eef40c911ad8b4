#version 440
#extension GL_GOOGLE_include_directive : require
#include "part_vertices.glsl"

layout(std140, binding = 0) uniform Shadow { mat4 clipFromWorld; } shadow;
layout(location = 0) in vec3 position;

void main() {
    handOnCorner();
    gl_Position = shadow.clipFromWorld * vec4(position, 1.0);
}
