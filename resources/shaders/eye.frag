#version 440
#extension GL_GOOGLE_include_directive : require
// Shades one eyeball over the finished skin, after the Digital Ira course. Only its depth comes
// from the mesh; the cornea and sclera are ideal spheres, so any eye mesh gets the same optics.
#include "common.glsl"
#include "camera.glsl"
#include "brdf.glsl"
#include "lights.glsl"
#include "shadows.glsl"

layout(std140, binding = 2) uniform Eye {
    vec3 centre;
    float radius;
    vec3 right;
    float irisRadius;
    vec3 up;
    float wetness;
    vec3 gaze;
    float limbus;
    float wrap;
    float refraction;
    float caustics;
    float occlusion;
    float reflectionOcclusion;
    float screenReflections;
    float specular;
} eye;

layout(binding = 7) uniform sampler2D depthMap;
layout(binding = 8) uniform sampler2D motionMap;
layout(binding = 9) uniform sampler2D diffuseMap;
layout(binding = 10) uniform sampler2D albedoMap;
layout(binding = 11) uniform sampler2D eyeMap;
layout(binding = 12) uniform sampler2D lidMap;
layout(binding = 13) uniform sampler2D causticTable;
layout(location = 0) out vec4 result;

// As in model/authoring/eyes/cornea.h, in iris radii.
const float CORNEA_RADIUS = 1.32;
const float IRIS_DEPTH = 0.05;
const float AQUEOUS_INDEX = 1.336;
const float CAUSTIC_ANGLES = 16.0;
const float WIDEST_CAUSTIC = 105.0 * PI / 180.0;
const float CAUSTIC_SCALE = 8.0;
const float TEAR_F0 = 0.025;

// `p` is a share of the eyeball's radius.
vec2 mapSt(vec2 p) { return vec2(0.5, -0.5) * p + 0.5; }

vec3 colourAt(vec2 inIrisRadii, float level) {
    return linearFromSrgb(textureLod(eyeMap, mapSt(inIrisRadii * eye.irisRadius / eye.radius), level).rgb);
}

vec3 lidsTowards(vec3 local) { return textureLod(lidMap, mapSt(normalize(local).xy), 0.0).rgb; }

// The point of the iris that is seen through the cornea at `p`.
vec2 irisSeenAt(vec2 p, vec3 corneaNormal, vec3 v) {
    float height = corneaNormal.z * CORNEA_RADIUS - sqrt(square(CORNEA_RADIUS) - 1.0) + IRIS_DEPTH;
#ifdef DRAFT
    vec2 slant = -0.8 * v.xy;
#else
    vec3 inside = refract(-v, corneaNormal, 1.0 / AQUEOUS_INDEX);
    vec2 slant = inside.xy / max(-inside.z, 0.1);
#endif
    return p + slant * height * eye.refraction;
}

// The table's light comes from +X, so the point is turned to match.
float irisIrradiance(vec2 p, vec3 l) {
    vec2 side = normalize(l.xy + 1e-5);
    vec2 st = rotate(p * min(1.0, 0.93 / length(p)), vec2(side.x, -side.y)) * 0.5 + 0.5;
    float slice = min(acos(clamp(l.z, -1.0, 1.0)) / WIDEST_CAUSTIC, 0.9999) * (CAUSTIC_ANGLES - 1.0);
    vec2 at = vec2((floor(slice) + st.x) / CAUSTIC_ANGLES, st.y);
    float root = mix(textureLod(causticTable, at, 0.0).r, textureLod(causticTable, at + vec2(1.0 / CAUSTIC_ANGLES, 0.0), 0.0).r, fract(slice));
    return mix(saturate(l.z), root * root * CAUSTIC_SCALE * saturate(l.z * 8.0 + 3.0), eye.caustics);
}

// McAuley, "Energy-Conserving Wrapped Diffuse".
float wrapped(float NoL) { return saturate((NoL + eye.wrap) / square(1.0 + eye.wrap)); }

// The tear film lies in waves on the sclera, which grow longer and steeper as it thickens.
vec2 ripples(vec2 p) {
    vec2 q = p * mix(16.0, 9.0, eye.wetness);
    vec2 waves = sin(q + 1.7 * sin(q.yx * 0.73 + vec2(1.0, 2.6))) + 0.5 * sin(q.yx * 2.1 + q * 1.3);
    return waves * mix(0.015, 0.075, eye.wetness);
}

