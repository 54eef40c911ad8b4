#version 440
// Hair fills its share of the shadow map's texels, in an even pattern that filtering averages.

layout(binding = 4) uniform sampler2D albedoMap;
layout(location = 0) in vec2 st;

void main() {
    if (texture(albedoMap, st).a <= fract(dot(floor(gl_FragCoord.xy), vec2(0.7548777, 0.5698403))) + 0.002) {
        discard;
    }
}
