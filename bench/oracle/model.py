"""The motion of the objects, with each substep solved almost exactly."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .contact import Memory, contact
from .geometry import Array, Pose, exp
from .scene import Scene

GRAVITY = np.array([0, 0, -9.81])
TOLERANCE = 1e-11
"""Metres: the move that would drag away what is left unbalanced."""


@dataclass(frozen=True)
class State:
    poses: list[Pose]
    memories: list[Memory]
    moves: Array
    wrenches: Array
    """Of each frame on each object [O, frames, 6], in the object's axes."""


def tried(scene: Scene, start: State, bodies: list[Pose], moves: Array) -> State:
    """The state if each object moves by a translation in the world and a turn in its own axes."""
    poses = [Pose(at.rotation @ exp(move[3:]), at.position + move[:3]) for at, move in zip(start.poses, moves)] + bodies
    wrenches = np.zeros((len(poses), len(poses), 6))
    memories = []
    for pair, old in zip(scene.pairs, start.memories):
        before, after = (each[pair.solid].seen_from(each[pair.carrier]) for each in (start.poses, poses))
        memory, load = contact(pair, old, before, after)
        memories.append(memory)
        wrenches[pair.carrier, pair.solid] += load
        about_solid = np.stack([load[:3], load[3:] - np.cross(after.position, load[:3])])
        wrenches[pair.solid, pair.carrier] -= (about_solid @ after.rotation).ravel()
    return State(poses, memories, moves, wrenches[: len(moves)])


def unbalanced(scene: Scene, state: State) -> Array:
    loads = state.wrenches.sum(axis=1)
    for load, pose, mass in zip(loads, state.poses, scene.masses):
        load[:3] = pose.rotation @ load[:3] + mass * GRAVITY
    left: Array = loads - scene.drag * state.moves
    return left


def root(function: Callable[[Array], Array], guess: Array) -> Array:
    """Newton's method with differences for a Jacobian. A step is halved until the next one would be shorter.

    The differences are most of the work, so Broyden's update stands in for them while it halves the step.
    """
    x, value = guess, function(guess)
    inverse = None
    for _ in range(400):
        if np.abs(value).max() < TOLERANCE:
            return x
        if inverse is None:
            inverse = np.linalg.inv(np.stack([(function(x + h) - value) / 1e-10 for h in 1e-10 * np.eye(len(x))], 1))
        step = -inverse @ value
        for share in 0.5 ** np.arange(12):
            next_value = function(x + share * step)
            rest = -inverse @ next_value
            if np.linalg.norm(rest) < np.linalg.norm(step):
                break
        x, value = x + share * step, next_value
        is_quick = share == 1 and np.linalg.norm(rest) < np.linalg.norm(step) / 2
        inverse = inverse + np.outer(rest, step @ inverse) / (step @ (step - rest)) if is_quick else None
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
    memories = [Memory(np.zeros_like(pair.points), np.zeros_like(pair.areas)) for pair in scene.pairs]
    state = State(scene.poses, memories, np.zeros((len(scene.objects), 6)), np.zeros(0))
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
