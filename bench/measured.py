#!/usr/bin/python3
"""Compares Hydrosoft with measurements from real rigs. docs/validation.md credits them, and describes pushes.csv."""

import argparse
import csv
import sys
import tempfile
from pathlib import Path

import numpy as np
import numpy.typing as npt
import yaml

from harness import programs
from harness.programs import Json
from harness.rounds import table

Array = npt.NDArray[np.float64]

CORNERS = np.array([[-0.05, -0.05], [0.1, -0.05], [-0.05, 0.1]])
FEET: dict[str, list[tuple[float, float]]] = {
    "face": [],
    "feet-a": [(10, 10), (10, 130), (130, 10)],
    "feet-b": [(30, 30), (90, 30), (30, 90)],
    "feet-c": [(10, 10), (90, 30), (10, 130)],
    "feet-d": [(30, 30), (63.33, 43.33), (43.33, 63.33)],
}
"""Millimetres from the right-angled corner."""

# These three were not recorded. 1.518 kg of aluminium makes the triangle 50 mm thick.
THICKNESS = 0.05
FOOT: Json = {"type": "cylinder", "radius": 0.004, "length": 0.004}
PUSH_HEIGHT = 0.007

STEPS = 64
"""Of 0.1 s, at 2.5 mm/s."""

GEL_DEPTHS = np.array([0.5, 1.0, 1.5, 2.0]) / 1000
GEL_FORCES = np.array([1.6503, 5.9641, 13.5257, 23.2532])


def rollout(scene: Json, actions: Array, scratch: Path) -> dict[str, Array]:
    (scratch / "scene.yaml").write_text(yaml.safe_dump({"version": 2, **scene}))
    np.save(scratch / "actions.npy", actions)
    options = "--actions", scratch / "actions.npy", "--out", scratch / "out.npz"
    programs.run(programs.HYDROSOFT, "rollout", scratch / "scene.yaml", *options)
    return dict(np.load(scratch / "out.npz"))


def body(name: str, shape: Json, stiffness: float, friction: float, position: list[float]) -> Json:
    material = {"normal_stiffness": stiffness, "shear_stiffness": stiffness / 2, "friction": friction}
    return {"name": name, "shape": shape, "position": position, **material}


def triangle(support: str, scratch: Path) -> Json:
    """A plain mesh of eight triangles, on its face or on three feet. Its origin is on the table."""
    low = 0.003 if FEET[support] else 0
    vertices = [f"v {x} {y} {z}" for z in (low, low + THICKNESS) for x, y in CORNERS]
    faces = ["1 3 2", "4 5 6", "1 2 5", "1 5 4", "2 3 6", "2 6 5", "3 1 4", "3 4 6"]
    (scratch / "triangle.obj").write_text("\n".join(vertices + [f"f {face}" for face in faces]) + "\n")
    plate: Json = {"type": "mesh", "file": "triangle.obj"}
    feet: list[Json] = [{**FOOT, "position": [x / 1000 - 0.05, y / 1000 - 0.05, 0.002]} for x, y in FEET[support]]
    shape = {"type": "parts", "parts": [plate, *feet]} if feet else plate
    return {"shape": shape, "mass": 1.518, "center_of_mass": [0, 0, low + THICKNESS / 2]}


def corners(x: Array, y: Array, yaw: Array) -> npt.NDArray[np.complex128]:
    places: npt.NDArray[np.complex128] = (x + 1j * y)[:, None] + np.exp(1j * yaw)[:, None] * (CORNERS @ [1, 1j])
    return places


