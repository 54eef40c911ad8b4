#version 440
// Puts the developed picture in the window, with the line of a split view.

layout(std140, binding = 0) uniform Present {
    vec2 stScale;
    vec2 stOffset;
    float divider; // the line's column
} present;

layout(binding = 4) uniform sampler2D picture;
layout(location = 0) out vec4 result;

void main() {
    vec4 colour = textureLod(picture, gl_FragCoord.xy * present.stScale + present.stOffset, 0.0);
    result = abs(gl_FragCoord.x - present.divider) < 1.0 ? vec4(0.9, 0.9, 0.9, 1.0) : colour;
}
