#version 440
// A line with round ends and a dark rim, so that it shows on any skin.

layout(location = 0) in vec4 placeAndHalves;
layout(location = 1) in vec4 ink;

layout(location = 0) out vec4 result;

void main() {
    vec2 fromLine = vec2(max(abs(placeAndHalves.x) - placeAndHalves.z, 0.0), placeAndHalves.y);
    float outside = length(fromLine) - placeAndHalves.w;
    float core = clamp(0.5 - outside, 0.0, 1.0);
    float rim = 0.4 * clamp(1.5 - outside, 0.0, 1.0);
    result = vec4(ink.rgb * core, max(core, rim)) * ink.a;
}
