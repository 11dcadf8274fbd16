"""The speed of version 2 scenes."""

from pathlib import Path

import yaml

from . import scenes, solver
from .figures import RATE, Setup
from .programs import BENCH, Json
from .rounds import table

TIP = BENCH / "scenes" / "pairs" / "tip-on-plate.yaml"


def cubes(count: int, fingers: int, file: Path) -> Path:
    """Cubes 0.3 m apart on one table. The first few each have a finger at their side."""
    plate: Json = yaml.safe_load(TIP.read_text())
    tip, table_top = plate["bodies"]
    cube = {"shape": {"type": "box", "size": [0.04] * 3}, "mass": 0.1}
    finger = tip | {"shape": {"type": "sphere", "radius": 0.005}, "normal_stiffness": 1e9, "shear_stiffness": 5e8}
    objects = [cube | {"position": [0, 0.3 * i, 0.02]} for i in range(count)]
    bodies = [finger | {"name": f"finger {i}", "position": [-0.0248, 0.3 * i, 0.01]} for i in range(fingers)]
    file.write_text(yaml.safe_dump({"version": 2, "objects": objects, "bodies": [*bodies, table_top]}))
    return file


def cluttered(file: Path) -> Path:
    """One cube and its finger, with sixty fixed boxes and balls a metre away."""
    scene: Json = yaml.safe_load(cubes(1, 1, file).read_text())
    shapes = [{"type": "box", "size": [0.04] * 3}, {"type": "sphere", "radius": 0.02}]
    for i in range(60):
        place = [1 + 0.1 * (i % 8), 0.1 * (i // 8), 0.02]
        scene["bodies"].append(scene["bodies"][1] | {"name": f"far {i}", "shape": shapes[i % 2], "position": place})
    file.write_text(yaml.safe_dump(scene))
    return file


def speed(setup: Setup) -> str:
    files = {
        "push": scenes.path("planar-push"),
        "auto": solver.with_dynamics("planar-push", solver.AUTO, setup.scratch / "auto.yaml"),
        "tip": TIP,
        "one": cubes(1, 1, setup.scratch / "one.yaml"),
        "eight": cubes(8, 8, setup.scratch / "eight.yaml"),
        "sixty": cluttered(setup.scratch / "sixty.yaml"),
    }
    trials = {name: setup.ours(file) for name, file in files.items()}
    push, auto, tip, one, eight, sixty = setup.measure("pairs", **trials)
    rows = [
        ["A 1 mm tip on a 150 mm plate", tip, "Speed / planar-push", tip / push],
        ["The same", tip, "Speed / planar-push with auto", tip / auto],
        ["Eight cubes far apart, each with a finger", eight, "Time / eight alone", one / (eight * 8)],
        ["One of those, with sixty bodies far away", sixty, "Time / without them", one / sixty],
    ]
    return table(f"Contact pairs ({RATE})", ["Scene", "Speed", "Ratio", "Is"], rows)
