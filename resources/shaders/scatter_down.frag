#version 440
#extension GL_GOOGLE_include_directive : require
// Finishes the scattering, and joins diffuse light, albedo and specular.
#include "common.glsl"
#include "camera.glsl"
#include "scatter.glsl"

layout(binding = 7) uniform sampler2D specularMap;
layout(location = 0) out vec4 result;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 rootAlbedo = texelFetch(albedoMap, pixel, 0);
    vec3 albedo = rootAlbedo.rgb * mix(rootAlbedo.rgb, vec3(1.0), scattering.texturesAround);
    albedo = viewIs(VIEW_FINAL) ? albedo : vec3(viewIs(VIEW_SCATTERED) ? 1.0 : 0.0);
    vec3 diffuse = scatterAlong(vec2(0.0, 1.0), rootAlbedo.a).rgb;
    result = vec4(diffuse * albedo + texelFetch(specularMap, pixel, 0).rgb, 1.0);
}
