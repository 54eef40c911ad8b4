// Reads a .fplay file: the components of an animated texture, and each clip's weights and motion.
import { Quaternion, MathUtils, Vector3 } from 'three';

const framesInRun = 64;
const [ZERO, , LINE, SILENT] = [0, 1, 2, 3]; // what a value is guessed to be from those before it
export const blockSide = 32;
export const pageSide = blockSide + 1;

class Bytes {
  #at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  take(count) {
    if (this.#at + count > this.bytes.length) throw new Error('It is cut short.');
    return this.bytes.subarray(this.#at, (this.#at += count));
  }

  rest() {
    return this.take(this.bytes.length - this.#at);
  }

  /** As a copy, since a typed array cannot start at any byte. */
  numbers(Type, count) {
    return new Type(this.take(4 * count).slice().buffer);
  }
}

class Bits {
  #at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  take(count) {
    if (this.#at + count > 8 * this.bytes.length) throw new Error('A stream in it is cut short.');
    let value = 0;
    for (const end = this.#at + count; this.#at < end; ++this.#at) {
      value = 2 * value + ((this.bytes[this.#at >> 3] >> (7 - (this.#at & 7))) & 1);
    }
    return value;
  }

  /** An exponential Golomb code. */
  residual(order) {
    let width = order;
    while (this.take(1) === 0) ++width;
    const folded = 2 ** width + this.take(width) - 2 ** order;
    return folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2;
  }
}

/** Numbers over time, in runs of frames that decode alone. */
class Stream {
  #steps;
  #runs;
  #recent = new Map();

  constructor(bytes) {
    const reader = new Bytes(bytes);
    const [frameCount, channelCount] = reader.numbers(Uint32Array, 2);
    this.frameCount = frameCount;
    this.#steps = reader.numbers(Float32Array, channelCount);
    const sizes = reader.numbers(Uint32Array, Math.ceil(frameCount / framesInRun));
    this.#runs = Array.from(sizes, (size) => reader.take(size));
  }

  #decode(run) {
    const rows = Array.from({ length: Math.min(framesInRun, this.frameCount - run * framesInRun) },
      () => new Float32Array(this.#steps.length));
    const bits = new Bits(this.#runs[run]);
    for (const [channel, step] of this.#steps.entries()) {
      const predictor = bits.take(2);
      if (predictor === SILENT) continue;
      const order = bits.take(5);
      let [older, last] = [0, 0];
      for (const [frame, row] of rows.entries()) {
        const carried = predictor === LINE && frame > 1 ? 2 * last - older : last;
        [older, last] = [last, (predictor === ZERO ? 0 : carried) + bits.residual(order)];
        row[channel] = last * step;
      }
    }
    return rows;
  }

  row(frame) {
    const run = Math.floor(frame / framesInRun);
    if (!this.#recent.has(run)) {
      // A loop's blend can span four.
      if (this.#recent.size === 4) this.#recent.delete(this.#recent.keys().next().value);
      this.#recent.set(run, this.#decode(run));
    }
    return this.#recent.get(run)[frame % framesInRun];
  }

  /** The rows on either side of a moment, and the second one's share. */
  around(frame) {
    const held = MathUtils.clamp(frame, 0, this.frameCount - 1);
    return [this.row(Math.floor(held)), this.row(Math.ceil(held)), held % 1];
  }
}

class Clip {
  #colour;
  #motion;

  constructor({ name, seconds, colour, motion }, part) {
    this.name = name;
    this.seconds = seconds;
    this.#colour = colour && { ...colour, stream: new Stream(part(colour.stream)) };
    this.#motion = motion && { ...motion, stream: new Stream(part(motion.stream)) };
  }

  /** For face.setPose(). Beyond its ends the clip holds. */
  poseAt(time) {
    const seconds = Math.min(time, this.seconds);
    const pose = { weights: new Map(), turns: new Map(), moves: new Map() };
    if (this.#motion) {
      const [before, after, share] = this.#motion.stream.around(seconds * this.#motion.frames_per_second);
      let at = 0;
      for (const { kind, name } of this.#motion.channels) {
        if (kind === 'weight') {
          pose.weights.set(name, MathUtils.lerp(before[at], after[at], share));
        } else {
          const [from, to] = [before, after].map((row) => new Vector3().fromArray(row, at));
          pose[`${kind}s`].set(name, (kind === 'turn' ? turnBetween(from, to, share) : from.lerp(to, share)).toArray());
        }
        at += kind === 'weight' ? 1 : 3;
      }
    }
    let colour = [];
    if (this.#colour) {
      const [before, after, share] = this.#colour.stream.around(seconds * this.#colour.frames_per_second);
      colour = [1, 1, 1, ...before.map((value, index) => MathUtils.lerp(value, after[index], share))];
    }
    return { ...Object.fromEntries(Object.entries(pose).map(([kind, map]) => [kind, Object.fromEntries(map)])), colour };
  }
}

/** Of rotation vectors in degrees, the short way round. */
function turnBetween(from, to, share) {
  const [first, second] = [from, to].map((turn) => new Quaternion().setFromAxisAngle(
    turn.clone().normalize(), MathUtils.degToRad(turn.length())));
  const { x, y, z, w } = first.slerp(second, share);
  const axis = new Vector3(x, y, z).multiplyScalar(w < 0 ? -1 : 1);
  return axis.setLength(MathUtils.radToDeg(2 * Math.atan2(axis.length(), Math.abs(w))));
}

function readBasis(bytes) {
  const reader = new Bytes(bytes);
  const [width, height, planeCount, spectrumLength] = reader.numbers(Uint32Array, 4);
  reader.take(4 * spectrumLength);
  const zeros = reader.take(planeCount);
  const blocks = [width, height].map((side) => Math.ceil(side / blockSide));
  const counts = reader.take(blocks[0] * blocks[1]);
  return { width, height, zeros, blocks, planes: Array.from(counts, (count) => reader.take(count * pageSide ** 2)) };
}

/** @returns the `basis`, if it has one, and the `clips` by name */
export async function readPlayable(buffer) {
  const bytes = new Uint8Array(buffer);
  const reader = new Bytes(bytes.subarray(0, -32));
  const text = (count) => new TextDecoder().decode(reader.take(count));
  if (text(8) !== 'FURROWPL') throw new Error('It is not a compressed performance of Furrow\'s.');
  const [version, headerLength] = reader.numbers(Uint32Array, 2);
  if (version !== 1) throw new Error(`It has format version ${version}, and this runtime reads version 1.`);
  // A browser offers hashes only to pages from HTTPS or from its own machine.
  const sum = await crypto.subtle?.digest('SHA-256', reader.bytes);
  if (sum && new Uint8Array(sum).some((byte, index) => byte !== bytes.at(index - 32))) {
    throw new Error('It is damaged or cut short: its checksum is wrong.');
  }
  const header = JSON.parse(text(headerLength));
  const body = reader.rest();
  const part = ([start, length]) => body.subarray(start, start + length);
  return {
    basis: header.basis && readBasis(part(header.basis)),
    clips: new Map(header.clips.map((clip) => [clip.name, new Clip(clip, part)])),
  };
}
