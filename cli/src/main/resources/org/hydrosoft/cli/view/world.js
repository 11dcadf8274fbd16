// The three.js scene of one episode.
import * as THREE from "three";
import { BELIEF, GOAL, NO_GAIN, PLAN, RUNNER_UP, SLIP, STICK, TRAIL } from "./colours.js";
import { nearlyLargest, posesOf, range } from "./episode.js";
import { ORDER, bodySolid, geometryOf, goalSolid, objectSolid, partSolid, planeSolid } from "./solids.js";
import { Strokes } from "./strokes.js";

const PARTS = {
  total: ({ normal, shear }) => normal.clone().add(shear),
  normal: ({ normal }) => normal,
  shear: ({ shear }) => shear,
};

function place(thing, pose) {
  pose.decompose(thing.position, thing.quaternion, thing.scale);
  return thing;
}

export class World {
  scene = new THREE.Scene();
  #episode;
  #geometries;
  #objects;
  #bodyGeometries;
  #bodies;
  #parts;
  #trail;
  #arrows = new Strokes();
  #lines = new Strokes();
  #tried = Object.assign(new Strokes(), { name: "tried_contacts" });
  #belief = Object.assign(new Strokes(), { name: "belief" });
  #guides = new THREE.Group().add(this.#lines, this.#tried, this.#belief);

  constructor(episode) {
    this.#episode = episode;
    this.#geometries = episode.objects.map(geometryOf);
    this.size = Math.max(
      ...this.#geometries.map(({ surface }) => surface.boundingBox.getSize(new THREE.Vector3()).length()),
    );
    this.#objects = this.#geometries.map((geometry, i) =>
      Object.assign(objectSolid(geometry), { name: i ? `object_${i}` : "object" }),
    );
    this.#objects[episode.goalObject].add(this.#dot(TRAIL, 1));
    this.#bodyGeometries = episode.bodies.map((body) => body.mesh && geometryOf(body.mesh));
    this.#trail = this.#traced(range(episode.frames).map((frame) => episode.objectPose(frame)));
    const partGeometries = episode.parts.map(geometryOf);
    this.bounds = this.#bounds(partGeometries);
    this.#bodies = episode.bodies.map((body) => this.#solidOf(body));
    this.#parts = partGeometries.map((geometry, i) => Object.assign(partSolid(geometry), { name: `robot_part_${i}` }));
    this.#addGoals();
    const sun = new THREE.DirectionalLight(0xffffff, 1.6);
    const sky = new THREE.HemisphereLight(0xffffff, 0xaab0b8, 2);
    sun.position.set(0.4, -0.7, 1);
    sky.position.set(0, 0, 1);
    this.scene.add(sun, sky, ...this.#objects, this.#guides, this.#arrows, ...this.#bodies, ...this.#parts);
  }

  /** How far apart the object and the bodies other than planes start, along each axis. */
  spread() {
    const episode = this.#episode;
    const poses = episode.bodies.filter(({ mesh }) => mesh).map((body) => episode.bodyPose(0, body));
    const origins = [episode.objectPose(0), ...poses].map((pose) => new THREE.Vector3().setFromMatrixPosition(pose));
    return new THREE.Box3()
      .setFromPoints(origins)
      .getSize(new THREE.Vector3())
      .addScalar(0.2 * this.size);
  }

  /** The force on one point, in newtons, that few arrows of these settings exceed. */
  largeForce(settings) {
    const sizes = range(this.#episode.frames).flatMap((frame) =>
      this.#forces(frame, settings).map(({ force }) => force.length()),
    );
    return nearlyLargest(sizes);
  }

