// node random_gltf.cjs FOLDER FIRST_SEED COUNT: writes random valid glTF scenes in random encodings,
// and prints as JSON where three.js puts their vertices, as shown and at some times of their clips.
const { writeFileSync } = require('node:fs');
const { join, dirname } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Document, Logger, NodeIO, VertexLayout } = require('@gltf-transform/core');
const extensions = require('@gltf-transform/extensions');
const draco = require('draco3dgltf');
const { validateBytes } = require('gltf-validator');
const { MeshoptDecoder, MeshoptEncoder } = require('meshoptimizer');

const SECONDS = 2;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

class RandomScene {
  constructor(seed) {
    this.state = seed * 7919 + 1;
    this.document = new Document().setLogger(new Logger(Logger.Verbosity.ERROR));
    this.buffer = this.document.createBuffer();
    this.compression = this.pick(['none', 'meshopt', 'draco']);
    this.isQuantised = this.compression !== 'draco' && this.chance(0.5);
    if (this.isQuantised) this.document.createExtension(extensions.KHRMeshQuantization).setRequired(true);
    if (this.compression === 'meshopt') {
      const method = this.pick(Object.values(extensions.EXTMeshoptCompression.EncoderMethod));
      this.document.createExtension(extensions.EXTMeshoptCompression).setRequired(true).setEncoderOptions({ method });
    } else if (this.compression === 'draco') {
      this.document.createExtension(extensions.KHRDracoMeshCompression).setRequired(true);
    }
    this.addNodes();
    times(1 + this.below(2), (index) => this.addAnimation(index));
  }

  next() {
    this.state = (this.state * 48271) % 2147483647;
    return this.state / 2147483647;
  }
  between(low, high) { return low + (high - low) * this.next(); }
  below(count) { return Math.floor(this.next() * count); }
  chance(share) { return this.next() < share; }
  pick(list) { return list[this.below(list.length)]; }
  numbers(count, reach) { return times(count, () => this.between(-reach, reach)); }

  rotation(reach = 1) {
    const q = [...this.numbers(3, reach), 1];
    return q.map((part) => part / Math.hypot(...q));
  }
  scale() { return this.chance(0.5) ? times(3, () => this.between(0.6, 1.6)) : Array(3).fill(this.between(0.6, 1.6)); }

  // Integers are normalised unless `numbers` are whole already.
  accessor(type, numbers, Type = Float32Array, isNormalised = Type !== Float32Array) {
    const most = { Int8Array: 127, Uint8Array: 255, Int16Array: 32767, Uint16Array: 65535 }[Type.name];
    const stored = isNormalised ? numbers.map((number) => Math.round(number * most)) : numbers;
    return this.document.createAccessor().setBuffer(this.buffer).setType(type).setArray(new Type(stored)).setNormalized(isNormalised);
  }

  addNodes() {
    const scene = this.document.createScene();
    this.document.getRoot().setDefaultScene(scene);
    this.nodes = [];
    const addNode = (parent) => {
      const scale = this.scale();
      if (this.chance(0.1)) scale[this.below(3)] *= -1;
      const node = this.document.createNode(this.pick(['', 'Eye', `Node${this.nodes.length}`]))
        .setTranslation(this.numbers(3, 0.1)).setRotation(this.rotation()).setScale(scale);
      parent.addChild(node);
      this.nodes.push(node);
      return node;
    };
    const joints = [addNode(scene)];
    times(2 + this.below(4), () => joints.push(addNode(this.pick(joints))));
    let rigid;
    times(1 + this.below(3), () => {
      if (this.chance(0.6)) {
        const own = joints.filter((_, index) => index === 0 || this.chance(0.7));
        const node = this.document.createNode('Skinned').setMesh(this.mesh(own.length)).setSkin(this.skin(own));
        scene.addChild(node);
        this.nodes.push(node);
      } else {
        // three.js names the primitives of two instances alike, and then animates the wrong one.
        rigid = rigid?.listPrimitives().length === 1 && this.chance(0.7) ? rigid : this.mesh(0);
        const node = addNode(this.pick([scene, ...joints])).setMesh(rigid);
        if (this.chance(0.3)) node.setWeights(this.numbers(rigid.getWeights().length, 1.5));
      }
    });
  }

