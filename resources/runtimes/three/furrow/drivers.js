// Works out the zones' weights in a pose, as Furrow does.
import { MathUtils, Matrix4, Vector3 } from 'three';

const saturate = (x) => Math.min(Math.max(x, 0), 1);
const largest = (values) => values.reduce((a, b) => Math.max(a, b), 0);

function alongPoints(points, x) {
  const after = points.findIndex((point) => point[0] > x);
  if (after <= 0) return points.at(after)?.[1] ?? x;
  const [[x0, y0], [x1, y1]] = points.slice(after - 1, after + 1);
  return MathUtils.mapLinear(x, x0, x1, y0, y1);
}

function respond({ kind, points }, input) {
  const x = saturate(input);
  if (kind === 'cosine') return (1 - Math.cos(Math.PI * x)) / 2;
  if (kind === 'cubic') return saturate(x * (2.62235 + x * (-4.87773 + x * 3.26168)));
  return kind === 'edited' ? saturate(alongPoints(points, x)) : x;
}

function bendShare(from, to, fullDegrees) {
  return saturate((1 - from.dot(to)) / Math.max(1 - Math.cos(MathUtils.degToRad(fullDegrees)), 1e-6));
}

/** Whether a zone has a weight for each vertex. */
export function actsByVertex({ driver }) {
  return driver.kind === 'strain' || (driver.kind === 'bone_pose' && driver.mask === 'skin_weights');
}

/** The area, or the edges' length, of the triangles around each vertex, across UV seams. */
function sizesAround(meshes, measure, isPosed) {
  const sizes = new Float64Array(vertexCount(meshes));
  const [ab, ac] = [new Vector3(), new Vector3()];
  for (const mesh of meshes) {
    const { index, attributes: { position, _vertex: numbers } } = mesh.geometry;
    const points = Array.from({ length: position.count }, (_, vertex) => isPosed
      ? mesh.getVertexPosition(vertex, new Vector3())
      : new Vector3().fromBufferAttribute(position, vertex));
    for (let corner = 0; corner < index.count; ++corner) {
      const first = corner - (corner % 3);
      const vertex = index.getX(corner);
      ab.subVectors(points[index.getX(first + ((corner + 1) % 3))], points[vertex]);
      ac.subVectors(points[index.getX(first + ((corner + 2) % 3))], points[vertex]);
      sizes[numbers.getX(vertex)] += measure === 'area' ? ab.cross(ac).length() : ab.length() + ac.length();
    }
  }
  return sizes;
}

/** How far each vertex has moved on a bone, if one is given, in units of 100 mm. */
function displacements(meshes, bone) {
  const travels = new Float64Array(vertexCount(meshes));
  const [rest, posed] = [new Vector3(), new Vector3()];
  for (const mesh of meshes) {
    const { position, _vertex: numbers } = mesh.geometry.attributes;
    const carried = bone === undefined ? new Matrix4() : mesh.bindMatrixInverse.clone()
      .multiply(mesh.skeleton.bones[bone].matrixWorld).multiply(mesh.skeleton.boneInverses[bone])
      .multiply(mesh.bindMatrix);
    for (let vertex = 0; vertex < position.count; ++vertex) {
      rest.fromBufferAttribute(position, vertex).applyMatrix4(carried);
      travels[numbers.getX(vertex)] = 10 * mesh.getVertexPosition(vertex, posed).distanceTo(rest);
    }
  }
  return travels;
}

function vertexCount(meshes) {
  return 1 + largest(meshes.map(({ geometry }) => largest(geometry.attributes._vertex.array)));
}

const restSizes = new WeakMap(); // by rig

/** For the pose that the rig has when this is made. */
export class Drivers {
  #rig;
  #weights;
  #strains = {};

  constructor(rig) {
    this.#rig = rig;
    this.#weights = rig.weights();
  }

  /** The clamp comes after the sum, so that one expression can cancel another. */
  weight(zone) {
    return respond(zone.curve, this.#table(zone) + this.#driver(zone));
  }

  /** By the attribute _VERTEX. */
  vertexWeights(zone) {
    const table = this.#table(zone);
    if (zone.driver.kind === 'strain') {
      return this.#strain(zone).map((value) => respond(zone.curve, value + table));
    }
    const byBone = new Map(zone.joints.map((joint) =>
      [joint.bone, respond(zone.curve, this.#joint(zone.driver, joint))]));
    const weights = new Float32Array(vertexCount(this.#rig.meshes));
    for (const { geometry: { attributes: { _vertex: numbers, skinIndex, skinWeight } } } of this.#rig.meshes) {
      for (let vertex = 0; vertex < numbers.count; ++vertex) {
        let sum = table;
        for (let slot = 0; slot < 4 && skinWeight?.getComponent(vertex, slot) > 0; ++slot) {
          sum += byBone.get(skinIndex.getComponent(vertex, slot)) ?? 0;
        }
        weights[numbers.getX(vertex)] = saturate(sum);
      }
    }
    return weights;
  }

  #table({ weights }) {
    return Object.entries(weights)
      .reduce((sum, [control, amount]) => sum + amount * (this.#weights.get(control) ?? 0), 0);
  }

  #driver(zone) {
    const { driver, joints } = zone;
    if (driver.kind === 'shape') return this.#weights.get(driver.control) ?? 0;
    if (driver.kind === 'strain') return largest(this.#strain(zone));
    const shares = joints.map((joint) => this.#joint(driver, joint));
    return actsByVertex(zone) ? largest(shares) : shares.reduce((sum, share) => sum + share / shares.length, 0);
  }

  #joint(driver, joint) {
    const { turn, move } = this.#rig.motion(joint.bone);
    const [tip, reference] = [new Vector3(...joint.tip), new Vector3(...joint.reference)];
    if (driver.kind === 'bone_pose') {
      const travel = tip.clone().applyQuaternion(turn).sub(tip).add(move);
      return saturate(travel.dot(reference) / reference.lengthSq());
    }
    const rest = tip.lengthSq() > 0 ? tip.normalize() : tip.set(0, 1, 0);
    const posed = rest.clone().applyQuaternion(turn);
    if (driver.kind === 'hinge') {
      const bend = bendShare(reference, posed, 180 - driver.tightest);
      return driver.side === 'outer' ? 1 - bend : bend;
    }
    const lean = posed.clone().projectOnPlane(rest).normalize();
    return bendShare(rest, posed, driver.full_bend) * Math.max(lean.dot(reference), 0) ** 2;
  }

  #strain({ driver: { sign, measure, full }, joints }) {
    const { meshes } = this.#rig;
    if (measure === 'displacement') {
      this.#rig.updateMatrices();
      return (this.#strains[measure] ??= displacements(meshes, joints[0]?.bone)).map((travel) => travel / full);
    }
    if (!this.#strains[measure]) {
      const rest = restSizes.get(this.#rig) ?? restSizes.set(this.#rig, {}).get(this.#rig);
      rest[measure] ??= sizesAround(meshes, measure, false);
      this.#rig.updateMatrices();
      this.#strains[measure] = sizesAround(meshes, measure, true)
        .map((size, vertex) => (rest[measure][vertex] > 0 ? size / rest[measure][vertex] - 1 : 0));
    }
    return this.#strains[measure].map((strain) => Math.max((sign === 'compress' ? -strain : strain) / full, 0));
  }
}
