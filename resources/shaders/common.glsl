// Constants and small functions that every shader uses.

const float PI = 3.14159265;

float saturate(float x) { return clamp(x, 0.0, 1.0); }
vec2 saturate(vec2 x) { return clamp(x, 0.0, 1.0); }
vec3 saturate(vec3 x) { return clamp(x, 0.0, 1.0); }
float square(float x) { return x * x; }
float luminance(vec3 colour) { return dot(colour, vec3(0.2126, 0.7152, 0.0722)); }

// A cubic fit, within 0.002. Textures are decoded here because QRhi ignores its sRGB flag on OpenGL.
vec3 linearFromSrgb(vec3 c) { return c * (c * (c * 0.3053 + 0.6822) + 0.0125); }

// Complex multiplication: turns `v` by the angle of the unit vector `turn`.
vec2 rotate(vec2 v, vec2 turn) {
    return vec2(v.x * turn.x - v.y * turn.y, v.x * turn.y + v.y * turn.x);
}

vec2 unitCircle(float rotations) { return vec2(cos(2.0 * PI * rotations), sin(2.0 * PI * rotations)); }

// Successive samples of a spiral lie a golden angle apart.
const vec2 GOLDEN_TURN = vec2(-0.7373688, 0.6754903);

// Stored in place of a thickness, these mark what a pixel shows.
const float MARK_EYE = -1.0;
const float MARK_MOUTH = -2.0;
const float MARK_METAL = -3.0; // less how far it is metal

// The values of MapKind.
const int MAP_ALBEDO = 0;
const int MAP_NORMAL = 1;
const int MAP_SPECULAR = 2;
const int MAP_BUMP = 3;
const int MAP_ROUGHNESS = 4;
const int MAP_METAL = 5;
const int MAP_OCCLUSION = 6;
const int MAP_EMISSION = 7;
const int MAP_OPACITY = 8;

// The values of render/scene/scene.h's DebugView.
const int VIEW_FINAL = 0;
const int VIEW_ALBEDO = 1;
const int VIEW_NORMALS = 2;
const int VIEW_GLOSS = 3;
const int VIEW_OCCLUSION = 4;
const int VIEW_DIFFUSE = 5;
const int VIEW_SCATTERED = 6;
const int VIEW_SPECULAR = 7;
const int VIEW_TRANSMITTANCE = 8;
const int VIEW_WRINKLES = 9;
const int VIEW_ZONES = 10;
const int VIEW_HEAT = 11;