  skin(joints) {
    const skin = this.document.createSkin();
    joints.forEach((joint) => skin.addJoint(joint));
    if (this.chance(0.8)) {
      const matrix = () => new Document().createNode().setTranslation(this.numbers(3, 0.1))
        .setRotation(this.rotation()).setScale(this.scale()).getMatrix();
      skin.setInverseBindMatrices(this.accessor('MAT4', joints.flatMap(matrix)));
    }
    return skin;
  }

  mesh(jointCount) {
    const shapes = this.below(3);
    const mesh = this.document.createMesh().setWeights(times(shapes, () => this.pick([0, 0, 1, -0.5, 1.4])));
    if (this.chance(0.5)) mesh.setExtras({ targetNames: ['smile', 'blink'].slice(0, shapes) });
    times(1 + this.below(2), () => mesh.addPrimitive(this.primitive(jointCount, shapes)));
    return mesh;
  }

  primitive(jointCount, shapes) {
    const count = 6 + 3 * this.below(3);
    const isDraco = this.compression === 'draco';
    const Position = this.isQuantised ? Int16Array : Float32Array;
    const primitive = this.document.createPrimitive().setMode(isDraco ? 4 : this.pick([4, 4, 5, 6]))
      .setAttribute('POSITION', this.accessor('VEC3', this.numbers(3 * count, 0.1), Position))
      .setAttribute('TEXCOORD_0', this.accessor('VEC2', times(2 * count, () => this.next()), this.pick([Float32Array, Uint8Array, Uint16Array])));
    if (isDraco || this.chance(0.7)) {
      const Index = this.pick(this.compression === 'none' ? [Uint8Array, Uint16Array, Uint32Array] : [Uint16Array, Uint32Array]);
      primitive.setIndices(this.accessor('SCALAR', times(count, (index) => count - 1 - index), Index, false));
    }
    if (jointCount > 0) {
      // Fifths are exact in every type, so the weights sum to one.
      const pairs = times(count, () => [this.below(jointCount), jointCount > 1 ? (1 + this.below(4)) / 5 : 1]);
      const joints = pairs.flatMap(([joint]) => [joint, (joint + 1) % jointCount, 0, 0]);
      primitive.setAttribute('JOINTS_0', this.accessor('VEC4', joints, this.pick([Uint8Array, Uint16Array]), false))
        .setAttribute('WEIGHTS_0', this.accessor('VEC4', pairs.flatMap(([, weight]) => [weight, 1 - weight, 0, 0]),
          isDraco ? Uint8Array : this.pick([Float32Array, Uint8Array, Uint16Array])));
    }
    times(shapes, () => {
      const offsets = times(count, () => this.numbers(3, this.chance(0.5) ? 0.03 : 0)).flat();
      // The writer zeroes a sparse accessor of normalised integers.
      const accessor = this.accessor('VEC3', offsets, Position).setSparse(!this.isQuantised && this.chance(0.5));
      primitive.addTarget(this.document.createPrimitiveTarget().setAttribute('POSITION', accessor));
    });
    return primitive;
  }

  addAnimation(index) {
    const animation = this.document.createAnimation(`Take ${index}`);
    for (const node of this.nodes) {
      const shapes = node.getMesh()?.getWeights().length ?? 0;
      const paths = [...(node.getSkin() ? [] : ['translation', 'rotation', 'scale']), ...(shapes > 0 ? ['weights'] : [])];
      for (const path of paths.filter(() => animation.listChannels().length === 0 || this.chance(0.4))) {
        const sampler = this.sampler(path, shapes);
        animation.addSampler(sampler).addChannel(
          this.document.createAnimationChannel().setTargetNode(node).setTargetPath(path).setSampler(sampler));
      }
    }
  }

