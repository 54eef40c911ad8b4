#version 440
// One step of the bloom's pyramid: four filtered samples of one picture, mixed with another.

layout(std140, binding = 0) uniform Level {
    vec2 texel;
    float spread; // in this picture's texels
    float otherShare;
} level;

layout(binding = 4) uniform sampler2D source;
layout(binding = 5) uniform sampler2D other;
layout(location = 0) out vec4 result;

void main() {
    vec2 st = gl_FragCoord.xy * level.texel;
    vec2 d = level.texel * level.spread;
    vec4 sum = textureLod(source, st + d, 0.0) + textureLod(source, st - d, 0.0) +
               textureLod(source, st + vec2(d.x, -d.y), 0.0) + textureLod(source, st + vec2(-d.x, d.y), 0.0);
    result = mix(sum / 4.0, textureLod(other, st, 0.0), level.otherShare);
}
