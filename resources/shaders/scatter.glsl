// One direction of separable screen-space scattering with the hybrid jitter (Digital Ira course).

#ifdef DRAFT
const int BANDS = 3;
#else
const int BANDS = 7;
#endif

layout(std140, binding = 1) uniform Scattering {
    vec4 weight[7]; // w: the share of the random turn that the band takes
    vec4 span[7];   // from and to, in millimetres; see model/authoring/look/scattering_profile.h
    vec4 tilt[7];
    float strength;
    float followsSurface;
    float texturesAround;
} scattering;

layout(binding = 4) uniform sampler2D diffuseMap;
layout(binding = 5) uniform sampler2D smoothMap;
layout(binding = 6) uniform sampler2D albedoMap;

// Samples are unfiltered, so that none mixes in the background. One that is not on the same
// stretch of skin gives way to the centre, which keeps the kernel's sum at one.
vec3 lightAt(vec2 pixel, vec4 centre, float tolerance) {
    vec4 found = textureLod(diffuseMap, pixel * camera.texel, 0.0);
    float away = saturate(abs(found.w - centre.w) / tolerance - 1.0) * scattering.followsSurface;
    return mix(found.rgb, centre.rgb, found.w == 0.0 ? 1.0 : away);
}

// `axis` is a unit vector on the screen. `painted` is the albedo picture's alpha.
vec4 scatterAlong(vec2 axis, float painted) {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 centre = texelFetch(diffuseMap, pixel, 0);
    vec3 normal = texelFetch(smoothMap, pixel, 0).xyz * 2.0 - 1.0;
    float pixelSize = (centre.w + camera.targetDepth) / camera.pixelsPerMillimetre;

    // A step across the screen is longer on skin that slopes away.
    vec2 tilt = vec2(dot(normal, camera.rayStepX), dot(normal, camera.rayStepY)) * camera.pixelsPerMillimetre;
    tilt *= scattering.followsSurface / max(abs(dot(normal, rayThrough(gl_FragCoord.xy))), 0.15);

    vec2 noise = noiseAt(gl_FragCoord.xy);
    vec3 sum = vec3(0.0);
    vec3 total = vec3(0.0);
    for (int band = 0; band < BANDS; ++band) {
        // The angle is blended, not the matrix, which would shorten the offsets. The tangent stands
        // in for the angle.
        vec2 direction = rotate(axis, normalize(vec2(1.0, (2.0 * noise.x - 1.0) * scattering.weight[band].w)));
        float within = band % 2 == 0 ? noise.y : 1.0 - noise.y;
        float reach = mix(scattering.span[band].x, scattering.span[band].y, within);
        vec3 weight = scattering.weight[band].rgb * (1.0 + scattering.tilt[band].rgb * (2.0 * within - 1.0));
        total += 2.0 * weight;
        vec2 offset = direction * reach * inversesqrt(1.0 + square(dot(tilt, direction))) / pixelSize;
        float tolerance = reach + 4.0 * pixelSize;
        sum += weight *
               (lightAt(gl_FragCoord.xy + offset, centre, tolerance) + lightAt(gl_FragCoord.xy - offset, centre, tolerance));
    }
    return vec4(mix(centre.rgb, sum / total, saturate(painted * 255.0 / 254.0 - 1.0 / 254.0) * scattering.strength), centre.w);
}
