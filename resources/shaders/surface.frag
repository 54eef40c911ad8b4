#version 440
#extension GL_GOOGLE_include_directive : require
// Works out what the solid surface at each pixel is like. light.frag lights it.
#include "common.glsl"
#include "camera.glsl"
#include "surface_inputs.glsl"

const int MOST_LAYERS = 8;

layout(std140, binding = 1) uniform Material {
    vec4 layers[MOST_LAYERS]; // the active ones: slice, scale, coverage slice, coverage channel
    vec4 overlay;
    vec4 microMean;           // the microstructure's smallest mip level
    vec3 colour;
    float glossShift;
    float reflectance;
    float cavity;
    float isSkin;
    float keepsVariance;
    float normalScale;
    float bumpScale;
    float microScale;
    float microTiles;
    float layerCount;
    float flush;
    float mipBias;
    float mark; // one of the MARK_ constants, or 0
} material;

layout(binding = 4) uniform sampler2D albedoMap;
layout(binding = 5) uniform sampler2D normalMap;
layout(binding = 6) uniform sampler2D specularMap;
layout(binding = 7) uniform sampler2D bumpMap;
layout(binding = 8) uniform sampler2D microMap;
layout(binding = 9) uniform sampler2DArray wrinkleMaps;
layout(binding = 10) uniform sampler2DArray coverageMaps;
layout(binding = 11) uniform sampler2D glossMap;
layout(binding = 12) uniform sampler2D scatteringMap;
layout(binding = 13) uniform sampler2D overlayMask;

layout(location = 0) out vec4 outAlbedo;  // its square root; w: scattering strength, 0 off the skin
layout(location = 1) out vec4 outNormal;  // w: roughness from what is smaller than a pixel
layout(location = 2) out vec4 outSmooth;  // the normal without maps; w: gloss
layout(location = 3) out vec4 outBaked;   // the bent normal; w: openness
layout(location = 4) out vec4 outMotion;  // pixels to the previous frame; z: f0; w: thickness
layout(location = 5) out float outDepth;

// A bias takes software drivers off their fast path, so a draft has none.
#ifdef DRAFT
#define SAMPLE_SHARP(map, at) texture(map, at)
#else
#define SAMPLE_SHARP(map, at) texture(map, at, material.mipBias)
#endif

struct Relief {
    vec2 slope;
    float variance;
    float cavity;
};

// Decodes a texel of model/look/detail_map.h and adds it. Slopes simply add (Jimenez and others,
// "Practical and Realistic Facial Wrinkles Animation").
void addRelief(inout Relief relief, vec4 texel, float scale, float cavityAmount) {
    relief.slope += (texel.xy * 255.0 - 128.0) * (scale / 127.0);
    relief.variance += square(texel.z * scale);
    relief.cavity *= mix(1.0, texel.w, cavityAmount);
}

// Turns `detail` as if its surface lay on that of `base` (Barre-Brisebois and Hill, "Blending in
// Detail").
vec3 reorient(vec3 base, vec3 detail) {
    vec3 t = base + vec3(0.0, 0.0, 1.0);
    vec3 u = detail * vec3(-1.0, -1.0, 1.0);
    return t * dot(t, u) / t.z - u;
}

// More or less blood in the skin: haemoglobin absorbs green most and red hardly at all.
vec3 flushed(vec3 albedo, float blood) { return albedo * exp(-blood * vec3(0.06, 0.5, 0.4)); }

vec3 heat(float x) { return saturate(vec3(2.0 * x, 2.0 * x - 0.9, 0.6 - abs(2.4 * x - 0.6)) + 0.03); }

void main() {
    vec2 st = surfaceSt();

    Relief relief = Relief(vec2(0.0), 0.0, 1.0);
    float covered = 0.0;
    for (int i = 0; i < MOST_LAYERS && i < int(material.layerCount); ++i) {
        vec4 layer = material.layers[i];
        vec4 channels = textureLod(coverageMaps, vec3(st, layer.z), 0.0);
        float coverage = dot(channels, vec4(equal(vec4(layer.w), vec4(0.0, 1.0, 2.0, 3.0))));
        addRelief(relief, SAMPLE_SHARP(wrinkleMaps, vec3(st, layer.x)), layer.y * coverage, coverage * step(1e-6, layer.y));
        covered = max(covered, coverage);
    }
    vec2 wrinkleSlope = relief.slope;
    addRelief(relief, SAMPLE_SHARP(normalMap, st), material.normalScale, 1.0);
    addRelief(relief, SAMPLE_SHARP(bumpMap, st), material.bumpScale, step(1e-6, material.bumpScale));
    vec3 base = normalize(vec3(relief.slope, 1.0));

    relief.slope = vec2(0.0);
#ifdef DRAFT
    vec4 micro = material.microMean;
#else
    vec4 micro = SAMPLE_SHARP(microMap, st * material.microTiles);
#endif
    addRelief(relief, micro, material.microScale, saturate(material.microScale));
    vec3 normal = normalize(tangentFrame() * reorient(base, normalize(vec3(relief.slope, 1.0))));
    vec3 smoothNormal = normalize(normalAndS.xyz);

    // Seen from the side, bumps hide one another, and what is left of them acts as roughness.
    float grazing = (1.0 - smoothstep(0.1, 0.55, dot(smoothNormal, normalize(camera.eye - positionAndThickness.xyz)))) * material.isSkin;
    normal = normalize(mix(normal, smoothNormal, 0.6 * grazing));
    relief.variance += 0.06 * grazing;

    vec2 blood = textureLod(coverageMaps, vec3(st, 0.0), 0.0).xy;
    vec3 albedo = linearFromSrgb(SAMPLE_SHARP(albedoMap, st).rgb) * material.colour;
    albedo = flushed(albedo, (blood.x - blood.y) * material.flush);
    // Light that enters a pore bounces in it before it leaves, and comes out darker and redder.
    albedo *= 1.0 - (1.0 - relief.cavity) * material.cavity * vec3(0.2, 0.3, 0.32);
    albedo = mix(albedo, material.overlay.rgb, material.overlay.a * textureLod(overlayMask, st, 0.0).r);
    albedo = viewIs(VIEW_WRINKLES) ? normalize(vec3(wrinkleSlope, 1.0)) * 0.5 + 0.5 : albedo;
    albedo = viewIs(VIEW_ZONES) ? heat(covered) : albedo;

    float scattering = mix(1.0 / 255.0, 1.0, textureLod(scatteringMap, st, 0.0).r) * material.isSkin;
    float variance = (relief.variance + curvatureVariance(smoothNormal)) * material.keepsVariance;
    float f0 = material.reflectance * 2.0 * texture(specularMap, st).r * mix(1.0, relief.cavity, material.cavity);
    vec2 previousPixel = previousPixelAndT.xy / previousPixelAndT.z;

    outAlbedo = vec4(sqrt(saturate(albedo)), scattering);
    outNormal = vec4(normal, variance);
    outSmooth = vec4(smoothNormal * 0.5 + 0.5, textureLod(glossMap, st, 0.0).r + material.glossShift);
    outBaked = vec4(normalize(bentAndOpenness.xyz) * 0.5 + 0.5, bentAndOpenness.w);
    outMotion = vec4(previousPixel - gl_FragCoord.xy - camera.jitter, f0, material.mark < 0.0 ? material.mark : positionAndThickness.w);
    outDepth = dot(positionAndThickness.xyz - camera.eye, camera.forward);
}
