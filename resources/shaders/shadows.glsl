// Soft shadows, and light that passes through thin skin. Both read the shadow atlas.

#ifdef DRAFT
const int BLOCKER_SAMPLES = 1;
const int SHADOW_SAMPLES = 2;
const int THICKNESS_SAMPLES = 1;
#else
const int BLOCKER_SAMPLES = 3;
const int SHADOW_SAMPLES = 4;
const int THICKNESS_SAMPLES = 2;
#endif

// How far from a face, in millimetres, the things that shade it are.
const float FARTHEST_BLOCKER = 90.0;

// A point as a light sees it, in millimetres from the centre of its shadow map.
struct ShadowPoint {
    vec3 position; // z runs away from the light
    vec3 normal;
    float atlasStart;
};

ShadowPoint shadowPoint(int light, vec3 position, vec3 normal) {
    vec3 l = lighting.direction[light].xyz;
    vec4 across = lighting.across[light];
    mat3 axes = mat3(across.xyz, cross(across.xyz, l), -l);
    return ShadowPoint((position - lighting.shadowCentre) * axes, normal * axes, across.w);
}

// The depth of what the light reaches first. Beyond the map's edge nothing is in the way.
float firstLit(ShadowPoint point, vec2 at) {
    vec2 st = at / lighting.shadowWidth;
    vec2 inAtlas = vec2(point.atlasStart + (st.x + 0.5) * lighting.shadowShare, st.y + 0.5);
    float depth = max(abs(st.x), abs(st.y)) < 0.499 ? textureLod(shadowAtlas, inAtlas, 0.0).r : 1.0;
    return (depth - 0.5) * lighting.shadowDepthRange;
}

// How far above the receiver's own plane the blocker at `offset` is; negative if there is none.
// Where the plane falls away from the light it is not followed, so that creases get no acne.
float blockerGap(ShadowPoint point, vec3 origin, vec2 offset) {
    float rise = dot(offset, point.normal.xy) / max(-point.normal.z, 0.1);
    return origin.z + min(rise, 0.0) - firstLit(point, origin.xy + offset);
}

// The share of the light that arrives (Fernando, "Percentage-Closer Soft Shadows").
float lightVisibility(ShadowPoint point, float spread, vec2 turn, float noise) {
    vec3 origin = point.position + point.normal * (1.5 * lighting.shadowTexel + 0.15);

    float gap = blockerGap(point, origin, vec2(0.0));
    vec2 blockers = gap > 0.0 ? vec2(gap, 1.0) : vec2(0.0);
    for (int i = 0; i < BLOCKER_SAMPLES; ++i) {
        turn = rotate(turn, GOLDEN_TURN);
        float reach = FARTHEST_BLOCKER * square((float(i) + noise) / float(BLOCKER_SAMPLES));
        gap = blockerGap(point, origin, turn * reach * spread);
        // Only what lies inside the cone towards the light can block it.
        blockers += gap > 0.7 * reach ? vec2(gap, 1.0) : vec2(0.0);
    }
    float penumbra = min(blockers.x / max(blockers.y, 1.0), FARTHEST_BLOCKER) * spread + lighting.shadowTexel;

    float lit = 0.0;
    for (int i = 0; i < SHADOW_SAMPLES; ++i) {
        turn = rotate(turn, GOLDEN_TURN);
        float radius = penumbra * sqrt((float(i) + noise) / float(SHADOW_SAMPLES));
        lit += step(blockerGap(point, origin, turn * radius), 0.0);
    }
    return mix(1.0, lit / float(SHADOW_SAMPLES), lighting.shadowStrength);
}

struct Slab {
    float scale;
    float leastThickness;
    float blur;
};

float transmittanceThrough(Slab slab, float thickness) {
    return exp(-square(max(thickness, slab.leastThickness) / slab.scale));
}

// Multi-sampled transmittance, after the Digital Ira course. Scattering takes away the noise.
// An opening, such as an eye's, lets the light see the skin from inside; the baked thickness keeps
// that from counting as thin.
float lightTransmittance(ShadowPoint point, Slab slab, float bakedThickness, vec2 turn, float noise) {
    slab.leastThickness = max(slab.leastThickness, 0.3 * bakedThickness);
    vec3 inside = point.position - point.normal * 0.5;
    float sum = 0.0;
    for (int i = 0; i < THICKNESS_SAMPLES; ++i) {
        turn = rotate(turn, GOLDEN_TURN);
        vec2 offset = turn * slab.blur * sqrt((float(i) + noise) / float(THICKNESS_SAMPLES));
        sum += transmittanceThrough(slab, abs(inside.z - firstLit(point, inside.xy + offset)));
    }
    return sum / float(THICKNESS_SAMPLES) * saturate(0.1 + point.normal.z);
}
