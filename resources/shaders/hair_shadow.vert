#version 440

layout(std140, binding = 0) uniform Shadow { mat4 clipFromWorld; } shadow;
layout(location = 0) in vec3 position;
layout(location = 4) in vec2 coordinates;
layout(location = 0) out vec2 st;

void main() {
    st = coordinates;
    gl_Position = shadow.clipFromWorld * vec4(position, 1.0);
}
