#version 450 core
// Qt 3D compiles these when a scan view first opens.

layout(location = 0) in vec3 vertexPosition;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 place;

layout(location = 0) out vec2 scanPlace;
layout(location = 1) out float facing;

layout(std140, binding = 2) uniform ScanUniforms {
    mat4 clipFromWorld;
    vec4 eye;    // w: how much the surface is shaded
    vec4 mixing; // x: the share of the second picture; y: squares across, for a checker
};

void main() {
    scanPlace = place;
    facing = mix(1.0, abs(dot(normal, normalize(eye.xyz - vertexPosition))), eye.w);
    gl_Position = clipFromWorld * vec4(vertexPosition, 1.0);
}
