"""Compares `hydrosoft rollout` with the oracle."""

from pathlib import Path

import numpy as np
import yaml

from harness import programs

from . import model
from .geometry import Array, Pose
from .scene import Scene

SCENES = {
    "train": [0.001, 0, 0, 0, 0, 0],
    "pad-on-stack": [0.001, 0.0005, 0, 0, 0, 0.02],
    "capsules": [0.001, 0.0003, 0, 0, 0, 0],
}
"""With the mean action of each one's first body."""

TOLERANCES = {"position": 5e-6, "orientation": 3e-4, "wrench": 5e-3, "cost": 2e-4, "gradient": 5e-3}
"""In metres and radians, and then relative. They are the solver's: the product stops at a residual of 0.5%."""

NUDGE = 1e-7


def errors(name: str, horizon: int, modes: tuple[str, ...], backend: str, scratch: Path) -> dict[str, dict[str, float]]:
    """The errors of each kind, for each mode of differentiation."""
    file = programs.BENCH / "scenes" / "pairs" / f"{name}.yaml"
    random = np.random.default_rng(0)
    actions = np.zeros((horizon, len(yaml.safe_load(file.read_text())["bodies"]), 6))
    actions[:, 0] = SCENES[name] * random.uniform(0.5, 1.5, (horizon, 6)).astype(np.float32)
    np.save(scratch / "actions.npy", actions[None])
    command = [programs.HYDROSOFT, "rollout", file, "--backend", backend, "--forces"]
    command += ["--actions", scratch / "actions.npy", "--out", scratch / "ours.npz"]
    results = {}
    for mode in modes:
        programs.run(*command, "--gradient", mode)
        results[mode] = dict(np.load(scratch / "ours.npz"))
    scene = Scene(file, *(results[modes[0]][key] for key in ("pairs", "cells", "points")))
    states = model.rollout(scene, actions)
    cost = model.cost(scene, states)
    direction = random.normal(size=actions.shape) * scene.limits / scene.limits[0, 0]
    slope = (model.cost(scene, model.rollout(scene, actions + NUDGE * direction)) - cost) / NUDGE
    return {
        mode: _state_errors(scene, states, ours)
        | {
            "cost": abs(ours["cost"][0] / cost - 1),
            "gradient": abs((ours["gradient"][0] * direction).sum() - slope)
            / np.linalg.norm(ours["gradient"][0] * direction),
        }
        for mode, ours in results.items()
    }


def _state_errors(scene: Scene, states: list[model.State], ours: dict[str, Array]) -> dict[str, float]:
    objects = len(scene.objects)
    poses = [
        (Pose.of(row), theirs)
        for rows, state in zip(ours["object_poses"][0, 1:], states)
        for row, theirs in zip(rows, state.poses)
    ]
    wrenches = np.array(
        [
            [state.wrenches[i, objects:].reshape(-1, 2, 3) @ state.poses[i].rotation.T for i in range(objects)]
            for state in states
        ]
    )
    gaps = np.abs(ours["object_wrenches"][0, 1:].reshape(wrenches.shape) - wrenches)
    return {
        "position": max(float(np.linalg.norm(a.position - b.position)) for a, b in poses),
        "orientation": max(float(np.linalg.norm(a.rotation - b.rotation) / np.sqrt(2)) for a, b in poses),
        # A torque counts as the force that makes it 20 mm away.
        "wrench": float((gaps / [[1], [0.02]]).max() / np.abs(wrenches[..., 0, :]).max()),
    }
