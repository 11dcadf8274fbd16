"""The four benchmark scenes, and changed copies of them."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import yaml

from .programs import BENCH, Json

NAMES = ("planar-push", "planar-rotate", "rolling", "in-hand")


def path(name: str) -> Path:
    return BENCH / "scenes" / f"{name}.yaml"


def changed(name: str, change: Callable[[Json], object], file: Path) -> Path:
    """Writes a scene to a file, after a change."""
    scene: Json = yaml.safe_load(path(name).read_text())
    shape = scene["object"]["shape"]
    shape["file"] = str(path(name).with_name(shape["file"]))
    change(scene)
    file.write_text(yaml.safe_dump(scene))
    return file


def with_denser_box(factor: int, file: Path) -> Path:
    """planar-push with about `factor` times the points, spread evenly. The added points are in contact too."""
    shape = {"type": "box", "size": [0.1, 0.06, 0.03]}
    return changed("planar-push", lambda scene: scene["object"].update(shape=shape, samples=864 * factor), file)


def with_distant_points(factor: int, file: Path) -> Path:
    """planar-push with `factor` times the points. The added ones lie on the box's walls, clear of bubble and table."""
    source = BENCH / "scenes" / "box.csv"
    rows = np.loadtxt(source, delimiter=",", skiprows=1)
    walls = rows[rows[:, 5] == 0]
    random = np.random.default_rng(0)
    added = walls[random.integers(len(walls), size=(factor - 1) * len(rows))]
    along_wall = np.cross(added[:, 3:6], [0, 0, 1])
    added[:, :3] += along_wall * random.uniform(-0.0025, 0.0025, (len(added), 1))
    added[:, 2] = random.uniform(-0.008, 0.002, len(added))
    added[:, 6] /= factor
    points = file.with_suffix(".csv")
    np.savetxt(points, np.vstack([rows, added]), delimiter=",", header=source.read_text().split()[0], comments="")
    return changed("planar-push", lambda scene: scene["object"]["shape"].update(file=str(points)), file)
