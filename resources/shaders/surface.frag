#version 440
#extension GL_GOOGLE_include_directive : require
// Works out what the solid surface at each pixel is like. light.frag lights it.
#include "common.glsl"
#include "camera.glsl"
#include "surface_inputs.glsl"
#ifdef FULL_MATERIAL
#define PART_BLOCK 2
#define PLAYED_BLOCK 3
#define PLAYED_MAPS 18
#include "part_maps.glsl"
#else
#define PLAYED_BLOCK 2
#define PLAYED_MAPS 15
#define PLACE_ON(kind) st
#endif
#ifdef PLAYS
#include "played_colour.glsl"
#endif

const int MOST_LAYERS = 8;
const float MAIN_GLOSS = 0.337; // catalogue.h's

// There is a variant for several numbers of wrinkle layers, with and without their TINTS. Software
// drivers run a loop of unknown length many times slower than the same code unrolled.
#ifndef LAYERS
#define LAYERS 0
#endif

layout(std140, binding = 1) uniform Material {
    vec4 layers[MOST_LAYERS];     // in the coverage's order: slice, scale and occlusion strength
    vec4 layerTints[MOST_LAYERS]; // slice, colour strength and occlusion strength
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
    float fadeDistance;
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
layout(binding = 14) uniform sampler2DArray tintMaps;
#ifdef FULL_MATERIAL
layout(binding = 15) uniform sampler2D roughnessMap;
layout(binding = 16) uniform sampler2D occlusionMap;
layout(binding = 17) uniform sampler2D opacityMap;
#ifndef PLAYS // which only skin does, and skin is no metal. That keeps the samplers to sixteen.
layout(binding = 18) uniform sampler2D metalMap;
#endif
#endif

layout(location = 0) out vec4 outAlbedo;  // its square root; w: scattering strength, 0 off the skin
layout(location = 1) out vec4 outNormal;  // w: roughness from what is smaller than a pixel
layout(location = 2) out vec4 outSmooth;  // the normal without maps; w: gloss
layout(location = 3) out vec4 outBaked;   // the bent normal; w: ambient occlusion
layout(location = 4) out vec4 outMotion;  // pixels to the previous frame; z: f0; w: thickness
layout(location = 5) out float outDepth;

// A bias takes software drivers off their fast path, so a draft has none.
#ifdef DRAFT
#define SAMPLE_SHARP(map, at) texture(map, at)
#define SAMPLE_WRINKLES(at) texture(wrinkleMaps, at)
#else
#define SAMPLE_SHARP(map, at) texture(map, at, material.mipBias)
#define SAMPLE_WRINKLES(at) texture(wrinkleMaps, at, -0.5)
#endif

struct Relief {
    vec2 slope;
    float variance;
    float cavity;
};

// Decodes a texel of model/authoring/relief/detail_map.h and adds it. Slopes simply add (Jimenez and others,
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

// From grey, shaded so that the form shows, through purple and red to yellow.
vec3 heat(float x, float facing) {
    vec3 hot = saturate(vec3(2.0 * x, 2.0 * x - 0.9, 0.6 - abs(2.4 * x - 0.6)) + 0.03);
    return mix(vec3(0.1 + 0.25 * facing), hot, smoothstep(0.0, 0.2, x));
}

struct Wrinkles {
    Relief relief;
    vec3 colour;    // added to the albedo
    float ambientOcclusion; // of the occlusion maps
    float covered;  // by any layer
};

void addLayer(inout Wrinkles wrinkles, vec4 layer, vec4 tints, float coverage, vec2 st) {
    addRelief(wrinkles.relief, SAMPLE_WRINKLES(vec3(st, layer.x)), layer.y * coverage,
              layer.z * coverage);
    wrinkles.relief.cavity = max(wrinkles.relief.cavity, 0.0);
    wrinkles.covered = max(wrinkles.covered, coverage);
#ifdef TINTS
    // See encodeTints() in model/authoring/relief/layer_detail.h.
    vec4 tint = texture(tintMaps, vec3(st, tints.x));
    vec3 root = (tint.rgb * 255.0 - 128.0) / 127.0;
    wrinkles.colour += root * abs(root) * tints.y * coverage;
    wrinkles.ambientOcclusion *= saturate(mix(1.0, tint.a, tints.z * coverage));
#endif
}

// `first` is the first picture of model/authoring/relief/coverage.h.
Wrinkles wrinklesAt(vec2 st, vec4 first) {
    Wrinkles wrinkles = Wrinkles(Relief(vec2(0.0), 0.0, 1.0), vec3(0.0), 1.0, 0.0);
    float away = distance(camera.eye, positionAndThickness.xyz) / max(material.fadeDistance, 1.0);
    float fade = (1.0 - smoothstep(0.5, 1.0, away)) * material.isSkin;
#define ADD(i, amount) addLayer(wrinkles, material.layers[i], material.layerTints[i], amount * fade, st)
#if LAYERS > 0
    ADD(0, first.z);
#endif
#if LAYERS > 1
    ADD(1, first.w);
#endif
#if LAYERS > 2
    vec4 second = textureLod(coverageMaps, vec3(st, 1.0), 0.0);
    ADD(2, second.x);
    ADD(3, second.y);
#endif
#if LAYERS > 4
    vec4 third = textureLod(coverageMaps, vec3(st, 2.0), 0.0);
    ADD(4, second.z);
    ADD(5, second.w);
    ADD(6, third.x);
    ADD(7, third.y);
#endif
    return wrinkles;
}

void addMap(inout Relief relief, vec4 texel, float scale, float cavityAmount, int kind) {
#ifdef FULL_MATERIAL
    vec2 before = relief.slope;
    addRelief(relief, texel, scale, cavityAmount);
    relief.slope = before + SLOPE_OF(relief.slope - before, kind);
#else
    addRelief(relief, texel, scale, cavityAmount);
#endif
}

// Changes what main() has written by the rest of the material.
void applyFullMaterial(vec4 albedoTexel) {
#ifdef FULL_MATERIAL
    float gloss = glossFromRoughness(VALUE_OF(roughnessMap, MAP_ROUGHNESS) * part.roughness);
    outSmooth.w += part.roughness < 0.0 ? 0.0 : gloss - MAIN_GLOSS;
    outBaked.w *= mix(1.0, VALUE_OF(occlusionMap, MAP_OCCLUSION), part.occlusion);
#ifndef PLAYS
    float metal = VALUE_OF(metalMap, MAP_METAL) * part.metal;
    outMotion.w = metal > 0.0 ? MARK_METAL - metal : outMotion.w;
#endif
    if (ALPHA_OF(albedoTexel, opacityMap) < part.cutoff) {
        discard;
    }
#endif
}

void main() {
    vec2 st = surfaceSt();
    vec4 coverage = textureLod(coverageMaps, vec3(st, 0.0), 0.0);
    Wrinkles wrinkles = wrinklesAt(st, coverage);
    Relief relief = wrinkles.relief;
    addMap(relief, SAMPLE_SHARP(normalMap, PLACE_ON(MAP_NORMAL)), material.normalScale, 1.0, MAP_NORMAL);
    addMap(relief, SAMPLE_SHARP(bumpMap, PLACE_ON(MAP_BUMP)), material.bumpScale, step(1e-6, material.bumpScale), MAP_BUMP);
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
    vec3 bentNormal = normalize(bentNormalAndAo.xyz);
    vec4 albedoTexel = SAMPLE_SHARP(albedoMap, PLACE_ON(MAP_ALBEDO));
    vec3 albedo = linearFromSrgb(albedoTexel.rgb) * material.colour;
#ifdef FULL_MATERIAL
    float side = gl_FrontFacing ? 1.0 : -1.0;
    normal *= side;
    smoothNormal *= side;
    bentNormal *= side;
    albedo *= vertexTint();
#endif

    // Seen from the side, bumps hide one another, and what is left of them acts as roughness.
    float facing = dot(smoothNormal, normalize(camera.eye - positionAndThickness.xyz));
    float grazing = (1.0 - smoothstep(0.1, 0.55, facing)) * material.isSkin;
    normal = normalize(mix(normal, smoothNormal, 0.6 * grazing));
    relief.variance += 0.06 * grazing;

    vec2 blood = coverage.xy;
#ifdef PLAYS
    albedo = withPlayedColour(albedo, st);
#endif
    albedo = max(albedo + wrinkles.colour * material.colour, 0.0) * wrinkles.ambientOcclusion;
    albedo = flushed(albedo, (blood.x - blood.y) * material.flush);
    // Light that enters a pore bounces in it before it leaves, and comes out darker and redder.
    albedo *= 1.0 - (1.0 - relief.cavity) * material.cavity * vec3(0.2, 0.3, 0.32);
    albedo = mix(albedo, material.overlay.rgb, material.overlay.a * textureLod(overlayMask, st, 0.0).r);
    albedo = viewIs(VIEW_WRINKLES) ? normalize(vec3(wrinkles.relief.slope, 1.0)) * 0.5 + 0.5 : albedo;
    albedo = viewIs(VIEW_ZONES) ? heat(wrinkles.covered, facing) : albedo;
    albedo = viewIs(VIEW_HEAT) ? heat(saturate(positionAndThickness.w), facing) : albedo;

    float scattering = mix(1.0 / 255.0, 1.0, textureLod(scatteringMap, st, 0.0).r) * material.isSkin;
    float variance = (relief.variance + curvatureVariance(smoothNormal)) * material.keepsVariance;
    float f0 = material.reflectance * 2.0 * texture(specularMap, PLACE_ON(MAP_SPECULAR)).r * mix(1.0, relief.cavity, material.cavity);
    vec2 previousPixel = previousPixelAndT.xy / previousPixelAndT.z;

    outAlbedo = vec4(sqrt(saturate(albedo)), scattering);
    outNormal = vec4(normal, variance);
    outSmooth = vec4(smoothNormal * 0.5 + 0.5, textureLod(glossMap, st, 0.0).r + material.glossShift);
    outBaked = vec4(bentNormal * 0.5 + 0.5, bentNormalAndAo.w * wrinkles.relief.cavity);
    outMotion = vec4(previousPixel - gl_FragCoord.xy - camera.jitter, f0, material.mark < 0.0 ? material.mark : positionAndThickness.w);
    outDepth = dot(positionAndThickness.xyz - camera.eye, camera.forward);
    applyFullMaterial(albedoTexel);
}
