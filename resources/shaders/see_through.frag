#version 440
#extension GL_GOOGLE_include_directive : require
// Hair cards, and films such as a modelled tear line, blended over the finished skin.
#include "common.glsl"
#include "camera.glsl"
#include "brdf.glsl"
#include "lights.glsl"
#include "shadows.glsl"
#include "surface_inputs.glsl"
#ifdef FULL_MATERIAL
#define PART_BLOCK 3
#include "part_maps.glsl"
#endif

layout(std140, binding = 2) uniform Material {
    vec4 colour;
    float gloss;
    float reflectance;
    float isHair;
    float highlight;
    float shift;
    float normalScale;
} material;

layout(binding = 7) uniform sampler2D albedoMap;
#ifdef FULL_MATERIAL
layout(binding = 8) uniform sampler2D normalMap;
layout(binding = 9) uniform sampler2D roughnessMap;
layout(binding = 10) uniform sampler2D occlusionMap;
layout(binding = 11) uniform sampler2D opacityMap;
layout(binding = 12) uniform sampler2D metalMap;
layout(binding = 13) uniform sampler2D emissionMap;
#endif
layout(location = 0) out vec4 result;

// Kajiya and Kay's cone of reflection about a strand, tilted by its scales.
float strandHighlight(vec3 strand, vec3 n, vec3 h, float shift, float a2) {
    float sine = dot(normalize(strand + n * shift), h);
    return exp(-sine * sine / a2) / sqrt(PI * a2);
}

// Scheuermann, "Practical Real-Time Hair Rendering and Shading": a white highlight off the
// surface, shifted towards the root, and a wider one in the hair's colour, towards the tip.
vec3 hairLight(vec3 albedo, vec3 n, vec3 v, vec3 l, float a2) {
    vec3 strand = normalize(tangentFrame()[1]);
    vec3 h = normalize(v + l + n * 1e-4);
    float facing = saturate(0.6 * dot(n, l) + 0.4);
    vec3 highlights = 0.012 * strandHighlight(strand, n, h, material.shift, a2) +
                      0.25 * albedo * strandHighlight(strand, n, h, -1.5 * material.shift, 4.0 * a2);
    return (albedo + highlights * material.highlight) * facing;
}

struct Film {
    vec4 albedo;
    vec3 normal;
    float gloss;
    float metal;
    float ambientOcclusion;
    float presence; // a map's alpha says that there is less of it, where the opacity says that it is clear
};

Film filmHere() {
    Film film = Film(vec4(0.0), normalize(normalAndS.xyz), material.gloss, 0.0, bentNormalAndAo.w, 1.0);
#ifdef FULL_MATERIAL
    vec4 texel = texture(albedoMap, PLACE_ON(MAP_ALBEDO));
    film.presence = ALPHA_OF(texel, opacityMap);
    film.albedo = vec4(linearFromSrgb(texel.rgb) * vertexTint(), film.presence) * material.colour;
    vec2 slope = (texture(normalMap, PLACE_ON(MAP_NORMAL)).xy * 255.0 - 128.0) * (material.normalScale / 127.0);
    film.normal = normalize(tangentFrame() * vec3(SLOPE_OF(slope, MAP_NORMAL), 1.0));
    float roughness = VALUE_OF(roughnessMap, MAP_ROUGHNESS) * part.roughness;
    film.gloss = part.roughness < 0.0 ? film.gloss : saturate(glossFromRoughness(roughness));
    film.metal = VALUE_OF(metalMap, MAP_METAL) * part.metal;
    film.ambientOcclusion *= mix(1.0, VALUE_OF(occlusionMap, MAP_OCCLUSION), part.occlusion);
#else
    vec4 texel = texture(albedoMap, surfaceSt());
    film.albedo = vec4(linearFromSrgb(texel.rgb), texel.a) * material.colour;
#endif
    return film;
}

void main() {
    Film here = filmHere();
    vec4 albedo = here.albedo;
    vec3 position = positionAndThickness.xyz;
    vec3 v = normalize(camera.eye - position);
    vec3 n = faceforward(here.normal, -v, normalAndS.xyz);
    vec2 noise = noiseAt(gl_FragCoord.xy);
    bool isHair = material.isHair > 0.0;
    float a2 = a2FromGloss(here.gloss) + curvatureVariance(n);
    Lobes lobes = Lobes(vec2(a2), vec2(1.0, 0.0), mix(material.reflectance, 1.0, here.metal), false);
    vec3 mirrored = mix(vec3(here.presence), albedo.rgb * albedo.a, here.metal);

    vec3 colour = albedo.rgb * environmentIrradiance(n) * here.ambientOcclusion * albedo.a;
    for (int i = 0; i < int(lighting.count); ++i) {
        vec4 l = lighting.direction[i];
        float visible = lightVisibility(shadowPoint(i, position, faceforward(n, -l.xyz, n)), l.w, unitCircle(noise.x), noise.y);
        // A film reflects however clear it is.
        vec3 film = albedo.rgb * albedo.a * discCosine(dot(n, l.xyz), l.w) * (1.0 - here.metal) +
                    mirrored * PI * specularFrom(lobes, n, v, l.xyz, l.w) * step(1e-4, material.reflectance);
        vec3 hair = hairLight(albedo.rgb, n, v, l.xyz, a2 + l.w * l.w / 8.0) * albedo.a;
        colour += lighting.colour[i].rgb * visible * (isHair ? hair : film);
    }
#ifdef FULL_MATERIAL
    colour += linearFromSrgb(texture(emissionMap, PLACE_ON(MAP_EMISSION)).rgb) * part.emission.rgb * albedo.a;
#endif
    result = vec4(colour, albedo.a);
}
