#!/usr/bin/env python3
"""Times default scenes beside MuJoCo 3. Run it with a Python that has mujoco, NumPy, PyYAML, grpcio and protobuf."""

import argparse
import shutil
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from harness import programs
from harness.rounds import Trial, interleave, table
from harness.twin import Twin, mujoco, split

USERS = programs.BENCH / "scenes" / "users"
SCENES = ["planar-push", "hand-turn", "gel-gripper", "whole-hand", "finger-on-mesh"]
HAND_LIMIT = 0.03
"""Radians. With its own limits of 0.1, hand-turn's random fingers let go of the cube."""
KEPT_METRES = 0.04
SETTLING_SECONDS = 3
FINE_SUBSTEPS = 64
CHECKED = 32
"""The trajectories whose errors and contacts are looked at."""

Row = list[object]


def write_bar(file: Path, rings: int = 48, sides: int = 56) -> None:
    """A superellipsoid of 80 x 50 x 30 mm and about 5,000 triangles. It is convex, as MuJoCo needs."""
    polar, around = np.meshgrid(np.linspace(0, np.pi, rings + 1)[1:-1], np.arange(sides) * 2 * np.pi / sides)
    rays = np.stack([np.sin(polar) * np.cos(around), np.sin(polar) * np.sin(around), np.cos(polar)], -1)
    rays = np.concatenate([rays.transpose(1, 0, 2).reshape(-1, 3), [[0, 0, 1], [0, 0, -1]]])
    points = rays / np.linalg.norm(rays, 6, axis=1, keepdims=True) * [0.04, 0.025, 0.015]
    last = sides * (rings - 2)
    faces = []
    for side in range(sides):
        a, b = side, (side + 1) % sides
        faces += [(len(rays) - 2, a, b), (len(rays) - 1, last + b, last + a)]
        for row in range(0, last, sides):
            faces += [(row + a, row + sides + a, row + sides + b), (row + a, row + sides + b, row + b)]
    lines = [f"v {x} {y} {z}" for x, y, z in points] + [f"f {a + 1} {b + 1} {c + 1}" for a, b, c in faces]
    file.write_text("\n".join(lines) + "\n")


def scene_of(name: str) -> programs.Json:
    """With its defaults left out, and its numbers as numbers: PyYAML reads 1e8 as a text."""
    file = Path(name) if name.endswith(".yaml") else USERS / f"{name}.yaml"
    scene: programs.Json = yaml.safe_load(
        file.read_text() if file.exists() else programs.run(programs.HYDROSOFT, "scene", name)
    )
    if name == "hand-turn":
        scene["robots"][0]["limits"] = HAND_LIMIT
    return scene


def simulator(scene: programs.Json, folder: Path, server: Any) -> Any:
    file = folder / "scene.yaml"
    file.write_text(yaml.safe_dump(scene).replace("'", ""))
    return programs.client().Simulator(file, server=server)


def rate(steps: int, work: Callable[[], object]) -> Trial:
    def trial() -> float:
        began = time.perf_counter()
        work()
        return steps / (time.perf_counter() - began)

    return trial


def errors_mm(ours: Any, fine: Any) -> Any:
    """How far the object ends from where it should, with a turn counted at a radius of 30 mm."""
    cosine = np.abs((ours[:, -1, 3:] * fine[:, -1, 3:]).sum(-1)).clip(max=1)
    return 1000 * np.hypot(np.linalg.norm(ours[:, -1, :3] - fine[:, -1, :3], axis=-1), 0.03 * 2 * np.arccos(cosine))


def share_kept(positions: Any, start: Any) -> float:
    return float(np.mean(np.linalg.norm(positions[:, -1, :3] - start, axis=-1) < KEPT_METRES))


