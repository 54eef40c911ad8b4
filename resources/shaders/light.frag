#version 440
#extension GL_GOOGLE_include_directive : require
// Lights the solid surface. Diffuse light is kept apart and untextured, for scattering.
#include "common.glsl"
#include "camera.glsl"
#include "brdf.glsl"
#include "lights.glsl"
#include "shadows.glsl"
#include "screen_occlusion.glsl"

layout(std140, binding = 2) uniform Look {
    vec3 transmittanceColour;
    float transmittanceScale;
    vec3 bleed;
    float leastThickness;
    float transmittanceBlur;
    float ambientTransmittance;
    float specular;
    float secondLobe;
    float kelemen;
    float bakedOcclusion;
    float screenOcclusion;
    float occlusionRadius;
    float specularOcclusion;
    float bentNormals;
    float texturesAround;
    float mouthDarkening;
} look;

layout(binding = 7) uniform sampler2D albedoMap;
layout(binding = 8) uniform sampler2D normalMap;
layout(binding = 9) uniform sampler2D smoothMap;
layout(binding = 10) uniform sampler2D bakedMap;
layout(binding = 11) uniform sampler2D motionMap;
layout(binding = 12) uniform sampler2D depthMap;

layout(location = 0) out vec4 outDiffuse; // w: depth from the camera's target; 0 off the skin
layout(location = 1) out vec4 outSpecular;

// Only at grazing angles, as in the Digital Ira course; but what sees no sky mirrors none.
vec3 specularOcclusion(vec3 ambientOcclusion, float NoV) {
    vec3 squared = ambientOcclusion * ambientOcclusion;
    vec3 grazing = squared * squared * squared * squared;
    return mix(grazing, saturate(ambientOcclusion * 1.5), saturate(NoV * NoV - 0.3) / 0.7);
}

