// How a body's contact is laid flat, and the scales of its map. They hold for the whole replay, and for both sides.
import { Box2, Vector2, Vector3 } from "three";
import { nearlyLargest, range } from "./episode.js";

const AXES = { x: new Vector3(1, 0, 0), y: new Vector3(0, 1, 0), z: new Vector3(0, 0, 1) };
const TOWARDS_VIEWER = new Vector3(1, -2, 4);
const NEARLY_PARALLEL = 0.95;
const SIZE_UNTOUCHED = 0.02;

export const pressureOf = ({ normal, area }) => normal.length() / area;

function nameOf(direction) {
  const [name, axis] = Object.entries(AXES).find(([, each]) => Math.abs(each.dot(direction)) > NEARLY_PARALLEL) ?? [];
  return name ? (axis.dot(direction) > 0 ? "+" : "−") + name : "";
}

export class MapScale {
  /** Takes pairs of an episode and one of its bodies. */
  constructor(sources) {
    const contacts = sources.flatMap(([episode, body]) =>
      range(episode.frames).flatMap((frame) => episode.contactsOn(frame, body)),
    );
    this.#face(contacts.reduce((sum, { normal }) => sum.add(normal), new Vector3()));
    this.pressure = nearlyLargest(contacts.map(pressureOf)) || 1000;
    // Shear that is only rounding error must not fill the map with arrows.
    this.shear = Math.max(
      nearlyLargest(contacts.map(({ shear, area }) => shear.length() / area)),
      0.02 * this.pressure,
    );
    this.spacing = Math.sqrt(nearlyLargest(contacts.map(({ area }) => area)));
    this.bounds = new Box2().setFromPoints(contacts.map(({ position }) => this.flatten(position)));
    this.bounds.expandByScalar(1.5 * this.spacing);
    if (!contacts.length) this.bounds.setFromCenterAndSize(new Vector2(), new Vector2().addScalar(SIZE_UNTOUCHED));
  }

  flatten(vector) {
    return new Vector2(vector.dot(this.right), vector.dot(this.up));
  }

  /** Looks along the mean normal, or the body's own axis if that is near. Opposed bodies are seen from one side. */
  #face(push) {
    const mean = push.lengthSq() > 0 ? push.normalize() : AXES.z;
    const axis = Object.values(AXES).find((each) => Math.abs(each.dot(mean)) > NEARLY_PARALLEL);
    const line = axis ?? mean;
    const outwards = line.clone().multiplyScalar(line.dot(TOWARDS_VIEWER) < 0 ? -1 : 1);
    this.right = (Math.abs(outwards.x) > NEARLY_PARALLEL ? AXES.y : AXES.x)
      .clone()
      .projectOnPlane(outwards)
      .normalize();
    this.up = outwards.clone().cross(this.right);
    this.axisNames = [nameOf(this.right), nameOf(this.up)];
  }
}
