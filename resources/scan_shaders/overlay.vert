#version 450 core

layout(location = 0) in vec3 vertexPosition;
layout(location = 1) in vec2 place;

layout(location = 0) out vec2 overlayPlace;

void main() {
    overlayPlace = place;
    gl_Position = vec4(vertexPosition, 1.0);
}
