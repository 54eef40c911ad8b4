// Plays the motion graph, as Furrow's own window does.
import { MathUtils } from 'three';

/** Geometry and colour blend alike. What one pose lacks is at rest in it. */
function blendPoses(from, to, share) {
  const number = (a = 0, b = 0) => MathUtils.lerp(a, b, share);
  const list = (a = [], b = []) =>
    Array.from({ length: Math.max(a.length, b.length) }, (_, index) => number(a[index], b[index]));
  const named = (kind, blend) => {
    const [a, b] = [from, to].map((pose) => new Map(Object.entries(pose[kind])));
    return Object.fromEntries([...a.keys(), ...b.keys()].map((name) => [name, blend(a.get(name), b.get(name))]));
  };
  return {
    weights: named('weights', number),
    turns: named('turns', list),
    moves: named('moves', list),
    colour: list(from.colour, to.colour),
  };
}

/** One blend ends before the next begins, so nothing ever jumps. */
export class GraphWalk {
  #ways;
  #clips;
  #goal = null;
  #blending = null;

  constructor({ nodes, transitions }, clips) {
    this.nodes = nodes;
    this.#ways = transitions;
    this.#clips = nodes.map(({ clip }) => clips.get(clip));
    /** Where it is: an index into `nodes`, and seconds into that clip. */
    this.node = 0;
    this.time = 0;
  }

  /** Heads for the node with that key or clip name, by the fewest transitions. Returns whether there is one. */
  trigger(name) {
    const keyed = this.nodes.findIndex(({ key }) => key !== '' && key === name.toUpperCase());
    const goal = keyed >= 0 ? keyed : this.nodes.findIndex(({ clip }) => clip === name);
    if (this.#firstStepTo(goal)) this.#goal = goal;
    return goal >= 0;
  }

  #firstStepTo(goal) {
    const firstSteps = new Map();
    const reached = [this.node];
    for (const [order, node] of reached.entries()) {
      for (const way of this.#ways) {
        if (way.from !== node || firstSteps.has(way.to)) continue;
        firstSteps.set(way.to, order === 0 ? way : firstSteps.get(node));
        reached.push(way.to);
      }
    }
    return firstSteps.get(goal);
  }

  #nextDeparture() {
    const usual = this.#ways.find(({ from, automatic }) => from === this.node && automatic);
    const step = this.#firstStepTo(this.#goal);
    if (step && !step.waits) return { way: step, delay: 0 };
    // If its moment has passed, a loop may bring it round again. Else it is taken late.
    const comesAgain = step && usual && usual !== step && usual.to === usual.from
      && step.leave_at < this.time && usual.enter_at + usual.blend + 0.001 < step.leave_at;
    const way = step && !comesAgain ? step : usual;
    return way && { way, delay: Math.max(way.leave_at - this.time, 0) };
  }

  advance(seconds) {
    let left = seconds;
    for (;;) {
      if (this.#blending) {
        const remaining = this.#blending.way.blend - this.#blending.seconds;
        this.#blending.seconds += Math.min(left, remaining);
        this.time += Math.min(left, remaining);
        if (left < remaining) return;
        left -= remaining;
        this.#blending = null;
      }
      const next = this.#nextDeparture();
      if (!next || next.delay > left) {
        this.time += left;
        return;
      }
      left -= next.delay;
      this.#blending = { way: next.way, leftAt: this.time + next.delay, seconds: 0 };
      [this.node, this.time] = [next.way.to, next.way.enter_at];
      if (this.#goal === this.node) this.#goal = null;
    }
  }

  /** For face.setPose(). */
  pose() {
    const pose = this.#clips[this.node].poseAt(this.time);
    if (!this.#blending) return pose;
    const { way, leftAt, seconds } = this.#blending;
    return blendPoses(this.#clips[way.from].poseAt(leftAt + seconds), pose, MathUtils.smoothstep(seconds, 0, way.blend));
  }
}
