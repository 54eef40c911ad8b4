// The specular model. Roughness is carried as `a2`, the squared slope deviation of the
// microfacets, because independent sources of roughness then simply add.

// Gloss g stands for the Blinn-Phong exponent 2^(14 g) (Digital Ira course).
float a2FromGloss(float gloss) { return 2.0 / (exp2(14.0 * gloss) + 2.0); }

// Beckmann and Spizzichino, "The Scattering of Electromagnetic Waves from Rough Surfaces".
// Both lobes at once.
vec2 D_Beckmann(float NoH, vec2 a2) {
    float cos2 = max(NoH * NoH, 1e-4);
    return exp((cos2 - 1.0) / (cos2 * a2)) / (PI * a2 * cos2 * cos2);
}

// Height-correlated Smith masking over 4 NoL NoV, in Hammon's linear form ("PBR Diffuse Lighting
// for GGX+Smith Microsurfaces"). It masks more than Beckmann's own, so it cannot gain energy.
vec2 V_Smith(float NoL, float NoV, vec2 a2) {
    return 0.5 / mix(vec2(2.0 * NoL * NoV), vec2(NoL + NoV), sqrt(a2));
}

// Kelemen and Szirmay-Kalos, "A Microfacet Based Coupled Specular-Matte BRDF Model with
// Importance Sampling".
float V_Kelemen(float VoH) { return 0.25 / max(VoH * VoH, 1e-3); }

// The weight of white in Schlick's Fresnel term.
float schlickWeight(float VoH) {
    float m = 1.0 - VoH;
    return square(square(m)) * m;
}

// Cavity belongs in f0, not on the result: a pore's hole cannot be seen from the side.
float F_Schlick(float f0, float VoH) { return mix(f0, 1.0, schlickWeight(VoH)); }

struct Lobes {
    vec2 a2;
    vec2 share;
    float f0;
    bool kelemen;
};

// The BRDF times NoL, for a disc light whose radius has the tangent `spread`. A disc's slopes vary
// by a quarter of its squared radius along each axis, and half vectors move half as far.
float specularFrom(Lobes lobes, vec3 n, vec3 v, vec3 l, float spread) {
    vec3 h = normalize(v + l + n * 1e-4);
    float NoL = saturate(dot(n, l));
    float NoV = max(dot(n, v), 0.02);
    float VoH = saturate(dot(v, h));
    vec2 a2 = min(lobes.a2 + spread * spread / 8.0, 1.0);
    vec2 V = lobes.kelemen ? vec2(V_Kelemen(VoH)) : V_Smith(NoL, NoV, a2);
    return dot(lobes.share, D_Beckmann(saturate(dot(n, h)), a2) * V) * F_Schlick(lobes.f0, VoH) * NoL;
}
