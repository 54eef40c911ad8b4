// Reads and sets a model's shapes and bones in Furrow's terms: millimetres, and the model's axes
// at rest.
import { MathUtils, Quaternion, Vector3 } from 'three';

const noParent = { position: [0, 0, 0], orientation: [0, 0, 0, 1] };

export class Rig {
  #description;
  #root;
  #nodes; // whose scale carries an expression's weight through a clip
  #expressions = new Map();

  constructor(description, root, meshes) {
    this.#description = description;
    this.#root = root;
    this.meshes = meshes;
    this.#nodes = description.expressions.map(({ node }) => node && root.getObjectByName(node));
    this.bones = description.bones.map((bone, index) => {
      const parent = description.bones[bone.parent] ?? noParent;
      return {
        name: bone.name,
        object: meshes[0].skeleton.bones[index],
        own: new Quaternion(...bone.orientation),
        frame: new Quaternion(...parent.orientation),
        step: new Vector3(...bone.position).sub(new Vector3(...parent.position)),
      };
    });
  }

  /** By the name of each expression and shape. A shape's includes what expressions give it. */
  weights() {
    const { shapes, expressions } = this.#description;
    return new Map([
      ...shapes.map((name, index) => [name, this.meshes[0].morphTargetInfluences[index]]),
      ...expressions.map(({ name }, index) =>
        [name, this.#nodes[index] ? this.#nodes[index].scale.y - 1 : this.#expressions.get(name)]),
    ]);
  }

  /** Must come before posed vertices are read. */
  updateMatrices() {
    this.#root.updateMatrixWorld(true);
  }

  /** How a bone has turned and moved on its parent. */
  motion(index) {
    const { object, own, frame, step } = this.bones[index];
    return {
      turn: frame.clone().multiply(object.quaternion).multiply(own.clone().invert()).normalize(),
      move: object.position.clone().multiplyScalar(1000).applyQuaternion(frame).sub(step),
    };
  }

  setPose({ weights = {}, turns = {}, moves = {} }) {
    const { shapes, expressions } = this.#description;
    this.#expressions = new Map(Object.entries(weights));
    const parts = [[1, { shapes: weights, bones: turns, moves }],
      ...expressions.map((expression) => [this.#expressions.get(expression.name) ?? 0, expression])];
    const terms = (kind, name) => parts.filter(([, part]) => Object.hasOwn(part[kind], name))
      .map(([amount, part]) => [amount, part[kind][name]]);
    const vector = (kind, name) => terms(kind, name).reduce(
      (sum, [amount, value]) => sum.addScaledVector(new Vector3(...value), amount), new Vector3());

    for (const [index, name] of shapes.entries()) {
      const weight = terms('shapes', name).reduce((sum, [amount, value]) => sum + amount * value, 0);
      for (const mesh of this.meshes) mesh.morphTargetInfluences[index] = weight;
    }
    this.#nodes.forEach((node, index) => node?.scale.setScalar(1 + parts[index + 1][0]));
    for (const { name, object, own, frame, step } of this.bones) {
      const turn = vector('bones', name);
      const angle = MathUtils.degToRad(turn.length());
      const inParent = frame.clone().invert();
      object.quaternion.setFromAxisAngle(turn.normalize(), angle).premultiply(inParent).multiply(own);
      object.position.copy(vector('moves', name).add(step).applyQuaternion(inParent).divideScalar(1000));
    }
  }
}