  show(frame, settings, metresPerNewton) {
    const episode = this.#episode;
    this.#objects.forEach((solid, object) => place(solid, episode.objectPose(frame, object)));
    for (const body of episode.bodies) {
      place(this.#bodies[body.index], episode.bodyPose(frame, body)).visible = settings.bodies;
    }
    this.#parts.forEach((solid, part) => (place(solid, episode.partPose(frame, part)).visible = settings.bodies));
    const arrows = this.#forces(frame, settings).map(({ position, force, slips, area }) => ({
      from: position,
      along: force.multiplyScalar(metresPerNewton),
      radius: Math.min(this.size / 340, Math.sqrt(area) / 8),
      colour: slips ? SLIP : STICK,
    }));
    this.#arrows.setArrows(arrows.filter(({ along }) => along.length() > 1e-3 * this.size));
    this.#guides.visible = settings.paths;
    this.#tried.setArrows(episode.triedContacts(frame).map((contact) => this.#pinAt(contact)));
    this.#belief.setLines(episode.believedGoals(frame).map((pose) => this.#tickAt(pose)));
    this.#lines.setLines([
      { points: this.#trail.slice(0, frame + 1), radius: this.size / 420, colour: TRAIL },
      ...episode
        .candidatePaths(frame)
        .map((points, rank) => ({
          points,
          radius: this.size / (rank ? 480 : 220),
          colour: rank ? RUNNER_UP : PLAN,
        }))
        .reverse(),
    ]);
  }

  /** The more that a contact would gain, the taller its pin. */
  #pinAt({ position, gain, chosen }) {
    const along = new THREE.Vector3(0, 0, -this.size * (0.06 + 0.25 * Math.max(0, gain)));
    const colour = chosen ? PLAN : gain > 0.01 ? RUNNER_UP : NO_GAIN;
    return { from: position.clone().sub(along), along, radius: this.size / (chosen ? 110 : 260), colour };
  }

  /** A short upright line at the marker, which is thin enough for many to be told apart. */
  #tickAt(pose) {
    const [point] = this.#traced([pose]);
    const top = point.clone().add(new THREE.Vector3(0, 0, 0.04 * this.size));
    return { points: [point, top], radius: this.size / 700, colour: BELIEF };
  }

  #forces(frame, { arrows, fixed }) {
    const episode = this.#episode;
    return episode.touchers
      .filter((body) => arrows in PARTS && (fixed || body.movable))
      .flatMap((body) => episode.contacts(frame, body))
      .map((contact) => ({ ...contact, force: PARTS[arrows](contact) }));
  }

  #traced(poses) {
    return poses.map((pose) => this.#episode.marker.clone().applyMatrix4(pose));
  }

  #dot(color, opacity) {
    const radius = this.size / (opacity < 1 ? 60 : 100);
    const material = new THREE.MeshBasicMaterial({ color, opacity, transparent: true, depthTest: false });
    const dot = new THREE.Mesh(new THREE.SphereGeometry(radius, 16, 12), material);
    dot.position.copy(this.#episode.marker);
    dot.renderOrder = ORDER.marker;
    return dot;
  }

  #addGoals() {
    const { goalObject, path } = this.#episode;
    this.#geometries.forEach((geometry, object) => {
      const goal = this.#episode.goalOf(object);
      if (!goal) return;
      const solid = goalSolid(geometry);
      this.#guides.add(place(object === goalObject ? solid.add(this.#dot(GOAL, 0.55)) : solid, goal));
    });
    if (path) {
      const reference = new Strokes();
      reference.setLines([{ points: this.#traced(posesOf(path)), radius: this.size / 480, colour: GOAL }]);
      this.#guides.add(reference);
    }
  }

  #solidOf(body) {
    if (body.mesh) return bodySolid(this.#bodyGeometries[body.index], body.colour);
    const { center, radius } = this.bounds.getBoundingSphere(new THREE.Sphere());
    return planeSolid(center.applyMatrix4(this.#episode.bodyPose(0, body).invert()), radius, body.colour);
  }

  /** Where the objects go and should go, and the near parts of the bodies and robots. */
  #bounds(partGeometries) {
    const episode = this.#episode;
    const bounds = new THREE.Box3();
    // An object that was dropped may fall so far that all else would shrink to a dot.
    const frames = range(episode.frames).filter((frame) => episode.isTouched(Math.max(frame - 1, 0)) || frame === 0);
    this.#geometries.forEach(({ surface }, object) => {
      const poses = [...frames.map((frame) => episode.objectPose(frame, object)), episode.goalOf(object)];
      poses.filter(Boolean).forEach((pose) => bounds.union(surface.boundingBox.clone().applyMatrix4(pose)));
    });
    const near = bounds.clone().expandByScalar(0.35 * this.size);
    const reach = bounds.clone().expandByScalar(1.2 * this.size);
    for (const body of episode.bodies.filter(({ mesh }) => mesh)) {
      const whole = this.#bodyGeometries[body.index].surface.boundingBox;
      bounds.union(whole.clone().applyMatrix4(episode.bodyPose(0, body)).intersect(near));
    }
    partGeometries.forEach(({ surface }, part) =>
      bounds.union(surface.boundingBox.clone().applyMatrix4(episode.partPose(0, part)).intersect(reach)),
    );
    return bounds;
  }
}
