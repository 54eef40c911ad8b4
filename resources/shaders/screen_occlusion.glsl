// Ambient occlusion from the depth picture, for what moves and so cannot be baked.

#ifdef DRAFT
const int OCCLUSION_SAMPLES = 2;
#else
const int OCCLUSION_SAMPLES = 6;
#endif

// Each sample gives the sine of the angle at which it stands above the tangent plane. A horizon at
// that angle hides its square of the cosine-weighted sky; as most samples fall short of the true
// horizon, the sine itself is taken (McGuire and others, "The Alchemy Screen-Space Ambient
// Obscurance Algorithm").
float screenSpaceOcclusion(sampler2D depthMap, vec3 fromEye, float depth, vec3 normal, float radius, vec2 turn, float noise) {
    float pixels = radius * camera.pixelsPerMillimetre / depth;
    float hidden = 0.0;
    for (int i = 0; i < OCCLUSION_SAMPLES; ++i) {
        turn = rotate(turn, GOLDEN_TURN);
        vec2 pixel = floor(gl_FragCoord.xy + turn * pixels * (float(i) + noise) / float(OCCLUSION_SAMPLES)) + 0.5;
        vec3 step = rayThrough(pixel) * textureLod(depthMap, pixel * camera.texel, 0.0).r - fromEye;
        float distance2 = dot(step, step) + 0.01;
        float sine = dot(step, normal) * inversesqrt(distance2);
        float isInPicture = float(pixel == clamp(pixel, vec2(0.0), camera.size));
        hidden += isInPicture * saturate(sine * 1.15 - 0.15) * saturate(1.5 - 0.5 * distance2 / (radius * radius));
    }
    return saturate(1.0 - 1.6 * hidden / float(OCCLUSION_SAMPLES));
}
