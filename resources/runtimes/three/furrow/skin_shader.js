// What Furrow adds to three.js's physical shader. A slot is a channel of a mask texture, or a zone
// that acts by vertex; they come in groups of four.
import { playedDeclarations } from './played_colour.js';

const vertexDeclarations = /* glsl */ `
#if GROUPS > MASKS
  attribute vec4 zones0, zones1;
  varying vec4 vertexZones[2];
#endif`;

const vertexMain = /* glsl */ `
#if GROUPS > MASKS
  vertexZones[0] = zones0;
  vertexZones[1] = zones1;
#endif`;

const declarations = /* glsl */ `
uniform sampler2DArray slopeMaps, tintMaps, maskMaps, microMap, scatteringMap;
uniform vec2 slopeLayers[max(SLOPES, 1)]; // layer and scale
uniform vec3 tintLayers[max(TINTS, 1)];   // layer, and the strengths of colour and occlusion
uniform vec4 slotLayers[max(GROUPS, 1)], slotWeights[max(GROUPS, 1)], slotFlush[max(GROUPS, 1)];
uniform float confinements[8];            // the slot that masks a zone that acts by vertex, or -1
uniform float wrinkleStrength, microScale, microTiles, blurWidth, cavityAmount, tightShare, tightRoughness;
uniform vec3 blurredShare;
#if GROUPS > MASKS
  varying vec4 vertexZones[2];
#endif

vec4 slots[max(GROUPS, 1)];
vec3 blurredNormal, scatteredShare;
float cavity = 1.0;
float variance = 0.003; // of slopes too small to see, starting with a soft light's own spread

vec3 signedOf(vec3 texel) {
  return (texel * 255.0 - 128.0) / 127.0;
}

void readSlots(vec2 uv) {
  for (int group = 0; group < MASKS; ++group) slots[group] = texture(maskMaps, vec3(uv, group));
#if GROUPS > MASKS
  for (int zone = 0; zone < 4 * (GROUPS - MASKS); ++zone) {
    int mask = int(confinements[zone]);
    float confined = mask < 0 ? 1.0 : slots[mask / 4][mask % 4];
    slots[MASKS + zone / 4][zone % 4] = vertexZones[zone / 4][zone % 4] * confined;
  }
#endif
}

// A wrinkle is never deeper than its map, however many zones overlap.
float coverageOf(float layer) {
  float sum = 0.0;
  for (int group = 0; group < GROUPS; ++group) {
    sum += dot(slots[group] * slotWeights[group], vec4(equal(slotLayers[group], vec4(layer))));
  }
  return min(sum, 1.0);
}

// Light that has spread under the skin sees a blurred normal, and reaches past the terminator.
void RE_Direct_Skin(const in IncidentLight light, const in vec3 position, const in vec3 n, const in vec3 v,
    const in vec3 coatNormal, const in PhysicalMaterial material, inout ReflectedLight reflected) {
  const float wrap = 0.25;
  float sharp = saturate(dot(n, light.direction));
  float blurred = dot(blurredNormal, light.direction);
  blurred = abs(blurred) < wrap ? pow2(blurred + wrap) / (4.0 * wrap) : saturate(blurred);
  reflected.directDiffuse += light.color * BRDF_Lambert(material.diffuseColor) * 0.96
    * mix(vec3(sharp), vec3(blurred), scatteredShare);

  PhysicalMaterial broad = material, tight = material;
  broad.roughness = pow(min(pow4(material.roughness) + variance, 1.0), 0.25);
  tight.roughness = pow(min(pow4(material.roughness * tightRoughness) + variance, 1.0), 0.25);
  reflected.directSpecular += light.color * sharp * mix(1.0, cavity, cavityAmount)
    * mix(BRDF_GGX(light.direction, v, n, broad), BRDF_GGX(light.direction, v, n, tight), tightShare);
}
#undef RE_Direct
#define RE_Direct RE_Direct_Skin`;