  sampler(path, shapes) {
    const interpolation = this.pick(['STEP', 'LINEAR', 'CUBICSPLINE']);
    const keys = [this.pick([0, 0.25]), this.between(0.5, 0.9), this.between(1.1, 1.6), SECONDS];
    const [type, value] = {
      translation: ['VEC3', () => this.numbers(3, 0.1)],
      rotation: ['VEC4', () => this.rotation()],
      scale: ['VEC3', () => this.scale()],
      weights: ['SCALAR', () => this.numbers(shapes, 1.5)],
    }[path];
    const tangent = () => value().map(() => this.between(-0.2, 0.2));
    const values = keys.flatMap(() => (interpolation === 'CUBICSPLINE' ? [...tangent(), ...value(), ...tangent()] : value()));
    // meshopt's filter for rotations would take tangents for rotations too.
    if (path === 'rotation' && interpolation === 'CUBICSPLINE' && this.compression === 'meshopt') return this.sampler(path, shapes);
    const Type = path === 'rotation' && this.chance(0.4) ? Int16Array : Float32Array;
    return this.document.createAnimationSampler().setInterpolation(interpolation)
      .setInput(this.accessor('SCALAR', keys)).setOutput(this.accessor(type, values, Type));
  }
}

async function posedInThree(bytes, moments) {
  const root = join(dirname(require.resolve('three')), '..');
  const load = (file) => import(pathToFileURL(join(root, file)));
  const { AnimationMixer, Vector3 } = await load('build/three.module.js');
  const { GLTFLoader } = await load('examples/jsm/loaders/GLTFLoader.js');
  const posed = [];
  for (const { clip, time } of moments) {
    const { scene, animations } = await new GLTFLoader().setMeshoptDecoder(MeshoptDecoder).parseAsync(bytes.slice().buffer, '');
    if (clip !== undefined) {
      const mixer = new AnimationMixer(scene);
      mixer.clipAction(animations.find(({ name }) => name === clip)).play();
      mixer.setTime(time);
    }
    scene.updateMatrixWorld(true);
    const vertices = [];
    scene.traverse((object) => times(object.isMesh ? object.geometry.attributes.position.count : 0, (index) => {
      vertices.push(object.getVertexPosition(index, new Vector3()).applyMatrix4(object.matrixWorld).multiplyScalar(1000).toArray());
    }));
    posed.push({ clip, time, vertices });
  }
  return posed;
}

async function main(folder, firstSeed, count) {
  await Promise.all([MeshoptDecoder.ready, MeshoptEncoder.ready]);
  const io = new NodeIO().setLogger(new Logger(Logger.Verbosity.ERROR)).registerExtensions(extensions.ALL_EXTENSIONS).registerDependencies({
    'draco3d.decoder': await draco.createDecoderModule(),
    'draco3d.encoder': await draco.createEncoderModule(),
    'meshopt.decoder': MeshoptDecoder,
    'meshopt.encoder': MeshoptEncoder,
  });
  const scenes = [];
  for (let seed = firstSeed; seed < firstSeed + count; ++seed) {
    const random = new RandomScene(seed);
    io.setVertexLayout(random.pick(Object.values(VertexLayout)));
    let bytes = await io.writeBinary(random.document);
    const file = join(folder, `${seed}.${random.pick(['glb', 'gltf'])}`);
    if (file.endsWith('.glb')) writeFileSync(file, bytes);
    else await io.write(file, random.document);
    if (random.compression === 'draco') {
      // three.js's own Draco loader needs a browser, so it gets what Draco's decoder makes of the file.
      const plain = await io.readBinary(bytes);
      plain.getRoot().listExtensionsUsed().forEach((extension) => extension.dispose());
      bytes = await io.writeBinary(plain);
    }
    // The validator cannot unpack meshopt, and takes the data for zeros.
    const { issues } = await validateBytes(bytes, random.compression === 'meshopt'
      ? { ignoredIssues: ['ACCESSOR_MIN_MISMATCH', 'ACCESSOR_MAX_MISMATCH'] } : {});
    const moments = [{}, ...random.document.getRoot().listAnimations()
      .flatMap((animation) => times(4, () => ({ clip: animation.getName(), time: random.between(0, SECONDS) })))];
    scenes.push({
      file,
      compression: random.compression,
      errors: issues.messages.filter(({ severity }) => severity === 0).map(({ code }) => code),
      moments: await posedInThree(bytes, moments),
    });
  }
  console.log(JSON.stringify({ scenes }));
}

main(process.argv[2], Number(process.argv[3]), Number(process.argv[4]));
