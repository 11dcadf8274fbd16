"""Contact pairs under `nh`, with each substep solved almost exactly. No point may come near a solid's hard core."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .geometry import Array, Pose, distance, dot, exp
from .scene import Pair, Scene

GRAVITY = np.array([0, 0, -9.81])
TOLERANCE = 1e-11
"""Metres: the move that would drag away what is left unbalanced."""


@dataclass(frozen=True)
class State:
    poses: list[Pose]
    shears: list[Array]
    moves: Array
    wrenches: Array
    """Of each frame on each object [O, frames, 6], in the object's axes."""


def on_face(pair: Pair, surface: Array, outward: Array) -> Array:
    bands = -distance(pair.shape, surface - pair.band * outward)[0] / pair.band
    x = np.clip((bands - 0.6) / 0.35, 0, 1)
    share: Array = x * x * (3 - 2 * x)
    return share


def contact(pair: Pair, old_shear: Array, before: Pose, after: Pose) -> tuple[Array, Array]:
    """The new shear on each point, and the load on them all. The poses are the solid's, seen from the points."""
    inside = np.flatnonzero(distance(pair.shape, after.local(pair.points))[0] < 0)
    points = pair.points[inside]
    x0, x1 = before.local(points), after.local(points)
    phi0, (phi1, slope) = distance(pair.shape, x0)[0], distance(pair.shape, x1)
    normal = slope @ after.rotation.T
    area = pair.areas[inside] * np.maximum(0, -dot(normal, pair.normals[inside]))
    if pair.band:
        area = area * on_face(pair, x1 - phi1 * slope, slope)
    stiffness, shear_stiffness, friction = pair.material
    pressing = stiffness * area * -phi1
    alpha = phi1 / (phi1 - np.maximum(phi0, 0))
    trial = old_shear[inside] + shear_stiffness * area * alpha * ((x0 - x1) @ after.rotation.T)
    trial -= dot(trial, normal) * normal
    shear = np.zeros_like(old_shear)
    shear[inside] = trial * np.minimum(1, friction * pressing / np.sqrt(dot(trial, trial) + 1e-60))
    force = pressing * normal + shear[inside]
    return shear, np.concatenate([force.sum(axis=0), np.cross(points, force).sum(axis=0)])


def tried(scene: Scene, start: State, bodies: list[Pose], moves: Array) -> State:
    """The state if each object moves by a translation in the world and a turn in its own axes."""
    poses = [Pose(at.rotation @ exp(move[3:]), at.position + move[:3]) for at, move in zip(start.poses, moves)] + bodies
    wrenches = np.zeros((len(poses), len(poses), 6))
    shears = []
    for pair, old in zip(scene.pairs, start.shears):
        before, after = (each[pair.solid].seen_from(each[pair.carrier]) for each in (start.poses, poses))
        shear, load = contact(pair, old, before, after)
        shears.append(shear)
        wrenches[pair.carrier, pair.solid] += load
        about_solid = np.stack([load[:3], load[3:] - np.cross(after.position, load[:3])])
        wrenches[pair.solid, pair.carrier] -= (about_solid @ after.rotation).ravel()
    return State(poses, shears, moves, wrenches[: len(moves)])


def unbalanced(scene: Scene, state: State) -> Array:
    loads = state.wrenches.sum(axis=1)
    for load, pose, mass in zip(loads, state.poses, scene.masses):
        load[:3] = pose.rotation @ load[:3] + mass * GRAVITY
    left: Array = loads - scene.drag * state.moves
    return left


def root(function: Callable[[Array], Array], guess: Array) -> Array:
    """Newton's method with differences for a Jacobian. A step is halved until the next one would be shorter."""
    x, value = guess, function(guess)
    for _ in range(200):
        if np.abs(value).max() < TOLERANCE:
            return x
        inverse = np.linalg.inv(np.stack([(function(x + h) - value) / 1e-10 for h in 1e-10 * np.eye(len(x))], axis=1))
        step = -inverse @ value
        for share in 0.5 ** np.arange(12):
            next_value = function(x + share * step)
            if np.linalg.norm(inverse @ next_value) < np.linalg.norm(step):
                break
        x, value = x + share * step, next_value
    raise ArithmeticError("the oracle's substep did not converge")


def substep(scene: Scene, state: State, action: Array) -> State:
    starts = state.poses[len(scene.objects) :]
    bodies = [Pose(exp(part[3:]) @ at.rotation, at.position + part[:3]) for at, part in zip(starts, action)]
    radii = np.sqrt(scene.drag / scene.drag[:, :1])

    def at(metres: Array) -> State:
        return tried(scene, state, bodies, metres.reshape(radii.shape) / radii)

    def left(metres: Array) -> Array:
        return np.asarray(unbalanced(scene, at(metres)) / scene.drag * radii, np.float64).ravel()

    return at(root(left, (state.moves * radii).ravel()))


def rollout(scene: Scene, actions: Array) -> list[State]:
    """The state after each of the control steps [K, M, 6]."""
    shears = [np.zeros_like(pair.points) for pair in scene.pairs]
    state = State(scene.poses, shears, np.zeros((len(scene.objects), 6)), np.zeros(0))
    states = []
    for action in actions:
        for _ in range(scene.substeps):
            state = substep(scene, state, action / scene.substeps)
        states.append(state)
    return states


def cost(scene: Scene, states: list[State]) -> float:
    """`pose: 1`, for goals that are not turned: the root-mean-square distance of each box's surface from its goal."""
    total = 0.0
    for index, entry in enumerate(scene.objects):
        if "goal" in entry:
            size = np.array(entry["shape"]["size"])
            faces = size.prod() / size / (size.prod() / size).sum()
            spread = size**2 * (faces / 4 + (1 - faces) / 12)
            for pose in (state.poses[index] for state in states):
                shift = pose.position - entry["goal"]["position"]
                total += np.sqrt(shift @ shift + ((pose.rotation - np.eye(3)) ** 2 @ spread).sum())
    return total
