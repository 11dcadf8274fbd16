#!/usr/bin/python3
"""Checks `hydrosoft rollout` against the two float64 oracles. The exit status is 1 if any case misses."""

import argparse
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from harness import programs, scenes
from harness.programs import Json
from oracle import parity as pairs

sys.path.insert(0, str(programs.BENCH / "reference"))
import baselines  # noqa: E402
import rollout  # noqa: E402
import torch  # noqa: E402
from scene import Scene  # noqa: E402

Arrays = dict[str, NDArray[np.float64]]

LAWS = ("nh", "nh-sigmoid", "nh-smooth", "pf", "pff")
MODES = ("reverse", "forward")
TOLERANCES = {"position": 2e-6, "orientation": 1e-4, "wrench": 5e-3, "cost": 1e-4, "gradient": 5e-3}


def make_explicit(scene: Json) -> None:
    """Enough substeps for a stable explicit step: a box on the table needs over 1,500."""
    on_table = any(body["shape"]["type"] == "plane" for body in scene["bodies"])
    scene["dynamics"].update(integrator="explicit", substeps=2000 if on_table else 200)


def move_far(scene: Json) -> None:
    for part in (scene["object"], scene["goal"], *scene["bodies"]):
        part["position"] = [value + shift for value, shift in zip(part.get("position", [0, 0, 0]), (30, -40, 0))]


CHANGES: dict[str, Callable[[Json], None]] = {
    "implicit": lambda scene: None,
    "explicit": make_explicit,
    "50 m away": move_far,
}


@dataclass(frozen=True)
class Case:
    scene: str
    law: str
    change: str = "implicit"
    modes: tuple[str, ...] = ()
    batch: int = 10
    horizon: int = 6


def cases(quick: bool) -> Iterator[Case]:
    if quick:
        for index, law in enumerate(LAWS):
            yield Case(scenes.NAMES[index % 4], law, modes=MODES if law == "nh" else ("reverse",), horizon=2)
        yield Case("in-hand", "nh", "explicit", batch=2, horizon=1)
        yield Case("planar-push", "nh", "50 m away", batch=2, horizon=2)
        return
    for name in scenes.NAMES:
        yield from (Case(name, law, modes=MODES) for law in LAWS)
        yield Case(name, "nh", "50 m away")
        # The reference's tape of 2,000 substeps would take gigabytes.
        yield Case(name, "nh", "explicit", MODES if name == "in-hand" else (), batch=2, horizon=2)


def errors(ours: Arrays, reference: Arrays, free: NDArray[np.bool_]) -> dict[str, float]:
    """The worst error of each kind; for gradients, the relative error that nine trajectories in ten are within."""
    mine, theirs = (
        np.concatenate([arrays["object_pose"][:, :, None], arrays["body_pose"]], 2) for arrays in (ours, reference)
    )
    quaternion_gaps = [np.linalg.norm(mine[..., 3:] + sign * theirs[..., 3:], axis=-1) for sign in (1, -1)]
    found = {
        "position": np.linalg.norm(mine[..., :3] - theirs[..., :3], axis=-1).max(),
        "orientation": 2 * np.minimum(*quaternion_gaps).max(),
        "wrench": np.abs(ours["wrench"] - reference["wrench"]).max(),
        "cost": np.abs(ours["cost"] / reference["cost"] - 1).max(),
    }
    if "gradient" in ours:
        mine, theirs = (arrays["gradient"][:, :, free].reshape(len(mine), -1) for arrays in (ours, reference))
        relative = np.linalg.norm(mine - theirs, axis=1) / np.linalg.norm(theirs, axis=1)
        found["gradient"] = np.quantile(relative, 0.9, method="inverted_cdf")
    return {kind: float(error) for kind, error in found.items()}


def check(case: Case, backend: str, scratch: Path) -> bool:
    file = scenes.changed(case.scene, CHANGES[case.change], scratch / "scene.yaml")
    scene = Scene(file)
    free = np.stack([body.limits.numpy() != 0 for body in scene.bodies])
    actions = baselines.workload(scene, case.batch, case.horizon)
    np.save(scratch / "actions.npy", actions)
    reference = rollout.run(file, actions, case.law, gradient=bool(case.modes))
    command = [programs.HYDROSOFT, "rollout", file, "--model", case.law, "--backend", backend]
    command += ["--actions", scratch / "actions.npy", "--out", scratch / "ours.npz"]
    passed = True
    for mode in case.modes or ("values",):
        programs.run(*command, *(["--gradient", mode] if case.modes else []))
        found = errors(dict(np.load(scratch / "ours.npz")), reference, free)
        passed &= report(f"{case.scene:14}{case.law:11}{case.change:10}{mode:8}", found, TOLERANCES)
    return passed


def check_pairs(name: str, quick: bool, backend: str, scratch: Path) -> bool:
    modes = (MODES[list(pairs.SCENES).index(name) % 2],) if quick else MODES
    found = pairs.errors(name, 2 if quick else 6, modes, backend, scratch)
    return all([report(f"{name:14}{'nh':11}{'auto':10}{mode:8}", found[mode], pairs.TOLERANCES) for mode in modes])


def report(title: str, found: dict[str, float], tolerances: dict[str, float]) -> bool:
    missed = [kind for kind, error in found.items() if not error <= tolerances[kind]]
    figures = "  ".join(f"{kind} {error:.1e}" for kind, error in found.items())
    print(f"{title}{figures}  {'MISSED ' + ', '.join(missed) if missed else 'ok'}", flush=True)
    return not missed


def main() -> int:
    names = (*scenes.NAMES, *pairs.SCENES)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="each scene, law and mode once, over fewer steps")
    parser.add_argument(
        "--backend", default="auto", choices=["auto", "native", "vector", "scalar", "opencl", "tornado"]
    )
    parser.add_argument("--scene", action="append", choices=names, help="only this scene (may be repeated)")
    options = parser.parse_args()
    torch.set_num_threads(1)  # The tensors are small, and threads that wait for each other are slower on a busy CPU.
    print("Tolerances (m, rad, N or N m, relative, relative):", *(f"{k} {v:g}" for k, v in TOLERANCES.items()))
    chosen = [case for case in cases(options.quick) if case.scene in (options.scene or names)]
    paired = [name for name in pairs.SCENES if name in (options.scene or names)]
    with tempfile.TemporaryDirectory() as scratch:
        misses = sum(not check(case, options.backend, Path(scratch)) for case in chosen)
        print("For contact pairs (m, rad, and then relative):", *(f"{k} {v:g}" for k, v in pairs.TOLERANCES.items()))
        misses += sum(not check_pairs(name, options.quick, options.backend, Path(scratch)) for name in paired)
    total = len(chosen) + len(paired)
    print(f"{total - misses} of {total} cases match.")
    return 1 if misses else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except programs.ProgramFailed as failure:
        sys.exit(f"error: {failure}")
