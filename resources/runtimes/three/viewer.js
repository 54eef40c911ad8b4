// The demonstration page: the face under Furrow's lights and camera.
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { Controls } from './controls.js';
import { loadFace } from './furrow/face.js';
import { fetched } from './furrow/pictures.js';

const metres = (millimetres) => new THREE.Vector3(...millimetres).multiplyScalar(0.001);

async function loadSurroundings() {
  const floats = new Float32Array(await (await fetched('surroundings.bin')).arrayBuffer());
  const texture = new THREE.DataTexture(Uint16Array.from(floats, THREE.DataUtils.toHalfFloat), 64, 32,
    THREE.RGBAFormat, THREE.HalfFloatType, THREE.EquirectangularReflectionMapping);
  texture.needsUpdate = true;
  return texture;
}

function light(scene, { lights, settings, head }, object) {
  const centre = metres(head.centre);
  const bounds = new THREE.Box3().setFromObject(object, true).getBoundingSphere(new THREE.Sphere());
  const reach = Math.min(bounds.radius + bounds.center.distanceTo(centre), metres(head.size).length());
  for (const [index, { direction, colour, radius }] of lights.entries()) {
    const lamp = new THREE.DirectionalLight(new THREE.Color(...colour), Math.PI);
    lamp.position.copy(centre).addScaledVector(new THREE.Vector3(...direction), 2 * reach);
    lamp.target.position.copy(centre);
    lamp.castShadow = settings['lighting.shadows'] && index < 3; // each takes a sampler
    Object.assign(lamp.shadow.camera,
      { left: -reach, right: reach, top: reach, bottom: -reach, near: 0, far: 4 * reach });
    Object.assign(lamp.shadow, { normalBias: reach / 250, bias: -0.001, radius: 1 + 25 * radius });
    lamp.shadow.mapSize.set(1024, 1024);
    scene.add(lamp, lamp.target);
  }
  // As a texture, since a plain colour would skip the tone curve.
  scene.background = Object.assign(
    new THREE.DataTexture(Float32Array.of(...settings['environment.backdrop'], 1), 1, 1, THREE.RGBAFormat, THREE.FloatType),
    { needsUpdate: true });
  scene.environmentIntensity = settings['environment.enabled'] ? settings['environment.intensity'] : 0;
}

function newRenderer(settings) {
  const renderer = new THREE.WebGLRenderer({ canvas: document.querySelector('canvas'), antialias: true });
  // Narkowicz's fit to the ACES curve, as Furrow exposes it.
  THREE.ShaderChunk.tonemapping_pars_fragment = THREE.ShaderChunk.tonemapping_pars_fragment.replace(
    /vec3 CustomToneMapping[^}]*}/, `vec3 CustomToneMapping(vec3 colour) {
      vec3 x = colour * toneMappingExposure * 0.72;
      return saturate(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14));
    }`);
  renderer.toneMapping = {
    filmic: THREE.CustomToneMapping, neutral: THREE.NeutralToneMapping, linear: THREE.LinearToneMapping,
  }[settings['camera.tone_curve']];
  renderer.toneMappingExposure = 2 ** settings['camera.exposure'];
  renderer.shadowMap.enabled = true;
  renderer.setPixelRatio(devicePixelRatio);
  return renderer;
}

async function start() {
  const face = await loadFace(document.body.dataset.description);
  const { name, head, settings } = face.description;
  document.title = document.querySelector('h1').textContent = name;

  const renderer = newRenderer(settings);
  const scene = new THREE.Scene().add(face.object);
  scene.environment = await loadSurroundings();
  light(scene, face.description, face.object);
  const halfView = 12 / settings['camera.focal_length']; // on a sensor 24 mm high
  const distance = (0.00066 * Math.max(head.size[0], head.size[1])) / halfView;
  const camera = new THREE.PerspectiveCamera(
    2 * THREE.MathUtils.radToDeg(Math.atan(halfView)), 1, distance / 20, distance * 50);
  const orbit = new OrbitControls(camera, renderer.domElement);
  orbit.target = metres(head.centre).sub(metres([0, 0.04 * head.size[1], 0]));
  camera.position.copy(orbit.target).z += distance;
  orbit.update();

  let isStale = true;
  const redraw = () => { isStale = true; };
  const controls = new Controls(document.querySelector('aside'), face, redraw);
  const render = () => {
    const { clientWidth, clientHeight } = document.querySelector('main');
    renderer.setSize(clientWidth, clientHeight, false);
    camera.aspect = clientWidth / clientHeight;
    camera.zoom = Math.min(camera.aspect, 1);
    camera.updateProjectionMatrix();
    face.update();
    renderer.render(scene, camera);
    isStale = false;
  };
  orbit.addEventListener('change', redraw);
  addEventListener('resize', redraw);
  let before;
  renderer.setAnimationLoop((now) => {
    if (controls.advance((now - (before ?? now)) / 1000) || isStale) render();
    before = now;
  });
  return { face, scene, camera, renderer, mixer: controls.mixer, controls, render };
}

const status = document.getElementById('status');
/** For scripts that drive the page. */
window.viewer = start();
window.viewer.then(() => status.remove(), (error) => {
  status.textContent = `The face could not be shown: ${error.message}`;
  console.error(error);
});