def pushed(support: str, pushes: dict[str, Array], scratch: Path) -> tuple[Array, Array, float]:
    """Each push's corner error and force, and the worst residual."""
    start, end = (np.stack([pushes[f"tip_x{i}"], pushes[f"tip_y{i}"]], axis=1) for i in (0, 1))
    # A scene has one start, so the tip first flies to each push's own, and comes down behind it.
    actions = np.zeros((len(start), 3 + STEPS, 2, 6))
    actions[:, 0, 0, :2] = start - (end - start) / 4
    actions[:, 1, 0, 2] = PUSH_HEIGHT - 0.1
    actions[:, 2, 0, :2] = (end - start) / 4
    actions[:, 3:, 0, :2] = (end - start)[:, None] / STEPS
    tip = body("tip", {"type": "sphere", "radius": 0.001}, 1e12, 0.5, [0, 0, 0.1]) | {"limits": [0.2] * 3 + [0] * 3}
    bodies = [tip, body("table", {"type": "plane"}, 1e9, 0.28, [0, 0, 0])]
    results = rollout({"object": triangle(support, scratch), "bodies": bodies}, actions, scratch)
    pose = results["object_pose"][:, -1]
    predicted = corners(pose[:, 0], pose[:, 1], 2.0 * np.arctan2(pose[:, 6], pose[:, 3]))
    errors = np.abs(predicted - corners(pushes["x"], pushes["y"], pushes["yaw"])).mean(axis=1)
    forces = np.median(np.linalg.norm(results["wrench"][:, -STEPS // 2 :, 0, :2], axis=-1), axis=1)
    return errors, forces, float(results["residual"].max())


def pushing(file: Path, scratch: Path) -> str:
    with file.open(newline="", encoding="utf-8-sig") as text:
        records = list(csv.DictReader(text))
    rows, means = [], []
    for support in FEET:
        own = [record for record in records if record["support"] == support]
        if not own:
            raise programs.ProgramFailed(f"{file} has no push on the support '{support}'")
        pushes = {key: np.array([float(record[key]) for record in own]) for key in own[0] if key != "support"}
        errors, forces, residual = pushed(support, pushes, scratch)
        ours, theirs = np.median(forces), np.median(pushes["force"])
        means.append(1000 * errors.mean())
        figures = f"{means[-1]:.2f}", f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs - 1:+.1%}", f"{residual:.1%}"
        rows.append([support, *figures])
    columns = ["Support", "Corner error, mm", "Median force, N", "Measured, N", "Difference", "Worst residual"]
    return table("Pushing a triangle", columns, [*rows, ["All", f"{np.mean(means):.2f}", "", "", "", ""]])


def gel(scratch: Path) -> str:
    """The force is proportional to E, so one simulation gives the E with the least squared relative error."""
    ball = {"shape": {"type": "sphere", "radius": 0.0075}, "mass": 0.01, "position": [0, 0, 0.0075]}
    # A box's middle is hard, as a gel's backing is, so the box is twice as thick as the gel.
    pad = body("gel", {"type": "box", "size": [0.025, 0.025, 0.008]}, 1e8, 0, [0, 0, -0.004])
    actions = np.zeros((1, len(GEL_DEPTHS), 1, 6))
    actions[0, :, 0, 2] = np.diff(GEL_DEPTHS, prepend=0)
    scene = {"object": ball, "bodies": [pad], "dynamics": {"integrator": "fixed"}}
    ratios = rollout(scene, actions, scratch)["wrench"][0, 1:, 0, 2] / GEL_FORCES
    scale = ratios.sum() / (ratios**2).sum()
    rows = [
        [f"{1000 * depth:.1f}", f"{force:.2f}", f"{ratio * force:.2f}", f"{ratio - 1:+.1%}"]
        for depth, force, ratio in zip(GEL_DEPTHS, GEL_FORCES, scale * ratios)
    ]
    title = f"A sphere in a GelSight Mini, with E = {1e8 * scale:.3g} Pa/m"
    return table(title, ["Depth, mm", "Measured, N", "Simulated, N", "Error"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "pushes", type=Path, nargs="?", metavar="pushes.csv", help="without it, only the gel is compared"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        print(gel(Path(scratch)), flush=True)
        if options.pushes:
            print(pushing(options.pushes, Path(scratch)))


if __name__ == "__main__":
    try:
        main()
    except KeyError as column:
        sys.exit(f"error: the pushes have no column {column}")
    except (programs.ProgramFailed, OSError, ValueError) as failure:
        sys.exit(f"error: {failure}")
