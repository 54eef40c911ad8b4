// Decodes the animated texture from the atlas of model/capture/pca/plane_atlas.h (Borshukov and others,
// "Playable Universal Capture").

const int MOST_PAGES = 24;
const float BLOCK_SIDE = 32.0;
const float PAGE_SIDE = 33.0;

layout(std140, binding = PLAYED_BLOCK) uniform Played {
    vec4 pages[4 * MOST_PAGES]; // each one's zeros, and its weights for red, green and blue
    vec2 size;
    float pagesAcross;
    float amount;
} played;

layout(binding = PLAYED_MAPS) uniform sampler2D atlasPages;
layout(binding = PLAYED_MAPS + 1) uniform sampler2D atlasTable;

// In sRGB, times the amount.
vec3 decodePlayed(vec2 st) {
    vec2 texel = clamp(st * played.size - 0.5, vec2(0.0), played.size - 1.0);
    // The nudge keeps a block's first texel its own, whatever the rounding.
    vec2 block = floor((texel + 0.01) / BLOCK_SIDE);
    vec2 inPage = max(texel - block * BLOCK_SIDE, 0.0) + 0.5;
    vec4 entry = floor(texelFetch(atlasTable, ivec2(block), 0) * 255.0 + 0.5);
    float first = dot(entry.rgb, vec3(1.0, 256.0, 65536.0));
    vec2 scale = 1.0 / vec2(textureSize(atlasPages, 0));
    vec3 sum = vec3(0.0);
    for (int page = 0; page < int(entry.a); ++page) {
        float number = first + float(page);
        float row = floor((number + 0.5) / played.pagesAcross);
        vec2 corner = vec2(number - row * played.pagesAcross, row) * PAGE_SIDE;
        vec4 planes = textureLod(atlasPages, (corner + inPage) * scale, 0.0) - played.pages[4 * page];
        sum += planes * mat3x4(played.pages[4 * page + 1], played.pages[4 * page + 2], played.pages[4 * page + 3]);
    }
    return sum;
}

// The exact curve, since the fit in common.glsl is off by several steps in the dark.
vec3 withPlayedColour(vec3 base, vec2 st) {
    vec3 srgb = saturate(decodePlayed(st) / max(played.amount, 1e-4));
    vec3 linearColour = mix(srgb / 12.92, pow((srgb + 0.055) / 1.055, vec3(2.4)), step(0.04045, srgb));
    return mix(base, linearColour, played.amount);
}
