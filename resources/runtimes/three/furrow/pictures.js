// Loads pictures that hold data, not colour.
import { DataArrayTexture, LinearFilter, LinearMipmapLinearFilter, RepeatWrapping } from 'three';

export async function fetched(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
  return response;
}

let reader; // a 2D canvas would premultiply, which erases three masks wherever the fourth is zero

function readInto(bytes, bitmap) {
  const gl = (reader ??= document.createElement('canvas').getContext('webgl2'));
  const [texture, frame] = [gl.createTexture(), gl.createFramebuffer()];
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
  gl.bindFramebuffer(gl.FRAMEBUFFER, frame);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  gl.readPixels(0, 0, bitmap.width, bitmap.height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  gl.deleteFramebuffer(frame);
  gl.deleteTexture(texture);
  bitmap.close();
}

/** Pictures of one size as one texture, which takes one sampler however many they are. */
export async function loadStack(urls, { repeats = false } = {}) {
  if (urls.length === 0) return null;
  const bitmaps = await Promise.all(urls.map(async (url) => createImageBitmap(
    await (await fetched(url)).blob(), { premultiplyAlpha: 'none', colorSpaceConversion: 'none' })));
  const { width, height } = bitmaps[0];
  const bytes = new Uint8Array(4 * width * height * urls.length);
  bitmaps.forEach((bitmap, slice) => readInto(bytes.subarray(4 * width * height * slice), bitmap));
  return Object.assign(new DataArrayTexture(bytes, width, height, urls.length),
    { magFilter: LinearFilter, minFilter: LinearMipmapLinearFilter, generateMipmaps: true, needsUpdate: true },
    repeats && { wrapS: RepeatWrapping, wrapT: RepeatWrapping });
}
