// A part's material in full: maps that each lie in their own way, vertex colours and alpha. The
// including shader defines PART_BLOCK, the block's binding. It is render/character/part_maps.h's.

layout(std140, binding = PART_BLOCK) uniform Part {
    vec4 toS[9];     // from a UV and 1 to the picture; w: the UV set
    vec4 toT[9];     // w: what is added to the channel
    vec4 channel[9]; // of a map that holds one value
    vec4 emission;
    float roughness; // negative where there is no roughness map
    float metal;
    float occlusion;
    float vertexColours;
    float albedoAlpha; // how far each of these two counts
    float vertexAlpha;
    float cutoff;
} part;

layout(location = 5) in vec4 vertexColour;
layout(location = 6) in vec4 firstUvs;
layout(location = 7) in vec4 laterUvs;

vec2 placeOn(vec4 toS, vec4 toT) {
    vec4 pair = toS.w < 1.5 ? firstUvs : laterUvs;
    vec3 uv = vec3(mod(toS.w, 2.0) < 0.5 ? pair.xy : pair.zw, 1.0);
    return vec2(dot(toS.xyz, uv), dot(toT.xyz, uv));
}

#define PLACE_ON(kind) placeOn(part.toS[kind], part.toT[kind])
#define VALUE_OF(map, kind) (dot(texture(map, PLACE_ON(kind)), part.channel[kind]) + part.toT[kind].w)
#define ALPHA_OF(albedo, map) (mix(1.0, (albedo).a, part.albedoAlpha) * mix(1.0, vertexColour.a, part.vertexAlpha) * VALUE_OF(map, MAP_OPACITY))

vec3 vertexTint() { return mix(vec3(1.0), vertexColour.rgb, part.vertexColours); }

// The inverse of a2FromGloss(), where a2 is the fourth power of the roughness.
float glossFromRoughness(float roughness) {
    return log2(max(2.0 / max(square(square(roughness)), 1e-6) - 2.0, 1.0)) / 14.0;
}

// Takes a slope along a map's own axes into the mesh's tangent frame, which is that of the first UV
// set. The map's axes come from how its coordinates change across the screen.
vec2 slopeInFrame(vec2 slope, vec2 st, vec3 position, mat3 frame) {
    vec2 dx = dFdx(st);
    vec2 dy = dFdy(st);
    float handedness = sign(dx.x * dy.y - dx.y * dy.x);
    vec2 right = ((dFdx(position) * dy.y - dFdy(position) * dx.y) * frame).xy * handedness;
    vec2 up = ((dFdx(position) * dy.x - dFdy(position) * dx.x) * frame).xy * handedness;
    return slope.x * right / max(length(right), 1e-20) + slope.y * up / max(length(up), 1e-20);
}

// A map that lies straight on the first set needs none of that, and keeps MikkTSpace's smooth frame.
#define IS_STRAIGHT(kind) (part.toS[kind].w == 0.0 && part.toS[kind].y == 0.0 && part.toS[kind].x > 0.0 && part.toT[kind].y < 0.0)
#define SLOPE_OF(slope, kind) mix(slopeInFrame(slope, PLACE_ON(kind), positionAndThickness.xyz, tangentFrame()), slope, bvec2(IS_STRAIGHT(kind)))
