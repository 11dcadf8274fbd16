// Arrows and thick lines in space, drawn as many copies of one rod and one cone. Nothing hides them.
import * as THREE from "three";
import { ORDER } from "./solids.js";

const ALONG = new THREE.Vector3(0, 1, 0);
const HEAD_WIDTH = 2.4;
const HEAD_LENGTH = 6;

class Copies extends THREE.Group {
  #geometry;
  #material = new THREE.MeshBasicMaterial({ transparent: true, depthTest: false });
  #mesh = null;

  constructor(geometry) {
    super();
    this.#geometry = geometry.translate(0, 0.5, 0);
  }

  /** Each copy starts at `from`, runs `along` a vector, and has a radius and a colour. */
  set(copies) {
    if (!this.#mesh || this.#mesh.instanceMatrix.count < copies.length) this.#grow(2 * copies.length + 1);
    const [matrix, turn, colour] = [new THREE.Matrix4(), new THREE.Quaternion(), new THREE.Color()];
    copies.forEach(({ from, along, radius, colour: name }, i) => {
      turn.setFromUnitVectors(ALONG, along.clone().normalize());
      this.#mesh.setMatrixAt(i, matrix.compose(from, turn, new THREE.Vector3(radius, along.length(), radius)));
      this.#mesh.setColorAt(i, colour.set(name));
    });
    this.#mesh.count = copies.length;
    this.#mesh.instanceMatrix.needsUpdate = true;
    this.#mesh.instanceColor.needsUpdate = true;
  }

  #grow(capacity) {
    this.#mesh?.removeFromParent().dispose();
    this.#mesh = new THREE.InstancedMesh(this.#geometry, this.#material, capacity);
    this.#mesh.setColorAt(0, new THREE.Color());
    this.#mesh.frustumCulled = false;
    this.#mesh.renderOrder = ORDER.strokes;
    this.add(this.#mesh);
  }
}

export class Strokes extends THREE.Group {
  #rods = new Copies(new THREE.CylinderGeometry(1, 1, 1, 6));
  #heads = new Copies(new THREE.ConeGeometry(1, 1, 8));

  constructor() {
    super();
    this.add(this.#rods, this.#heads);
  }

  setArrows(arrows) {
    const parts = arrows.map((arrow) => {
      const length = arrow.along.length();
      const head = Math.min(HEAD_LENGTH * arrow.radius, 0.6 * length);
      const shaft = arrow.along.clone().setLength(length - head);
      const radius = Math.min(arrow.radius, head / 3);
      return [
        { ...arrow, along: shaft, radius },
        {
          ...arrow,
          from: arrow.from.clone().add(shaft),
          along: arrow.along.clone().setLength(head),
          radius: HEAD_WIDTH * radius,
        },
      ];
    });
    this.#rods.set(parts.map(([rod]) => rod));
    this.#heads.set(parts.map(([, head]) => head));
  }

  /** Each line has points, a radius and a colour. */
  setLines(lines) {
    const rods = lines.flatMap(({ points, ...look }) =>
      points.slice(1).map((to, i) => ({ ...look, from: points[i], along: to.clone().sub(points[i]) })),
    );
    this.#rods.set(rods.filter(({ along }) => along.lengthSq() > 0));
  }
}
