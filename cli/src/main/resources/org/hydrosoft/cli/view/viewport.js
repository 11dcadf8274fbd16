// A canvas that shows a world, and the camera that the user orbits.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

const FIELD_OF_VIEW = 22;
const WIDE_ENOUGH = 1.25;
const UP = new THREE.Vector3(0, 0, 1);
const ELEVATION = THREE.MathUtils.degToRad(24);

/** Looks across the direction in which things are spread, and a little along it, so that none hides another. */
function firstDirection(spread) {
  const azimuth = THREE.MathUtils.degToRad(spread.y > 1.25 * spread.x ? -14 : -66);
  return new THREE.Vector3(Math.cos(azimuth), Math.sin(azimuth), Math.tan(ELEVATION)).normalize();
}

export class Viewport {
  #camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW);
  #renderer;
  #controls;
  #scene;
  #pending = false;

  /** Returns null where the browser has no WebGL 2. */
  static open(parent, scene, framing) {
    const canvas = document.createElement("canvas");
    const context = canvas.getContext("webgl2", { antialias: true, alpha: true, preserveDrawingBuffer: true });
    if (!context) return null;
    canvas.setAttribute("role", "img");
    canvas.setAttribute("aria-label", "The object, the bodies and their contact forces in 3D");
    parent.prepend(canvas);
    return new Viewport(new THREE.WebGLRenderer({ canvas, context, alpha: true }), scene, framing);
  }

  constructor(renderer, scene, { bounds, spread }) {
    const canvas = renderer.domElement;
    const { center, radius } = bounds.getBoundingSphere(new THREE.Sphere());
    const distance = (0.84 * radius) / Math.sin(THREE.MathUtils.degToRad(FIELD_OF_VIEW / 2));
    this.#renderer = renderer;
    this.#scene = scene;
    this.#camera.up.copy(UP);
    this.#camera.position.copy(center).addScaledVector(firstDirection(spread), distance);
    Object.assign(this.#camera, { near: distance / 100, far: distance * 100 });
    this.#controls = new OrbitControls(this.#camera, canvas);
    Object.assign(this.#controls, { target: center, minDistance: distance / 40, maxDistance: distance * 40 });
    this.#controls.update();
    this.#controls.saveState();
    this.#controls.addEventListener("change", () => this.redraw());
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
    new ResizeObserver(() => this.#resize(canvas)).observe(canvas);
  }

  /** Makes another viewport's camera follow this one's. */
  lead(other) {
    this.#controls.addEventListener("change", () => {
      other.#camera.position.copy(this.#camera.position);
      other.#controls.target.copy(this.#controls.target);
      other.#camera.lookAt(this.#controls.target);
      other.redraw();
    });
  }

  /** Turns the camera about the vertical, raises it, both in radians, and scales its distance. */
  move({ turn = 0, raise = 0, scale = 1 }) {
    const offset = this.#camera.position.clone().sub(this.#controls.target);
    const polar = offset.angleTo(UP);
    const change = THREE.MathUtils.clamp(polar - raise, 0.02, Math.PI - 0.02) - polar;
    offset.applyAxisAngle(UP.clone().cross(offset).normalize(), change).applyAxisAngle(UP, turn);
    this.#camera.position.copy(this.#controls.target).addScaledVector(offset, scale);
    this.#controls.update();
  }

  reset() {
    this.#controls.reset();
  }

  /** Draws once at the next refresh, so that an idle page uses no power. */
  redraw() {
    if (this.#pending) return;
    this.#pending = true;
    requestAnimationFrame(() => {
      this.#pending = false;
      this.#renderer.render(this.#scene, this.#camera);
    });
  }

  #resize({ clientWidth, clientHeight }) {
    this.#renderer.setPixelRatio(devicePixelRatio);
    this.#renderer.setSize(clientWidth, clientHeight, false);
    this.#camera.aspect = clientWidth / clientHeight;
    this.#camera.zoom = Math.min(1, this.#camera.aspect / WIDE_ENOUGH);
    this.#camera.updateProjectionMatrix();
    this.#renderer.render(this.#scene, this.#camera);
  }
}
