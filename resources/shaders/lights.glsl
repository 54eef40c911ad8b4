// The lights and the environment.

const int MOST_LIGHTS = 5;

layout(std140, binding = 1) uniform Lighting {
    vec4 direction[MOST_LIGHTS]; // w: the tangent of its radius
    vec4 colour[MOST_LIGHTS];
    vec4 across[MOST_LIGHTS];    // the shadow map's x axis; w: where it starts in the atlas
    vec4 irradiance[9];
    vec3 shadowCentre;
    float shadowWidth;
    float shadowDepthRange;
    float shadowTexel;           // in millimetres
    float shadowShare;           // one map's share of the atlas's width
    float shadowStrength;
    vec2 environmentRotation;
    float environmentIntensity;
    float count;
} lighting;

layout(binding = 4) uniform sampler2D shadowAtlas;
layout(binding = 5) uniform sampler2D probeLevels;
layout(binding = 6) uniform sampler2D brdfTable;

// What white reflects of a disc light: Lambert's cosine, rounded off while the disc sets.
float discCosine(float NoL, float spread) {
    return abs(NoL) < spread ? square(NoL + spread) / (4.0 * spread) : saturate(NoL);
}

vec3 inEnvironment(vec3 direction) {
    vec2 turned = rotate(direction.xz, lighting.environmentRotation);
    return vec3(turned.x, direction.y, turned.y);
}

// What white reflects of the environment; see model/authoring/look/prefiltered_probe.h.
vec3 environmentIrradiance(vec3 normal) {
    vec3 n = inEnvironment(normal);
    vec4 sum = lighting.irradiance[0] + lighting.irradiance[1] * n.x + lighting.irradiance[2] * n.y +
               lighting.irradiance[3] * n.z + lighting.irradiance[4] * (n.x * n.y) +
               lighting.irradiance[5] * (n.y * n.z) + lighting.irradiance[6] * (n.z * n.x) +
               lighting.irradiance[7] * (3.0 * n.y * n.y - 1.0) +
               lighting.irradiance[8] * (n.x * n.x - n.z * n.z);
    return max(sum.rgb, 0.0) * lighting.environmentIntensity;
}

const float PROBE_LEVELS = 7.0;
const float PROBE_SIDE = 128.0;
const float PROBE_SHARPEST_BLUR = 0.0125;

// The environment as a lobe of roughness a2 mirrors it.
vec3 environmentRadiance(vec3 direction, float a2) {
    vec3 d = inEnvironment(direction);
    vec2 p = d.xz / (abs(d.x) + abs(d.y) + abs(d.z));
    p = d.y < 0.0 ? (1.0 - abs(p.yx)) * (step(0.0, p) * 2.0 - 1.0) : p;
    vec2 st = ((p * 0.5 + 0.5) * (PROBE_SIDE - 1.0) + 0.5) / PROBE_SIDE;
    // Reflections turn twice as far as facets, whose deviation along one axis is sqrt(a2 / 2).
    float level = clamp(0.5 * log2(2.0 * a2 / square(PROBE_SHARPEST_BLUR)), 0.0, PROBE_LEVELS - 1.001);
    vec2 sharper = vec2((floor(level) + st.x) / PROBE_LEVELS, st.y);
    return mix(textureLod(probeLevels, sharper, 0.0).rgb,
               textureLod(probeLevels, sharper + vec2(1.0 / PROBE_LEVELS, 0.0), 0.0).rgb,
               fract(level)) * lighting.environmentIntensity;
}

// The share of an even environment that a lobe reflects.
float lobeAlbedo(float NoV, float a2, float f0, bool kelemen) {
    vec4 terms = textureLod(brdfTable, vec2(NoV, sqrt(sqrt(a2))), 0.0);
    return min(dot(kelemen ? terms.zw : terms.xy, vec2(f0, 1.0)), 1.0);
}
