"""The part of a version 2 scene that the oracle needs. Its objects are boxes, and it leaves nothing to a default."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from .geometry import Array, Pose, Shape

MATERIAL = ("normal_stiffness", "shear_stiffness", "friction")


@dataclass(frozen=True)
class Pair:
    """The cells or points of one frame against the solid of another. The frames are the objects, then the bodies."""

    carrier: int
    solid: int
    shape: Shape
    material: Array
    band: float
    is_band: bool
    """Whether these are the points of a band, for which those of the opposite pair fade out."""
    points: Array
    normals: Array
    areas: Array
    corners: Array | None
    """Of each cell [N, 4, 3], if it has cells."""
    reach: float
    """No cell reaches farther from its middle."""


class Scene:
    def __init__(self, file: Path, pairs: Array, cells: Array, points: Array):
        """The arrays are those of `hydrosoft rollout --forces`. Tests of closed forms check the sampling."""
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
        faded = {(int(pair[0]), int(pair[1])) for pair in pairs if pair[3]}
        self.pairs = [self._pair(pair, counts, own, faded) for pair, counts, own in zip(pairs, cells, rows)]

    def _pair(self, pair: Array, counts: Array, rows: Array, faded: set[tuple[int, int]]) -> Pair:
        carrier, solid = int(pair[0]), int(pair[1])
        if max(carrier, solid) >= len(self.objects):
            material = self._material(max(carrier, solid))
        else:
            material = 2 / (1 / self._material(carrier) + 1 / self._material(solid))
        corners = _corners(np.array(self.frames[carrier]["shape"]["size"]), counts) if counts.any() else None
        reach = 0.0
        if corners is not None:
            rows = _rows(corners)
            reach = float(np.linalg.norm(corners[:, 0] - rows[:, :3], axis=1).max())
        shape, is_band = self.frames[solid]["shape"], (solid, carrier) in faded
        points, normals, areas = np.split(rows, [3, 6], axis=1)
        return Pair(carrier, solid, shape, material, pair[3], is_band, points, normals, areas, corners, reach)

    def _material(self, frame: int) -> Array:
        return np.array([float(self.frames[frame][key]) for key in MATERIAL])


def _corners(size: Array, counts: Array) -> Array:
    """A box's cells, cut from the counts alone so that the product's own are checked too. Each runs anticlockwise."""
    faces = []
    for axis in range(3):
        u, v = (axis + 1) % 3, (axis + 2) % 3
        grid = np.indices((int(counts[u]), int(counts[v]))).reshape(2, -1).T
        face = np.full((len(grid), 4, 3), 0.5)
        face[..., [u, v]] = (grid[:, None] + [[0, 0], [1, 0], [1, 1], [0, 1]]) / counts[[u, v]] - 0.5
        faces += [face * size, -face[:, ::-1] * size]
    return np.concatenate(faces)


def _rows(corners: Array) -> Array:
    """The middle, outward normal and area of each cell."""
    outward = np.cross(corners[:, 1] - corners[:, 0], corners[:, 3] - corners[:, 0])
    areas = np.linalg.norm(outward, axis=1, keepdims=True)
    return np.hstack([corners.mean(axis=1), outward / areas, areas])
