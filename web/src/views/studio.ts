import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { element } from '../page';
import { attachKeys } from './gestures';

export type Model = THREE.Mesh<THREE.BufferGeometry, THREE.MeshLambertMaterial>;

/** Lights and a camera round some models that fit a cube of side 1. It draws only when something has changed. */
export class Studio {
  readonly canvas = element('canvas', { tabIndex: 0, role: 'application' });
  readonly #renderer: THREE.WebGLRenderer;
  readonly #world = new THREE.Scene();
  readonly #camera = new THREE.PerspectiveCamera(32, 1, 0.02, 30);
  readonly #controls: OrbitControls;
  #models: Model[] = [];
  #frame: number | undefined;

  constructor(name: string, eye: [number, number, number]) {
    this.canvas.ariaLabel = `${name}. The arrow keys turn it, and plus and minus zoom.`;
    // The buffer is kept so that the picture can be saved.
    this.#renderer = new THREE.WebGLRenderer({ canvas: this.canvas, antialias: true, preserveDrawingBuffer: true });
    this.#renderer.shadowMap.enabled = true;
    this.#renderer.shadowMap.autoUpdate = false;
    this.#world.background = backdrop();
    this.#world.add(sun(), new THREE.HemisphereLight(0xb4cdf2, 0x5a5248, 1.25));

    this.#camera.position.set(...eye);
    this.#controls = new OrbitControls(this.#camera, this.canvas);
    Object.assign(this.#controls, { minDistance: 0.15, maxDistance: 8 });
    this.#controls.addEventListener('change', () => this.present());
    attachKeys(this.canvas, {
      pan: (right, down) => this.#orbit(right / 400, down / 400, 1),
      zoom: (factor) => this.#orbit(0, 0, factor),
    });
  }

  show(models: Model[]): void {
    for (const { geometry } of this.#models) geometry.dispose();
    this.#world.remove(...this.#models);
    this.#world.add(...models);
    this.#models = models;
    for (const model of models) model.castShadow = model.receiveShadow = true;
    this.#renderer.shadowMap.needsUpdate = true;
    this.#render();
  }

  present(): void {
    this.#frame ??= requestAnimationFrame(() => this.#render());
  }

  #render(): void {
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    this.#frame = undefined;
    const [width, height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    if (width * height === 0) return;
    this.#renderer.setDrawingBufferSize(width, height, Math.min(devicePixelRatio, 2));
    this.#camera.aspect = width / height;
    // A narrow window sees as far to each side as a wide one.
    this.#camera.zoom = Math.min(this.#camera.aspect / 1.15, 1);
    this.#camera.updateProjectionMatrix();
    this.#renderer.render(this.#world, this.#camera);
  }

  #orbit(turn: number, tilt: number, factor: number): void {
    const { target } = this.#controls;
    const { radius, phi, theta } = new THREE.Spherical().setFromVector3(this.#camera.position.clone().sub(target));
    const moved = new THREE.Spherical(radius * factor, phi - tilt, theta - turn).makeSafe();
    this.#camera.position.setFromSpherical(moved).add(target);
    this.#controls.update();
  }
}

function sun(): THREE.DirectionalLight {
  const light = new THREE.DirectionalLight(0xffefd8, 3.1);
  light.position.set(-1.5, 1.15, 0.75);
  light.castShadow = true;
  light.shadow.mapSize.set(2048, 2048);
  Object.assign(light.shadow, { normalBias: 0.005, radius: 2.5 });
  Object.assign(light.shadow.camera, { left: -0.9, right: 0.9, top: 0.9, bottom: -0.9, near: 0.5, far: 3.5 });
  return light;
}

function backdrop(): THREE.Texture {
  const ROWS = 64;
  const [bottom, top] = [
    [13, 18, 24, 255],
    [46, 66, 88, 255],
  ];
  const row = (_: unknown, index: number): number[] =>
    bottom.map((low, channel) => THREE.MathUtils.lerp(low, top[channel], index / ROWS));
  return textureOf(Uint8ClampedArray.from(Array.from({ length: ROWS }, row).flat()), 1, ROWS, THREE.SRGBColorSpace);
}

export function textureOf(
  bytes: Uint8ClampedArray,
  width: number,
  height: number,
  colorSpace: THREE.ColorSpace,
): THREE.Texture {
  const texture = new THREE.DataTexture(new Uint8Array(bytes.buffer), width, height);
  const filters = { magFilter: THREE.LinearFilter, minFilter: THREE.LinearMipmapLinearFilter, generateMipmaps: true };
  return Object.assign(texture, filters, { colorSpace, anisotropy: 4, needsUpdate: true });
}
