#version 440
#extension GL_GOOGLE_include_directive : require
// Parts that are blended over the finished skin.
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
} material;

layout(binding = 7) uniform sampler2D albedoMap;
layout(location = 0) out vec4 result;

void main() {
    vec4 albedo = texture(albedoMap, surfaceSt());
    albedo = vec4(linearFromSrgb(albedo.rgb), albedo.a) * material.colour;
    vec3 position = positionAndThickness.xyz;
    vec3 v = normalize(camera.eye - position);
    vec3 n = normalize(normalAndS.xyz);
    n = faceforward(n, -v, n);
    vec2 noise = noiseAt(gl_FragCoord.xy);
    Lobes lobes = Lobes(vec2(a2FromGloss(material.gloss) + curvatureVariance(n)), vec2(1.0, 0.0), material.reflectance, false);

    vec3 colour = albedo.rgb * environmentIrradiance(n) * bentAndOpenness.w;
    for (int i = 0; i < int(lighting.count); ++i) {
        vec4 l = lighting.direction[i];
        float visible = lightVisibility(shadowPoint(i, position, n), l.w, unitCircle(noise.x), noise.y);
        colour += lighting.colour[i].rgb * visible *
                  (albedo.rgb * discCosine(dot(n, l.xyz), l.w) + PI * specularFrom(lobes, n, v, l.xyz, l.w));
    }
    result = vec4(colour, 1.0) * albedo.a;
}
