// Loads a face that Furrow exported, poses it, and keeps its wrinkles in step with its pose.
import { BufferAttribute } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { actsByVertex, Drivers } from './drivers.js';
import { GraphWalk } from './graph.js';
import { fetched } from './pictures.js';
import { readPlayable } from './playable.js';
import { PlayedColour } from './played_colour.js';
import { Rig } from './rig.js';
import { Sheet } from './skin.js';
import { shadeReflections } from './skin_shader.js';

class Face {
  #rig;
  #sheets;
  #vertexZones;
  #colour;

  constructor(description, gltf, meshes, sheets, { clips, colour }) {
    this.description = description;
    this.object = gltf.scene;
    this.clips = gltf.animations;
    /** By name, the clips that have colour or are in the graph. Each has `seconds` and poseAt(). */
    this.playable = clips;
    /** One for each of the description's zones, as update() last found them. */
    this.zoneWeights = [];
    const { settings } = description;
    this.wrinkleStrength = settings['wrinkles.enabled'] ? settings['wrinkles.strength'] : 0;

    this.#rig = new Rig(description, gltf.scene, meshes);
    this.#sheets = sheets;
    this.#colour = colour;
    this.#vertexZones = description.zones.filter(actsByVertex);
    this.update();
  }

  /**
   * Everything that the pose leaves out goes to rest.
   * @param pose.weights by the name of an expression or a shape
   * @param pose.turns by bone: rotation vectors in degrees, about the model's axes at rest
   * @param pose.moves by bone, in millimetres
   * @param pose.colour the animated texture's weights, as a playable clip gives them
   */
  setPose(pose) {
    this.#rig.setPose(pose);
    this.#colour?.show(pose.colour ?? []);
  }

  /** Starts in the first node of the motion graph, which the face must have. */
  walkGraph() {
    return new GraphWalk(this.description.playable.graph, this.playable);
  }

  /** Reads the shapes and bones, however they were moved, and sets the wrinkles. */
  update() {
    const drivers = new Drivers(this.#rig);
    this.zoneWeights = this.description.zones.map((zone) => drivers.weight(zone));
    for (const sheet of this.#sheets) sheet.show(this.zoneWeights, this.wrinkleStrength);
    for (const [index, zone] of this.#vertexZones.entries()) {
      const weights = drivers.vertexWeights(zone);
      for (const { geometry } of this.#rig.meshes) {
        const { _vertex: numbers, [`zones${index >> 2}`]: attribute } = geometry.attributes;
        for (let vertex = 0; vertex < numbers.count; ++vertex) {
          attribute.setComponent(vertex, index % 4, weights[numbers.getX(vertex)]);
        }
        attribute.needsUpdate = true;
      }
    }
  }
}

async function loadPlayable({ playable }, locate) {
  if (!playable) return { clips: new Map() };
  const { basis, clips } = await readPlayable(await (await fetched(locate(playable.file))).arrayBuffer())
    .catch((error) => { throw new Error(`${playable.file}: ${error.message}`); });
  return { clips, colour: basis && new PlayedColour(basis) };
}

/** @param url of the export's .furrow.json */
export async function loadFace(url) {
  const base = new URL(url, document.baseURI);
  const locate = (file) => new URL(encodeURIComponent(file), base).href;
  const description = await (await fetched(base)).json();
  if (description.format !== 'furrow-character' || description.version !== 1) {
    throw new Error(`${url} is not a version 1 description of a Furrow character.`);
  }
  const [gltf, played] = await Promise.all(
    [new GLTFLoader().loadAsync(locate(description.model)), loadPlayable(description, locate)]);

  const meshes = []; // one for each material
  gltf.scene.traverse((object) => {
    if (object.isMesh) meshes[object.material.userData.index] = object;
  });
  const vertexZoneCount = description.zones.filter(actsByVertex).length;
  for (const [index, mesh] of meshes.entries()) {
    const { see_through: isSeeThrough, opacity } = description.materials[index];
    // Its bounds are those at rest, which an animation may leave.
    Object.assign(mesh, { castShadow: !isSeeThrough, receiveShadow: true, frustumCulled: false });
    mesh.visible = opacity > 0;
    if (mesh.material.vertexColors) mesh.material.onBeforeCompile = shadeReflections;
    for (let group = 0; 4 * group < vertexZoneCount; ++group) {
      const weights = new Float32Array(4 * mesh.geometry.attributes.position.count);
      mesh.geometry.setAttribute(`zones${group}`, new BufferAttribute(weights, 4));
    }
  }
  const sheets = await Promise.all(description.sheets.map(async ({ materials }, index) => {
    const colour = index === description.playable?.sheet ? played.colour : undefined;
    const sheet = await new Sheet(description, index, colour).load(locate);
    await Promise.all(materials.map((material) =>
      sheet.dress(meshes[material].material, description.materials[material], locate)));
    return sheet;
  }));
  return new Face(description, gltf, meshes, sheets, played);
}