// Slopes simply add (Jimenez and others, "Practical and Realistic Facial Wrinkles Animation").
const surface = /* glsl */ `
{
  vec2 uv = vNormalMapUv;
  vec2 across = vec2(max(blurWidth, length(dFdx(uv))), 0.0);
  vec3 base = signedOf(texture(normalMap, uv).xyz);
  vec3 blurredBase = signedOf(textureGrad(normalMap, uv, across, across.yx).xyz);
  vec2 slope = base.xy / max(base.z, 0.1) * normalScale;
  vec2 blurredSlope = blurredBase.xy / max(blurredBase.z, 0.1) * normalScale;

  readSlots(uv);
#if PAGES > 0
  diffuseColor.rgb = withPlayedColour(diffuseColor.rgb, uv);
#endif
  for (int slice = 0; slice < SLOPES; ++slice) {
    float coverage = coverageOf(slopeLayers[slice].x);
    float scale = coverage * slopeLayers[slice].y * wrinkleStrength;
    vec3 texel = texture(slopeMaps, vec3(uv, slice), -0.5).xyz;
    slope += signedOf(texel).xy * scale;
    blurredSlope += signedOf(textureGrad(slopeMaps, vec3(uv, slice), across, across.yx).xyz).xy * scale;
    cavity *= 1.0 - texel.z * coverage;
  }
  for (int slice = 0; slice < TINTS; ++slice) {
    vec2 amounts = tintLayers[slice].yz * coverageOf(tintLayers[slice].x);
    vec4 texel = texture(tintMaps, vec3(uv, slice));
    vec3 root = signedOf(texel.rgb);
    diffuseColor.rgb = max(diffuseColor.rgb + diffuse * root * abs(root) * amounts.x, 0.0)
      * saturate(mix(1.0, texel.a, amounts.y));
  }
  float blood = 0.0;
  for (int group = 0; group < GROUPS; ++group) blood += dot(slots[group], slotFlush[group]);
  diffuseColor.rgb *= exp(-clamp(blood, -3.0, 3.0) * vec3(0.06, 0.5, 0.4));

#if MICRO
  vec3 micro = texture(microMap, vec3(uv * microTiles, 0.0)).xyz;
  slope += signedOf(micro).xy * microScale;
  cavity *= 1.0 - micro.z * saturate(microScale);
  // Pores that a pixel averages away still widen the highlight.
  variance += 0.12 * pow2(microScale) * smoothstep(0.0, 0.02, length(dFdx(uv)) * microTiles);
#endif
  diffuseColor.rgb *= 1.0 - (1.0 - cavity) * cavityAmount * vec3(0.2, 0.3, 0.32);

  scatteredShare = blurredShare;
#if SCATTERING
  scatteredShare *= texture(scatteringMap, vec3(uv, 0.0)).r;
#endif
  normal = normalize(tbn * vec3(slope, 1.0));
  blurredNormal = normalize(tbn * vec3(blurredSlope, 1.0));
}`;

function around(source, chunk, replacement) {
  const include = `#include <${chunk}>`;
  if (!source.includes(include)) throw new Error(`This version of three.js has no ${chunk}.`);
  return source.replace(include, replacement(include));
}

/** In the mouth, the vertex colours are how much light gets in. */
export function shadeReflections(shader) {
  shader.fragmentShader = around(shader.fragmentShader, 'aomap_fragment',
    (include) => `${include}\nreflectedLight.indirectSpecular *= vColor.r * vColor.r;`);
}

export function patchShader(shader) {
  let { vertexShader: vertex, fragmentShader: fragment } = shader;
  vertex = around(vertex, 'common', (include) => include + vertexDeclarations);
  shader.vertexShader = around(vertex, 'begin_vertex', (include) => include + vertexMain);
  fragment = around(fragment, 'lights_physical_pars_fragment', (include) => include + playedDeclarations + declarations);
  shader.fragmentShader = around(fragment, 'normal_fragment_maps', () => surface);
}
