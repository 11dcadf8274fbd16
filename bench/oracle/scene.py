"""The part of a version 2 scene that the oracle needs. Its objects are boxes, and it leaves nothing to a default."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from .geometry import Array, Pose

MATERIAL = ("normal_stiffness", "shear_stiffness", "friction")


@dataclass(frozen=True)
class Pair:
    """The points of one frame against the solid of another. The frames are the objects, and then the bodies."""

    carrier: int
    solid: int
    shape: dict[str, Any]
    material: Array
    band: float
    points: Array
    normals: Array
    areas: Array


class Scene:
    def __init__(self, file: Path, pairs: Array, points: Array):
        """`pairs` and `points` are those of `hydrosoft rollout --forces`. Tests of closed forms check the sampling."""
        text = yaml.safe_load(file.read_text())
        self.objects: list[dict[str, Any]] = text["objects"]
        self.frames: list[dict[str, Any]] = self.objects + text["bodies"]
        self.poses = [
            Pose.of(np.array([*frame.get("position", [0, 0, 0]), *frame.get("orientation", [1, 0, 0, 0])], float))
            for frame in self.frames
        ]
        self.limits = np.array([body.get("limits", [0] * 6) for body in text["bodies"]], float)
        dynamics = text["dynamics"]
        self.substeps: int = dynamics["substeps"]
        self.masses = np.array([entry["mass"] for entry in self.objects], float)
        squares = np.array([entry["shape"]["size"] for entry in self.objects]) ** 2
        per_mass = np.hstack([np.ones_like(squares), (squares.sum(axis=1, keepdims=True) - squares) / 12])
        self.drag = self.masses[:, None] * per_mass * dynamics["epsilon"] * self.substeps / dynamics["time_step"] ** 2
        rows = np.split(points, np.cumsum(pairs[:-1, 2]).astype(int))
        self.pairs = [self._pair(int(pair[0]), int(pair[1]), pair[3], own) for pair, own in zip(pairs, rows)]

    def _pair(self, carrier: int, solid: int, band: float, rows: Array) -> Pair:
        first, last = (np.array([float(self.frames[i][key]) for key in MATERIAL]) for i in sorted((carrier, solid)))
        material = last if max(carrier, solid) >= len(self.objects) else 2 / (1 / first + 1 / last)
        return Pair(carrier, solid, self.frames[solid]["shape"], material, band, rows[:, :3], rows[:, 3:6], rows[:, 6:])
