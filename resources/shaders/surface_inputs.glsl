// What surface.vert hands to a fragment shader.

layout(location = 0) in vec4 positionAndThickness;
layout(location = 1) in vec4 normalAndS;
layout(location = 2) in vec4 tangentAndSign;
layout(location = 3) in vec4 previousPixelAndT;
layout(location = 4) in vec4 bentNormalAndAo;

vec2 surfaceSt() { return vec2(normalAndS.w, previousPixelAndT.w); }

// As MikkTSpace asks: interpolated and not normalised, with the bitangent made here.
mat3 tangentFrame() {
    vec3 bitangent = cross(normalAndS.xyz, tangentAndSign.xyz) * tangentAndSign.w;
    return mat3(tangentAndSign.xyz, bitangent, normalAndS.xyz);
}

// The roughness that a surface's curvature within one pixel amounts to (Tokuyoshi and Kaplanyan,
// "Improved Geometric Specular Antialiasing").
float curvatureVariance(vec3 normal) {
    vec3 dx = dFdx(normal);
    vec3 dy = dFdy(normal);
    return min(0.25 * (dot(dx, dx) + dot(dy, dy)), 0.18);
}