def compare(name: str, options: argparse.Namespace, folder: Path, servers: list[Any]) -> tuple[Row, Row]:
    scene = scene_of(name)
    ours = simulator(scene, folder, servers[0])
    limits = np.concatenate([ours.action_bounds[1].ravel(), ours.joint_limits])
    draws = np.random.default_rng(0).normal(0, 0.4, (options.batch, options.horizon, len(limits)))
    actions = (limits * draws.clip(-1, 1)).astype(np.float32)
    given, few = split(ours, actions), split(ours, actions[:CHECKED])
    twin = Twin(scene, folder, ours)
    theirs, controls = twin.runner(options.threads), twin.controls(actions)

    steps = options.batch * options.horizon
    trials = {"ours": rate(steps, lambda: ours.rollout(outputs=("poses",), **given))}
    trials["mujoco"] = rate(steps, lambda: theirs(controls))
    ours.warm_up(*(["reverse"] if options.gradient else []))
    if options.gradient:
        trials["gradient"] = rate(steps, lambda: ours.gradient(outputs=(), **given))
    if options.vector:
        vector = simulator(scene, folder, servers[1])
        vector.warm_up()
        trials["vector"] = rate(steps, lambda: vector.rollout(outputs=("poses",), **given))
    settled = time.perf_counter() + SETTLING_SECONDS
    while time.perf_counter() < settled:
        for trial in trials.values():
            trial()
    rates = interleave(trials, options.rounds)
    speed = [name, rates["ours"], rates["mujoco"], rates["ours"] / rates["mujoco"]]
    speed += [rates["ours"] / rates["gradient"]] if options.gradient else []
    speed += [rates["vector"] / rates["ours"]] if options.vector else []

    results, states = ours.rollout(**given), theirs(controls)
    finer = {**scene, "dynamics": {**scene.get("dynamics", {}), "substeps": FINE_SUBSTEPS}}
    errors = errors_mm(results.object_pose[:CHECKED], simulator(finer, folder, servers[0]).rollout(**few).object_pose)
    start = results.object_pose[0, 0, :3]
    moves = np.ptp(results.body_pose, axis=1).max(axis=(0, 2)) > 1e-5
    touching = np.abs(results.wrench[:, 1:, moves]).any(axis=(2, 3)).mean()
    return speed, [
        name,
        f"{np.mean(results.passes_per_substep):.1f}",
        f"{np.mean(results.points_per_pass):.0f}",
        f"{np.median(errors):.3f} ({errors.max():.3f})",
        f"{np.mean(results.residual > 0.05):.0%}",
        f"{touching:.0%} / {twin.share_touching(states[:CHECKED]):.0%}",
        " / ".join(f"{share_kept(each, start):.0%}" for each in (results.object_pose, twin.object_positions(states))),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenes", nargs="*", default=SCENES, help="names, or files whose robot is MJCF")
    parser.add_argument("--batch", type=int, default=256)
    parser.add_argument("--horizon", type=int, default=8)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--gradient", action="store_true", help="also time a cost with its gradient, in rollouts")
    parser.add_argument("--vector", action="store_true", help="also time the Vector API, over the default backend")
    options = parser.parse_args()
    backends = ["auto"] + ["vector"] * options.vector
    servers = [programs.client().Server.start(programs.HYDROSOFT, backend=b, threads=options.threads) for b in backends]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(USERS, Path(scratch) / "scenes"))
        write_bar(folder / "bar.obj")
        speeds, likeness = zip(*[compare(name, options, folder, servers) for name in options.scenes])
    columns = ["Scene", "Hydrosoft", f"MuJoCo {mujoco.__version__}", "Ratio"]
    columns += ["Gradient / rollout"] * options.gradient + ["Vector API / default"] * options.vector
    print(table("Control steps a second", columns, speeds))
    columns = ["Scene", "Passes", "Points", "Error, mm (worst)", "Unconverged", "In contact", "Object kept"]
    print(table("The work, and how alike the two are (ours / MuJoCo's)", columns, likeness))


if __name__ == "__main__":
    main()
