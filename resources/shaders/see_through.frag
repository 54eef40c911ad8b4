#version 440
#extension GL_GOOGLE_include_directive : require
// Hair cards, and films such as a modelled tear line, blended over the finished skin.
#include "common.glsl"
#include "camera.glsl"
#include "brdf.glsl"
#include "lights.glsl"
#include "shadows.glsl"
#include "surface_inputs.glsl"

layout(std140, binding = 2) uniform Material {
    vec4 colour;
    float gloss;
    float reflectance;
    float isHair;
    float highlight;
    float shift;
} material;

layout(binding = 7) uniform sampler2D albedoMap;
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

void main() {
    vec4 albedo = texture(albedoMap, surfaceSt());
    albedo = vec4(linearFromSrgb(albedo.rgb), albedo.a) * material.colour;
    vec3 position = positionAndThickness.xyz;
    vec3 v = normalize(camera.eye - position);
    vec3 n = normalize(normalAndS.xyz);
    n = faceforward(n, -v, n);
    vec2 noise = noiseAt(gl_FragCoord.xy);
    bool isHair = material.isHair > 0.0;
    float a2 = a2FromGloss(material.gloss) + curvatureVariance(n);
    Lobes lobes = Lobes(vec2(a2), vec2(1.0, 0.0), material.reflectance, false);

    vec3 colour = albedo.rgb * environmentIrradiance(n) * bentNormalAndAo.w * albedo.a;
    for (int i = 0; i < int(lighting.count); ++i) {
        vec4 l = lighting.direction[i];
        float visible = lightVisibility(shadowPoint(i, position, faceforward(n, -l.xyz, n)), l.w, unitCircle(noise.x), noise.y);
        // A film reflects however clear it is.
        vec3 film = albedo.rgb * albedo.a * discCosine(dot(n, l.xyz), l.w) +
                    PI * specularFrom(lobes, n, v, l.xyz, l.w) * step(1e-4, material.reflectance);
        vec3 hair = hairLight(albedo.rgb, n, v, l.xyz, a2 + l.w * l.w / 8.0) * albedo.a;
        colour += lighting.colour[i].rgb * visible * (isHair ? hair : film);
    }
    result = vec4(colour, albedo.a);
}
