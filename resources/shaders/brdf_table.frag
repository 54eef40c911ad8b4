#version 440
#extension GL_GOOGLE_include_directive : require
// What one lobe reflects of an evenly lit environment, as f0 * x + y for Smith's masking and as
// f0 * z + w for Kelemen's (Karis, "Real Shading in Unreal Engine 4"). Across: NoV. Down: the
// fourth root of a2.
#include "common.glsl"
#include "brdf.glsl"

layout(std140, binding = 0) uniform Table { float side; } table;
layout(location = 0) out vec4 result;

void main() {
    float NoV = gl_FragCoord.x / table.side;
    float a2 = square(square(gl_FragCoord.y / table.side));
    vec3 v = vec3(sqrt(1.0 - NoV * NoV), 0.0, NoV);
    const int SAMPLES = 1024;
    vec4 sum = vec4(0.0);
    for (int i = 0; i < SAMPLES; ++i) {
        // Half vectors drawn in proportion to D * NoH.
        float tangent = sqrt(-a2 * log((float(i) + 0.5) / float(SAMPLES)));
        vec3 h = normalize(vec3(unitCircle(fract(float(i) * 0.618034)) * tangent, 1.0));
        float VoH = saturate(dot(v, h));
        float NoL = saturate(2.0 * VoH * h.z - NoV);
        vec2 weight = vec2(V_Smith(NoL, NoV, vec2(a2)).x, V_Kelemen(VoH)) * 4.0 * NoL * VoH / h.z;
        float white = schlickWeight(VoH);
        sum += weight.xxyy * vec2(1.0 - white, white).xyxy;
    }
    result = sum / float(SAMPLES);
}
