"""Poses and signed distances."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]
Shape = dict[str, Any]


def exp(turn: Array) -> Array:
    """The matrix of a rotation vector."""
    angle = np.linalg.norm(turn)
    skew = np.cross(np.eye(3), turn)
    rotation: Array = np.eye(3) + np.sinc(angle / np.pi) * skew + np.sinc(angle / (2 * np.pi)) ** 2 / 2 * skew @ skew
    return rotation


def dot(a: Array, b: Array) -> Array:
    products: Array = np.einsum("ij,ij->i", a, b)[:, None]
    return products


@dataclass(frozen=True)
class Pose:
    rotation: Array
    position: Array

    @staticmethod
    def of(row: Array) -> "Pose":
        """From a position and a quaternion w, x, y, z."""
        w, vector = row[3], row[4:]
        skew = np.cross(np.eye(3), vector)
        return Pose(np.eye(3) + 2 * (w * skew + skew @ skew) / (row[3:] @ row[3:]), row[:3])

    def seen_from(self, frame: "Pose") -> "Pose":
        return Pose(frame.rotation.T @ self.rotation, (self.position - frame.position) @ frame.rotation)

    def local(self, points: Array) -> Array:
        return (points - self.position) @ self.rotation


def distance(shape: Shape, x: Array) -> tuple[Array, Array]:
    """The signed distance [N, 1] and its gradient [N, 3]."""
    if shape["type"] == "plane":
        return x[:, 2:], np.broadcast_to([0.0, 0, 1], x.shape)
    if shape["type"] in ("sphere", "capsule"):
        half = shape.get("length", 0) / 2
        x = x - np.clip(x, [0, 0, -half], [0, 0, half])
        length = np.sqrt(dot(x, x))
        return length - shape["radius"], x / length
    if shape["type"] == "box":
        phi, slope = _from_slabs(np.abs(x) - np.array(shape["size"]) / 2)
        return phi, slope * np.sign(x)
    if shape["type"] == "cylinder":
        radius = np.sqrt(dot(x[:, :2], x[:, :2]) + 1e-30)
        phi, slope = _from_slabs(np.hstack([radius - shape["radius"], np.abs(x[:, 2:]) - shape["length"] / 2]))
        return phi, np.hstack([slope[:, :1] * x[:, :2] / radius, slope[:, 1:] * np.sign(x[:, 2:])])
    raise ValueError(f"the oracle has no {shape['type']}")


def curvature(shape: Shape, x: Array) -> Array:
    """The mean curvature [N, 1] over points. A box has cells against the other round shapes."""
    if shape["type"] != "capsule":
        return np.zeros((len(x), 1))
    return np.where(np.abs(x[:, 2:]) > shape["length"] / 2, 1, 0.5) / float(shape["radius"])


def _from_slabs(past: Array) -> tuple[Array, Array]:
    """For a solid that is where none of some perpendicular distances is positive."""
    nearest = past.max(axis=1, keepdims=True)
    outside = np.maximum(past, 0)
    length = np.sqrt(dot(outside, outside) + 1e-60)
    inward = np.eye(past.shape[1])[past.argmax(axis=1)]
    return np.where(nearest > 0, length, nearest), np.where(nearest > 0, outside / length, inward)
