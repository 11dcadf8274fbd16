// One recording: its poses and contacts by frame. Frame 0 is the start, and frame k follows control step k.
import { Matrix4, Quaternion, Vector3 } from "three";
import { bodyColour } from "./colours.js";

const POSE = 7;
const ROW = 12;
const TRIED = 7;
const UNIT = new Vector3(1, 1, 1);

export function poseAt(values, index) {
  const [x, y, z, qw, qx, qy, qz] = values.subarray(POSE * index, POSE * (index + 1));
  return new Matrix4().compose(new Vector3(x, y, z), new Quaternion(qx, qy, qz, qw).normalize(), UNIT);
}

export function posesOf(values) {
  return Array.from({ length: values.length / POSE }, (_, index) => poseAt(values, index));
}

export const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Nearly the largest of some values, so that one spike does not set a scale; 0 if there are none. */
export function nearlyLargest(values) {
  return Float32Array.from(values).sort()[Math.floor(0.98 * values.length)] ?? 0;
}

export class Episode {
  constructor(data) {
    Object.assign(this, { parts: [] }, data);
    this.frames = data.objectPoses.length / POSE / data.objects.length;
    this.marker = new Vector3(...data.marker);
    // What presses on the objects: the bodies, and then any object that touches another.
    this.touchers = data.bodies
      .map((body, index) => ({ ...body, index, colour: bodyColour(body, index) }))
      .filter(({ object, patch }) => object === undefined || patch.rows.length);
    this.bodies = this.touchers.filter(({ object }) => object === undefined);
    this.beliefSpreads = this.belief && range(this.frames).map((frame) => this.beliefSpread(frame));
  }

  /** The frame on show at a time. The last one is held. */
  frameAt(seconds) {
    return Math.min(Math.floor(seconds / this.timeStep + 1e-6), this.frames - 1);
  }

  objectPose(frame, object = this.goalObject) {
    return poseAt(this.objectPoses, frame * this.objects.length + object);
  }

  /** An object's goal, unless it is free. */
  goalOf(object) {
    if (object === this.goalObject) return this.goal && poseAt(this.goal, 0);
    return Number.isFinite(this.objectGoals?.[POSE * object]) ? poseAt(this.objectGoals, object) : undefined;
  }

  bodyPose(frame, body) {
    if (body.object !== undefined) return this.objectPose(frame, body.object);
    return poseAt(this.bodyPoses, frame * this.bodies.length + body.index);
  }

  /** Of a rigid part of a robot. */
  partPose(frame, part) {
    return poseAt(this.partPoses, frame * this.parts.length + part);
  }

  isTouched(frame) {
    return this.bodies.some(({ patch }) => patch.normal[frame] > 0);
  }

  /** A body's loaded points, in the world or in the frame that a pose takes the world to. */
  contacts(frame, body, fromWorld = new Matrix4()) {
    const { starts, rows } = body.patch;
    const poses = range(this.objects.length).map((object) => this.objectPose(frame, object).premultiply(fromWorld));
    const turns = poses.map((pose) => new Quaternion().setFromRotationMatrix(pose));
    return range(starts[frame + 1] - starts[frame]).map((i) => {
      const at = ROW * (starts[frame] + i);
      const [pose, turn] = [poses[rows[at + 11]], turns[rows[at + 11]]];
      return {
        position: new Vector3().fromArray(rows, at).applyMatrix4(pose),
        normal: new Vector3().fromArray(rows, at + 3).applyQuaternion(turn),
        shear: new Vector3().fromArray(rows, at + 6).applyQuaternion(turn),
        area: rows[at + 9],
        slips: rows[at + 10] > 0,
      };
    });
  }

  /** The same as the body feels them: in its frame. */
  contactsOn(frame, body) {
    return this.contacts(frame, body, this.bodyPose(frame, body).invert());
  }

  /** Where the planner tried to touch before it set off, for as long as it is on its way there or has given up. */
  triedContacts(frame) {
    const step = Math.min(frame, this.frames - 2);
    if (!this.tried || !["approaching", "stuck", "local"].includes(this.phases?.[step])) return [];
    return range(this.tried.length / TRIED)
      .map((row) => this.tried.subarray(TRIED * row, TRIED * (row + 1)))
      .filter(([, , , , , first, end]) => first <= step && step < end)
      .map(([x, y, z, gain, chosen]) => ({ position: new Vector3(x, y, z), gain, chosen: chosen > 0 }));
  }

  /** Equally likely poses of the goal, as the controller believed when it planned from a frame. */
  believedGoals(frame) {
    if (!this.belief) return [];
    const count = this.belief.length / POSE / (this.frames - 1);
    return range(count).map((guess) => poseAt(this.belief, Math.min(frame, this.frames - 2) * count + guess));
  }

  /** How far those put the marker from their mean, in mm, as a root mean square. */
  beliefSpread(frame) {
    const points = this.believedGoals(frame).map((pose) => this.marker.clone().applyMatrix4(pose));
    const mean = points.reduce((sum, point) => sum.add(point), new Vector3()).divideScalar(points.length);
    return 1000 * Math.sqrt(points.reduce((sum, point) => sum + point.distanceToSquared(mean), 0) / points.length);
  }

  /** The marker's way under each of the best plans that were made at a frame, best first. */
  candidatePaths(frame) {
    if (!this.candidates || frame === this.frames - 1) return [];
    const { count, length, points } = this.candidates;
    return range(count).map((rank) =>
      range(length)
        .map((i) => new Vector3().fromArray(points, 3 * ((frame * count + rank) * length + i)))
        .filter((point) => Number.isFinite(point.x)),
    );
  }
}
