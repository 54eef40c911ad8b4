#version 450 core

layout(location = 0) in vec2 overlayPlace;

layout(location = 0) out vec4 colour;

layout(binding = 2) uniform sampler2D overlay;

void main() {
    colour = texture(overlay, overlayPlace);
}