vec3 environmentSpecular(Lobes lobes, vec2 albedo, vec3 n, vec3 v) {
    vec3 mirrored = reflect(-v, n);
    // A rough lobe leans from the mirror direction towards the normal.
    vec3 broad = environmentRadiance(mix(mirrored, n, sqrt(lobes.a2.x) * 0.7), lobes.a2.x);
#ifdef DRAFT
    return broad * (albedo.x + albedo.y);
#else
    return broad * albedo.x + environmentRadiance(mirrored, lobes.a2.y) * albedo.y;
#endif
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 rootAlbedo = texelFetch(albedoMap, pixel, 0);
    vec4 normalAndVariance = texelFetch(normalMap, pixel, 0);
    vec4 smoothAndGloss = texelFetch(smoothMap, pixel, 0);
    vec4 baked = texelFetch(bakedMap, pixel, 0);
    vec2 f0AndThickness = texelFetch(motionMap, pixel, 0).zw;
    float depth = texelFetch(depthMap, pixel, 0).r;

    bool isSkin = rootAlbedo.a > 0.0;
    vec3 fromEye = rayThrough(gl_FragCoord.xy) * depth;
    vec3 v = -normalize(fromEye);
    vec3 n = normalize(normalAndVariance.xyz); // a half float's error in length would wreck a tight lobe
    vec3 smoothNormal = normalize(smoothAndGloss.xyz * 2.0 - 1.0);
    vec2 noise = noiseAt(gl_FragCoord.xy);
    vec2 turn = unitCircle(noise.x);

    float gloss = smoothAndGloss.w;
    float metal = saturate(MARK_METAL - f0AndThickness.y);
    float second = isSkin ? look.secondLobe : 0.0;
    Lobes lobes = Lobes(vec2(a2FromGloss(gloss), a2FromGloss(min(2.0 * gloss, 1.0))) + normalAndVariance.w,
                        vec2(1.0 - second, second) * look.specular, mix(f0AndThickness.x, 1.0, metal), look.kelemen > 0.0 && isSkin);
    Slab slab = Slab(look.transmittanceScale, look.leastThickness, look.transmittanceBlur);

    vec3 diffuse = vec3(0.0);
    vec3 specular = vec3(0.0);
    vec3 transmitted = vec3(0.0);
    vec3 intoMouth = vec3(0.0);
    for (int i = 0; i < int(lighting.count); ++i) {
        vec4 l = lighting.direction[i];
        vec3 colour = lighting.colour[i].rgb;
        ShadowPoint point = shadowPoint(i, camera.eye + fromEye, smoothNormal);
        // Bumps cannot catch light from far below the surface's horizon.
        float horizon = saturate((l.w + 0.15 - point.normal.z) / 0.15);
        vec3 arriving = colour * lightVisibility(point, l.w, turn, noise.y) * horizon;
        diffuse += arriving * discCosine(dot(n, l.xyz), l.w);
        specular += arriving * PI * specularFrom(lobes, n, v, l.xyz, l.w);
        transmitted += colour * lightTransmittance(point, slab, f0AndThickness.y, turn, noise.y);
        intoMouth += colour * saturate(0.3 + dot(smoothNormal, l.xyz));
    }

    float screen = screenSpaceOcclusion(depthMap, fromEye, depth, smoothNormal, look.occlusionRadius, turn, noise.y);
    bool isMouth = f0AndThickness.y == MARK_MOUTH;
    float mouthLight = isMouth ? pow(max(baked.w, 1e-3), look.mouthDarkening) : 1.0;
    float open = min(mix(1.0, baked.w, isMouth ? 0.0 : look.bakedOcclusion), mix(1.0, screen, look.screenOcclusion));
    vec3 ambientOcclusion = pow(vec3(max(open, 1e-4)), 1.0 - (isSkin ? look.bleed : vec3(0.0)));
    vec3 bent = normalize(n + (baked.xyz * 2.0 - 1.0 - smoothNormal) * look.bentNormals);

    float NoV = max(dot(n, v), 0.02);
    vec2 albedo = lobes.share * vec2(lobeAlbedo(NoV, lobes.a2.x, lobes.f0, lobes.kelemen),
                                     lobeAlbedo(NoV, lobes.a2.y, lobes.f0, lobes.kelemen));
    diffuse += environmentIrradiance(bent) * ambientOcclusion;
    // Teeth are translucent and face the wet lips, so they are never as dark as their shadow.
    diffuse += isMouth ? intoMouth * vec3(0.55, 0.47, 0.42) * sqrt(ambientOcclusion) : vec3(0.0);
    diffuse *= mouthLight * (1.0 - max(albedo.x + albedo.y, metal)); // what is mirrored never enters
    specular += environmentSpecular(lobes, albedo, bent, v) *
                mix(ambientOcclusion, specularOcclusion(ambientOcclusion, saturate(dot(smoothNormal, v))), look.specularOcclusion);
    // A metal is lit as a white mirror, which its albedo then tints.
    specular *= mouthLight * mix(vec3(1.0), rootAlbedo.rgb * rootAlbedo.rgb, metal);
    transmitted += environmentIrradiance(-smoothNormal) * look.ambientTransmittance * transmittanceThrough(slab, f0AndThickness.y);
    transmitted *= isSkin ? look.transmittanceColour : vec3(0.0);
    diffuse += transmitted;

    // The views that show no light put their picture where specular goes, past the scattering.
    specular = viewIs(VIEW_ALBEDO) ? rootAlbedo.rgb * rootAlbedo.rgb : specular;
    specular = viewIs(VIEW_WRINKLES) || viewIs(VIEW_ZONES) || viewIs(VIEW_HEAT) ? rootAlbedo.rgb * rootAlbedo.rgb : specular;
    specular = viewIs(VIEW_NORMALS) ? n * 0.5 + 0.5 : specular;
    specular = viewIs(VIEW_GLOSS) ? vec3(log2(max(2.0 / lobes.a2.x - 2.0, 1.0)) / 14.0) : specular;
    specular = viewIs(VIEW_OCCLUSION) ? ambientOcclusion : specular;
    specular = viewIs(VIEW_DIFFUSE) ? diffuse : specular;
    specular = viewIs(VIEW_SCATTERED) ? vec3(0.0) : specular;
    specular = viewIs(VIEW_TRANSMITTANCE) ? transmitted : specular;

    float fromTarget = depth - camera.targetDepth;
    outDiffuse = vec4(diffuse * mix(vec3(1.0), rootAlbedo.rgb, look.texturesAround),
                      isSkin ? (abs(fromTarget) < 0.01 ? 0.01 : fromTarget) : 0.0);
    outSpecular = vec4(min(specular, 1000.0), 1.0);
}
