// Decodes the animated texture in the skin's shader, from an atlas with four planes to a page.
import { DataTexture, LinearFilter, Vector2 } from 'three';
import { blockSide, pageSide } from './playable.js';

export const playedDeclarations = /* glsl */ `
#if PAGES > 0
  uniform sampler2D atlasPages, atlasTable;
  uniform vec4 pageTerms[4 * PAGES]; // each one's zeros, and its weights for red, green and blue
  uniform vec2 playedSize;
  uniform float playedAmount;

  vec3 withPlayedColour(vec3 base, vec2 uv) {
    vec2 texel = clamp(uv * playedSize - 0.5, vec2(0.0), playedSize - 1.0);
    vec2 block = floor((texel + 0.01) / ${blockSide}.0);
    vec2 inPage = max(texel - block * ${blockSide}.0, 0.0) + 0.5;
    ivec4 entry = ivec4(texelFetch(atlasTable, ivec2(block), 0) * 255.0 + 0.5);
    int first = entry.r + (entry.g << 8) + (entry.b << 16);
    ivec2 atlas = textureSize(atlasPages, 0);
    int across = atlas.x / ${pageSide};
    vec3 sum = vec3(0.0);
    for (int page = 0; page < entry.a; ++page) {
      vec2 corner = vec2((first + page) % across, (first + page) / across) * ${pageSide}.0;
      vec4 planes = textureLod(atlasPages, (corner + inPage) / vec2(atlas), 0.0) - pageTerms[4 * page];
      sum += planes * mat3x4(pageTerms[4 * page + 1], pageTerms[4 * page + 2], pageTerms[4 * page + 3]);
    }
    vec3 srgb = saturate(sum / max(playedAmount, 1e-4));
    return mix(base, sRGBTransferEOTF(vec4(srgb, 1.0)).rgb, playedAmount);
  }
#endif`;

const pagesOf = (planes) => Math.ceil(planes.length / pageSide ** 2 / 4);

function packAtlas({ zeros, blocks, planes }) {
  const total = Math.max(planes.reduce((sum, own) => sum + pagesOf(own), 0), 1);
  const across = Math.ceil(Math.sqrt(total));
  const [width, height] = [across * pageSide, Math.ceil(total / across) * pageSide];
  const pages = new Uint8Array(4 * width * height);
  const table = new Uint8Array(4 * planes.length);
  let first = 0;
  for (const [block, own] of planes.entries()) {
    table.set([first, first >> 8, first >> 16, pagesOf(own)], 4 * block);
    for (let plane = 0; plane < 4 * pagesOf(own); ++plane) {
      const page = first + (plane >> 2);
      const corner = (Math.floor(page / across) * width + (page % across)) * pageSide;
      for (let y = 0; y < pageSide; ++y) {
        for (let x = 0; x < pageSide; ++x) {
          pages[4 * (corner + y * width + x) + (plane % 4)] = own[(plane * pageSide + y) * pageSide + x] ?? zeros[plane];
        }
      }
    }
    first += pagesOf(own);
  }
  return {
    atlasPages: Object.assign(new DataTexture(pages, width, height),
      { magFilter: LinearFilter, minFilter: LinearFilter, needsUpdate: true }),
    atlasTable: Object.assign(new DataTexture(table, ...blocks), { needsUpdate: true }),
  };
}

export class PlayedColour {
  #zeros;

  constructor(basis) {
    this.#zeros = basis.zeros;
    this.pageCount = Math.ceil(basis.zeros.length / 4);
    const values = {
      ...packAtlas(basis),
      pageTerms: new Float32Array(16 * this.pageCount),
      playedSize: new Vector2(basis.width, basis.height),
      playedAmount: 0,
    };
    this.uniforms = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }]));
  }

  /** @param weights red, green and blue for each plane; with none, the albedo map shows */
  show(weights) {
    const terms = this.uniforms.pageTerms.value;
    for (const [plane, zero] of this.#zeros.entries()) {
      const slot = 16 * (plane >> 2) + (plane % 4);
      terms[slot] = zero / 255;
      for (const channel of [0, 1, 2]) terms[slot + 4 + 4 * channel] = weights[3 * plane + channel] ?? 0;
    }
    this.uniforms.playedAmount.value = weights[0] ?? 0;
  }
}
