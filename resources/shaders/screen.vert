#version 440
// One triangle over the whole target, at the far plane. A depth test can then confine a pass to
// the character, or to the rest.

layout(location = 0) in vec2 corner;

void main() {
    gl_Position = vec4(corner, 1.0, 1.0);
}