// The skin that a reflected ray meets on the screen, and how much it counts. It fades with
// distance, since a sharp reflection of a noisy march would flicker.
vec4 reflectedSkin(vec3 fromEye, vec3 direction, float noise) {
    vec4 found = vec4(0.0);
#ifndef DRAFT
    const int STEPS = 6;
    for (int i = STEPS - 1; i >= 0; --i) {
        float share = (float(i) + noise) / float(STEPS);
        vec3 point = fromEye + direction * (0.05 + 2.0 * share * share) * eye.radius;
        float depth = dot(point, camera.forward);
        vec3 offAxis = (point / depth - camera.rayCorner) * square(camera.pixelsPerMillimetre);
        vec2 st = vec2(dot(offAxis, camera.rayStepX), dot(offAxis, camera.rayStepY)) * camera.texel;
        vec4 skin = textureLod(diffuseMap, st, 0.0);
        vec3 root = textureLod(albedoMap, st, 0.0).rgb;
        float behind = depth - camera.targetDepth - skin.w;
        found = skin.w != 0.0 && behind > 0.0 && behind < eye.radius ? vec4(skin.rgb * root * root, 1.0 - 0.5 * share) : found;
    }
#endif
    return found;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(depthMap, pixel, 0).r;
    vec3 fromEye = rayThrough(gl_FragCoord.xy) * depth;
    mat3 axes = mat3(eye.right, eye.up, eye.gaze);
    vec3 local = (camera.eye + fromEye - eye.centre) * axes;
    if (texelFetch(motionMap, pixel, 0).w != MARK_EYE || length(local) > 1.4 * eye.radius) {
        discard;
    }
    vec3 v = -normalize(fromEye) * axes;
    vec2 noise = noiseAt(gl_FragCoord.xy);
    float pixelSize = depth / camera.pixelsPerMillimetre;
    float level = log2(pixelSize * float(textureSize(eyeMap, 0).x) / (2.0 * eye.radius)) - 0.5;

    // Two layers: the iris, seen through the cornea, and the sclera, which a sigmoid lays over it.
    vec2 p = local.xy / eye.irisRadius + 1e-5;
    float fromAxis = local.z > 0.0 ? length(p) : eye.radius / eye.irisRadius;
    float clear = 1.0 / (1.0 + exp(min((fromAxis - 1.0) / eye.limbus, 20.0)));
    vec2 onCornea = p / max(length(p), 1.0);
    vec3 corneaNormal = vec3(onCornea, sqrt(square(CORNEA_RADIUS) - dot(onCornea, onCornea))) / CORNEA_RADIUS;
    vec2 onIris = irisSeenAt(onCornea, corneaNormal, v);
    vec3 iris = colourAt(onIris * min(1.0, 0.94 / length(onIris)), level) * clear;
    vec3 sclera = colourAt(normalize(p) * max(fromAxis, 1.1), level) * (1.0 - clear);

    // The tear line: fluid climbs the lid, so the surface curls back towards the opening, and the
    // lid's wet pink shows through it.
    vec3 ball = normalize(local);
    vec3 lids = lidsTowards(ball);
    vec2 towardsLid = vec2(lidsTowards(ball + vec3(0.03, 0.0, 0.0)).r, lidsTowards(ball + vec3(0.0, 0.03, 0.0)).r) - lids.r;
    float meniscus = smoothstep(mix(0.3, 0.0, eye.wetness), 0.55, lids.r);
    sclera = mix(sclera, vec3(0.42, 0.17, 0.14) * (1.0 - clear), 0.75 * meniscus);
    vec3 n = mix(corneaNormal, ball + vec3(ripples(local.xy / eye.radius), 0.0), smoothstep(0.9, 1.1, fromAxis));
    n = normalize(n - vec3(normalize(towardsLid + 1e-5), 0.0) * meniscus * (0.35 + 0.9 * eye.wetness));

    vec3 mirrored = reflect(-v, n);
    float hidden = max(smoothstep(0.45, 0.95, lidsTowards(ball + mirrored * 0.17).r), 0.6 * lidsTowards(ball + mirrored * 0.45).b);
    float mirrorOpen = 1.0 - hidden * eye.reflectionOcclusion;
    float open = 1.0 - saturate(1.15 * lids.g + 0.1 * lids.b) * eye.occlusion;
    vec3 ambientOcclusion = pow(vec3(max(open, 0.02)), vec3(0.7, 1.0, 1.05)); // what the lids bounce is red
    float fresnel = F_Schlick(TEAR_F0, saturate(dot(n, v))) * eye.specular;
    float blur = 0.012 + 1.5 * pixelSize / eye.irisRadius + 0.2 * meniscus; // the turn of a reflection within a pixel

    vec3 diffuse = (sclera * environmentIrradiance(axes * ball) + iris * environmentIrradiance(eye.gaze)) * ambientOcclusion;
    vec4 skin = reflectedSkin(fromEye, axes * mirrored, noise.y) * vec4(1.0, 1.0, 1.0, eye.screenReflections);
    vec3 specular = mix(environmentRadiance(axes * mirrored, 0.25 * blur * blur) * mirrorOpen, skin.rgb, skin.a);
    for (int i = 0; i < int(lighting.count); ++i) {
        vec3 l = lighting.direction[i].xyz * axes;
        float spread = lighting.direction[i].w;
        float visible = lightVisibility(shadowPoint(i, camera.eye + fromEye, axes * ball), spread + 0.1, unitCircle(noise.x), noise.y);
        vec3 colour = lighting.colour[i].rgb * visible;
        diffuse += colour * (sclera * wrapped(dot(ball, l)) + iris * irisIrradiance(onIris, l)) * mix(ambientOcclusion, vec3(1.0), 0.45);
        // The light's own disc, with an edge as soft as a pixel, and the same energy at any size.
        float rim = max(spread, blur);
        specular += colour * mirrorOpen * (1.0 - smoothstep(rim - blur, rim + blur, length(mirrored - l))) / (rim * rim + 0.2 * blur * blur);
    }
    result = vec4(diffuse * (1.0 - fresnel) + min(specular * fresnel, 60.0), 1.0);
}
