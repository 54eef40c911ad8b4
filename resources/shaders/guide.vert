#version 440
// Places the box around one stretch of a guide; see render/passes/guide_pass.cpp.

layout(std140, binding = 0) uniform Window {
    mat4 clipFromPixel;
} window;

layout(location = 0) in vec4 pixelAndPlace;
layout(location = 1) in vec2 halfLengthAndWidth;
layout(location = 2) in vec4 colour;

layout(location = 0) out vec4 placeAndHalves;
layout(location = 1) out vec4 ink;

void main() {
    placeAndHalves = vec4(pixelAndPlace.zw, halfLengthAndWidth);
    ink = colour;
    gl_Position = window.clipFromPixel * vec4(pixelAndPlace.xy, 0.0, 1.0);
}
