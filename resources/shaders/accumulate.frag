#version 440
// A still view: the running mean of jittered frames.

layout(std140, binding = 1) uniform Resolve { float historyShare; } resolve;
layout(binding = 4) uniform sampler2D colourMap;
layout(binding = 5) uniform sampler2D historyMap;
layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 colour = texelFetch(colourMap, pixel, 0);
    result = resolve.historyShare > 0.0 ? mix(colour, texelFetch(historyMap, pixel, 0), resolve.historyShare) : colour;
}
