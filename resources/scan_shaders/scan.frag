#version 450 core

layout(location = 0) in vec2 scanPlace;
layout(location = 1) in float facing;

layout(location = 0) out vec4 colour;

layout(std140, binding = 2) uniform ScanUniforms {
    mat4 clipFromWorld;
    vec4 eye;
    vec4 mixing;
};
layout(binding = 3) uniform sampler2D firstPicture;
layout(binding = 4) uniform sampler2D secondPicture;
layout(binding = 5) uniform sampler2D occlusion;

void main() {
    vec2 square = floor(scanPlace * mixing.y);
    float share = mixing.y > 0.0 ? mod(square.x + square.y, 2.0) : mixing.x;
    vec3 skin = mix(texture(firstPicture, scanPlace).rgb, texture(secondPicture, scanPlace).rgb, share);
    float masked = smoothstep(0.4, 0.6, texture(occlusion, scanPlace).r);
    colour = vec4(mix(skin, vec3(0.1, 0.25, 0.7), 0.65 * masked) * facing, 1.0);
}
