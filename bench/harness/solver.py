"""What solving to a tolerance costs and gains, and this build beside another."""

from pathlib import Path

import numpy as np
import numpy.typing as npt
import yaml

from . import programs, scenes
from .figures import RATE, Setup
from .rounds import table

CHECKED = 256
AUTO: programs.Json = {"iterations": "auto"}
SETTINGS: dict[str, programs.Json] = {"2": {}, "auto": AUTO}
SOLVED = {"iterations": 50}
FINE = {"substeps": 128, "iterations": 8}

Array = npt.NDArray[np.float64]


def with_dynamics(name: str, dynamics: programs.Json, file: Path) -> Path:
    return scenes.changed(name, lambda scene: scene["dynamics"].update(dynamics), file)


def speed(setup: Setup) -> str:
    rows = []
    for name in setup.names:
        automatic = with_dynamics(name, AUTO, setup.scratch / "auto.yaml")
        scene = scenes.path(name)
        fixed, auto, native = setup.measure(
            name, fixed=setup.ours(scene), auto=setup.ours(automatic), native=setup.native(scene, None)
        )
        rows.append([name, fixed, auto, fixed / auto, auto / native])
    return table(f"Iterations ({RATE})", ["Scene", "2", "auto", "Time of auto / 2", "Speed of auto / C++"], rows)


def against(setup: Setup, other: Path) -> str:
    """`other` is the hydrosoft command of another build."""
    rows = []
    for name in setup.names:
        scene = scenes.path(name)
        command = other, "bench", scene, *setup.sizes(), "--json"
        ours, theirs = setup.measure(
            name, ours=setup.ours(scene), other=lambda: float(programs.run_json(*command)["steps_per_second"])
        )
        rows.append([name, ours, theirs, ours / theirs])
    return table(f"Against another build ({RATE})", ["Scene", "This", "Other", "This / other"], rows)


def random_actions(name: str, horizon: int) -> Array:
    """Drawn as `hydrosoft bench` draws them."""
    bodies = yaml.safe_load(scenes.path(name).read_text())["bodies"]
    limits = np.array([body.get("limits", [0] * 6) for body in bodies], float)
    draws = np.random.default_rng(0).normal(0, 0.4, (CHECKED, horizon, *limits.shape))
    actions: Array = np.clip(draws, -1, 1) * limits
    return actions


def final_points(setup: Setup, name: str, dynamics: programs.Json) -> tuple[Array, float]:
    """Where each trajectory leaves the surface points, and the worst residual."""
    actions, out = setup.scratch / "actions.npy", setup.scratch / "out.npz"
    np.save(actions, random_actions(name, setup.horizon).astype(np.float32))
    scene = with_dynamics(name, dynamics, setup.scratch / "scene.yaml")
    programs.run(programs.HYDROSOFT, "rollout", scene, "--actions", actions, "--out", out)
    points = np.loadtxt(yaml.safe_load(scene.read_text())["object"]["shape"]["file"], delimiter=",", skiprows=1)[:, :3]
    with np.load(out) as results:
        poses, residual = results["object_pose"][:, -1, None], float(results["residual"].max())
    twice = 2 * np.cross(poses[..., 4:], points)
    return poses[..., :3] + points + poses[..., 3:4] * twice + np.cross(poses[..., 4:], twice), residual


def distance(points: Array, reference: Array) -> str:
    micrometres = 1e6 * np.linalg.norm(points - reference, axis=-1).mean(axis=-1)
    return f"{micrometres.mean():.1f} ({micrometres.max():.0f})"


def errors(setup: Setup) -> str:
    rows = []
    for name in setup.names:
        solved, fine = (final_points(setup, name, dynamics)[0] for dynamics in (SOLVED, FINE))
        for label, dynamics in SETTINGS.items():
            points, residual = final_points(setup, name, dynamics)
            rows.append([name, label, f"{residual:.2%}", distance(points, solved), distance(points, fine)])
    title = f"Final error in micrometres, as the mean (and the worst) of {CHECKED} trajectories"
    return table(title, ["Scene", "Iterations", "Worst residual", "From 50 iterations", "From 128 substeps of 8"], rows)
