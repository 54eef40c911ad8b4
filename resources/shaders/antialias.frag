#version 440
#extension GL_GOOGLE_include_directive : require
// A moving view: smooths the steps of edges by their shape (Reshetov, "Morphological
// Antialiasing"), then blends with where the pixel was in the previous frame.
#include "common.glsl"
#include "camera.glsl"

layout(std140, binding = 1) uniform Resolve { float historyShare; } resolve;
layout(binding = 4) uniform sampler2D colourMap;
layout(binding = 5) uniform sampler2D historyMap;
layout(binding = 6) uniform sampler2D motionMap;
layout(binding = 7) uniform sampler2D depthMap;
layout(location = 0) out vec4 result;

const int LONGEST_SEARCH = 16;

vec3 colourAt(vec2 offset) {
    return texelFetch(colourMap, ivec2(clamp(gl_FragCoord.xy + offset, vec2(0.5), camera.size - 0.5)), 0).rgb;
}

// Roughly as bright as it will look.
float brightness(vec3 colour) {
    float l = luminance(colour);
    return l / (l + 0.3);
}

// A jagged edge is a staircase. Finds the length of the stair that this pixel lies on, and returns
// how much of the pixel the straight line through the stair's ends gives to the other side.
float coverageAcross(vec2 across, float own, float other, int searchLength) {
    vec2 along = abs(across.yx);
    vec2 reach = vec2(0.5);
    vec2 open = vec2(1.0);
    vec2 endsOnOurSide = vec2(0.0);
    for (int i = 1; i <= searchLength && open.x + open.y > 0.0; ++i) {
        vec2 offset = along * float(i);
        // 0 for a pixel like this one, 1 for one like the other side.
        vec2 ours = (vec2(brightness(colourAt(-offset)), brightness(colourAt(offset))) - own) / (other - own);
        vec2 theirs = (vec2(brightness(colourAt(across - offset)), brightness(colourAt(across + offset))) - own) / (other - own);
        endsOnOurSide += open * step(0.5, ours);
        open *= step(ours, vec2(0.5)) * step(0.5, theirs);
        reach += open;
    }
    vec2 fromEnd = endsOnOurSide * max(0.5 - reach / (reach.x + reach.y), 0.0);
    // A stair one pixel long is a diagonal, which cuts off a corner.
    return reach.x + reach.y < 1.5 ? 0.125 * (endsOnOurSide.x + endsOnOurSide.y) : fromEnd.x + fromEnd.y;
}

void main() {
    vec3 colour = colourAt(vec2(0.0));
    vec3 lowest = colour;
    vec3 highest = colour;
    float b[9];
    for (int i = 0; i < 9; ++i) {
        vec3 neighbour = colourAt(vec2(i % 3 - 1, i / 3 - 1));
        lowest = min(lowest, neighbour);
        highest = max(highest, neighbour);
        b[i] = brightness(neighbour);
    }

    // Sobel's gradient tells which way the edge runs.
    bool isLevel = abs(b[0] + 2.0 * b[1] + b[2] - b[6] - 2.0 * b[7] - b[8]) >=
                   abs(b[0] + 2.0 * b[3] + b[6] - b[2] - 2.0 * b[5] - b[8]);
    vec2 sides = isLevel ? vec2(b[1], b[7]) : vec2(b[3], b[5]);
    bool isFirst = abs(sides.x - b[4]) > abs(sides.y - b[4]);
    float other = isFirst ? sides.x : sides.y;
    vec2 across = (isLevel ? vec2(0.0, 1.0) : vec2(1.0, 0.0)) * (isFirst ? -1.0 : 1.0);
    bool isEdge = abs(other - b[4]) > 0.09;
    colour = mix(colour, colourAt(across), coverageAcross(across, b[4], isEdge ? other : b[4] + 1.0, isEdge ? LONGEST_SEARCH : 0));

    // An edge moves with whichever of its sides is nearer. A depth of 0 is the backdrop.
    vec2 here = gl_FragCoord.xy * camera.texel;
    vec2 there = here + across * camera.texel;
    float ownDepth = textureLod(depthMap, here, 0.0).r;
    float otherDepth = textureLod(depthMap, there, 0.0).r;
    bool isBehind = otherDepth > 0.0 && (ownDepth == 0.0 || otherDepth < ownDepth);
    vec2 before = here + textureLod(motionMap, isBehind ? there : here, 0.0).xy * camera.texel;

    // History that looks like nothing nearby belongs to something that has moved away.
    vec3 history = clamp(textureLod(historyMap, before, 0.0).rgb, lowest, highest);
    bool hasHistory = resolve.historyShare > 0.0 && before == saturate(before);
    // Reading between its pixels blurs the history, which shows on an edge that is already smooth.
    vec2 between = fract(before * camera.size - 0.5);
    float blur = isEdge ? dot(between, 1.0 - between) : 0.0;
    result = vec4(hasHistory ? mix(colour, history, resolve.historyShare / (1.0 + 12.0 * blur)) : colour, 1.0);
}
