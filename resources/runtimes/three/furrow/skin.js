// Adds wrinkles and scattering to the skin's materials.
import { DataTexture, Vector3 } from 'three';
import { actsByVertex } from './drivers.js';
import { loadStack } from './pictures.js';
import { patchShader } from './skin_shader.js';

const flatNormals = Object.assign(new DataTexture(Uint8Array.of(128, 128, 255, 255), 1, 1), { needsUpdate: true });
const strengthOf = (settings, group) => (settings[`${group}.enabled`] ? settings[`${group}.strength`] : 0);

/**
 * Stands for the scattering profile by a sharp part and a part blurred as far as the widest
 * channel spreads, in millimetres.
 */
function twoParts(profile, strength) {
  const mean = (channel, of) => profile.reduce(
    (sum, { weight, deviation }) => sum + weight[channel] * of(deviation[channel]), 0);
  const blur = Math.max(...[0, 1, 2].map((channel) => Math.sqrt(mean(channel, (d) => d * d))));
  const share = [0, 1, 2].map((channel) => strength * mean(channel, (d) => Math.min(d / blur, 1)));
  return { blur, share: new Vector3(...share) };
}

/** The wrinkles of one UV tile. Each of its materials shares these uniforms. */
export class Sheet {
  #description;
  #slopes;
  #tints;
  #maskFiles;
  #slots = []; // four to a mask texture; the zones that act by vertex come after the textures
  #uniforms;
  #defines;

  /** @param colour the PlayedColour, if it lies on this sheet */
  constructor(description, sheet, colour) {
    this.#description = description;
    const isHere = (picture) => picture.sheet === sheet;
    const pictures = (kind) => description.layers.flatMap((layer, index) =>
      layer[kind].filter(isHere).map((picture) => ({ ...picture, ...layer.strengths, layer: index })));
    this.#slopes = pictures('slopes');
    this.#tints = pictures('tints');
    const { zones } = description;
    this.#maskFiles = [...new Set(zones.flatMap(({ masks }) => masks.filter(isHere).map(({ file }) => file)))];

    const vertexZones = zones.filter(actsByVertex);
    const groups = this.#maskFiles.length + Math.ceil(vertexZones.length / 4);
    const layers = new Float32Array(4 * Math.max(groups, 1)).fill(-1);
    const confinements = new Float32Array(8).fill(-1);
    for (const [index, zone] of zones.entries()) {
      const mask = zone.masks.find(isHere);
      const masked = mask && 4 * this.#maskFiles.indexOf(mask.file) + mask.channel;
      const order = vertexZones.indexOf(zone);
      if (mask || (order >= 0 && zone.masks.length === 0)) {
        const slot = order < 0 ? masked : 4 * this.#maskFiles.length + order;
        this.#slots.push({ slot, zone: order < 0 ? index : null, gain: mask?.gain ?? 1, flush: zone.flush });
        layers[slot] = zone.layer;
        if (order >= 0) confinements[order] = masked ?? -1;
      }
    }
    this.#defines = {
      SLOPES: this.#slopes.length, TINTS: this.#tints.length, MASKS: this.#maskFiles.length, GROUPS: groups,
      PAGES: colour?.pageCount ?? 0,
    };
    this.#uniforms = {
      // A uniform array cannot be empty.
      slopeLayers: { value: [...this.#slopes.flatMap(({ layer, scale }) => [layer, scale]), 0, 0] },
      tintLayers: { value: [...this.#tints.flatMap((tint) => [tint.layer, tint.colour, tint.occlusion]), 0, 0, 0] },
      slotLayers: { value: layers },
      slotWeights: { value: new Float32Array(layers.length) },
      slotFlush: { value: new Float32Array(layers.length) },
      confinements: { value: confinements },
      wrinkleStrength: { value: 1 },
      ...colour?.uniforms,
    };
  }

  async load(locate) {
    const fileOf = ({ file }) => file;
    const stacks = { slopeMaps: this.#slopes.map(fileOf), tintMaps: this.#tints.map(fileOf), maskMaps: this.#maskFiles };
    await Promise.all(Object.entries(stacks).map(async ([name, files]) => {
      this.#uniforms[name] = { value: await loadStack(files.map(locate)) };
    }));
    return this;
  }

  /** @param described the material's entry in the description */
  async dress(material, described, locate) {
    const { settings, skin } = this.#description;
    const { micro, scattering } = described.maps;
    const { blur, share } = twoParts(skin.profile, strengthOf(settings, 'scattering'));
    const own = {
      microMap: await loadStack(micro ? [locate(micro.file)] : [], { repeats: true }),
      microScale: (micro?.scale ?? 0) * strengthOf(settings, 'micro'),
      microTiles: described.micro_tiles,
      scatteringMap: await loadStack(scattering ? [locate(scattering.file)] : []),
      blurWidth: (2 * blur) / described.tile_width,
      blurredShare: share,
      cavityAmount: settings['specular.cavity'],
      tightShare: settings['specular.second_lobe'],
      tightRoughness: skin.tight_roughness / skin.roughness,
    };
    material.normalMap ??= flatNormals; // or there would be no tangent frame
    Object.assign(material.defines, this.#defines, { MICRO: Number(!!micro), SCATTERING: Number(!!scattering) });
    material.onBeforeCompile = (shader) => {
      Object.assign(shader.uniforms, this.#uniforms);
      for (const [name, value] of Object.entries(own)) shader.uniforms[name] = { value };
      patchShader(shader);
    };
  }

  show(zoneWeights, strength) {
    const { slotWeights, slotFlush, wrinkleStrength } = this.#uniforms;
    const flushStrength = strengthOf(this.#description.settings, 'flush');
    slotWeights.value.fill(0);
    slotFlush.value.fill(0);
    for (const { slot, zone, gain, flush } of this.#slots) {
      const weight = gain * (zone === null ? 1 : zoneWeights[zone]);
      slotWeights.value[slot] += strength > 0 ? weight : 0;
      slotFlush.value[slot] += weight * flush * flushStrength;
    }
    wrinkleStrength.value = strength;
  }
}
