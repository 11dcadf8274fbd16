"""The columns over a box's cells, by clipping polygons. All is in the solid's frame.

Flat faces cut exactly. A round one cuts tiles that are small enough to take it for flat.
"""

import numpy as np
import numpy.typing as npt

from .geometry import Array, Shape

Owners = npt.NDArray[np.intp]
"""The cell that each polygon is part of."""

HALVINGS = 4
"""Of a cell that a round face crosses. Each quarters the error."""

QUARTERS = np.array([[(np.eye(4)[i] + np.eye(4)[j]) / 2 for j in range(4)] for i in range(4)])
"""The corners of a rectangle's quarters, as means of its own."""

NODES = np.eye(3) / 2 + 1 / 6
"""Three places in a triangle whose mean is exact for a quadratic, such as the moment of a flat face's columns."""


def columns(shape: Shape, corners: Array, n: Array) -> tuple[Array, Array, Array]:
    """∫ dA, ∫ h dA and ∫ h x dA over what is inside of each cell, from its corners [N, 4, 3]."""
    planes, round_axes = _planes(shape), _round_axes(shape)
    polygons, owners = corners, np.arange(len(corners))
    if round_axes.any():
        polygons, owners = _tiles(polygons, owners, round_axes, shape["radius"])
        polygons, owners = _clip(polygons, owners, shape["radius"] - np.sqrt(polygons**2 @ round_axes))
    for plane in planes:
        polygons, owners = _clip(polygons, owners, plane[3] - polygons @ plane[:3])
    exits = planes[planes[:, :3] @ n > 1e-9]
    exits = exits / (exits[:, :3] @ n)[:, None]
    sums = np.zeros((len(corners), 5))
    for index, (piece, own) in enumerate(_by_exit(polygons, owners, exits)):
        x, areas = _nodes(piece)
        h = exits[index, 3] - x @ exits[index, :3] if len(exits) else np.inf
        if round_axes.any():
            h = np.minimum(h, _to_round(x, n, round_axes, shape["radius"]))
        volumes = areas * h
        np.add.at(sums, own, np.column_stack([areas.sum(1), volumes.sum(1), np.einsum("pq,pqi->pi", volumes, x)]))
    return sums[:, :1], sums[:, 1:2], sums[:, 2:]


def _planes(shape: Shape) -> Array:
    """Each flat face's outward normal, and how far along it the face lies."""
    if shape["type"] == "plane":
        return np.array([[0.0, 0, 1, 0]])
    if shape["type"] == "box":
        return np.column_stack([np.vstack([np.eye(3), -np.eye(3)]), np.tile(shape["size"], 2) / 2])
    if shape["type"] == "cylinder":
        return np.array([[0, 0, sign, shape["length"] / 2] for sign in (1, -1)])
    return np.zeros((0, 4))


def _round_axes(shape: Shape) -> Array:
    """1 for each coordinate that counts toward the radius."""
    return np.array({"sphere": [1, 1, 1], "cylinder": [1, 1, 0]}.get(shape["type"], [0, 0, 0]), float)


def _tiles(rectangles: Array, owners: Owners, round_axes: Array, radius: float) -> tuple[Array, Owners]:
    whole = []
    for _ in range(HALVINGS):
        excess = rectangles**2 @ round_axes - radius**2
        # Within a rectangle, |x|² dips under its least corner by at most the square of half the diagonal.
        dip = ((rectangles[:, 2] - rectangles[:, 0]) ** 2).sum(axis=1) / 4
        inside = excess.max(axis=1) < 0
        crossed = ~inside & (excess.min(axis=1) < dip)
        whole.append((rectangles[inside], owners[inside]))
        rectangles, owners = (QUARTERS @ rectangles[crossed, None]).reshape(-1, 4, 3), owners[crossed].repeat(4)
    whole.append((rectangles, owners))
    return np.concatenate([tiles for tiles, _ in whole]), np.concatenate([own for _, own in whole])


def _clip(polygons: Array, owners: Owners, values: Array) -> tuple[Array, Owners]:
    """Sutherland and Hodgman's clip to where `values` are positive. Short polygons repeat their first corner."""
    inside = values > 0
    if inside.all():
        return polygons, owners
    left = inside.any(axis=1)
    polygons, owners, values, inside = polygons[left], owners[left], values[left], inside[left]
    if inside.all():
        return polygons, owners
    following = np.arange(1 - polygons.shape[1], 1)
    crosses = inside != inside[:, following]
    share = values / np.where(crosses, values - values[:, following], 1)
    crossings = polygons + share[..., None] * (polygons[:, following] - polygons)
    places = np.stack([polygons, crossings], axis=2).reshape(len(polygons), -1, 3)
    kept = np.stack([inside, crosses], axis=2).reshape(len(polygons), -1)
    counts = kept.sum(axis=1, keepdims=True)
    order = np.argsort(~kept, axis=1, kind="stable")[:, : counts.max()]
    order = np.where(np.arange(counts.max()) < counts, order, order[:, :1])
    return places[np.arange(len(places))[:, None], order], owners


def _by_exit(polygons: Array, owners: Owners, exits: Array) -> list[tuple[Array, Owners]]:
    """For each flat face, the parts whose columns reach it before any other. So no part has a crease in it."""
    parts = []
    for index, face in enumerate(exits):
        piece, own = polygons, owners
        for margin in np.delete(exits, index, axis=0) - face:
            piece, own = _clip(piece, own, margin[3] - piece @ margin[:3])
        parts.append((piece, own))
    return parts or [(polygons, owners)]


def _nodes(polygons: Array) -> tuple[Array, Array]:
    """Places [P, Q, 3] and the areas [P, Q] that they stand for, over a fan of triangles."""
    triangles = polygons[:, [[0, i, i + 1] for i in range(1, polygons.shape[1] - 1)]]
    doubled = np.cross(triangles[:, :, 1] - triangles[:, :, 0], triangles[:, :, 2] - triangles[:, :, 0])
    areas = np.linalg.norm(doubled, axis=2).repeat(3, axis=1) / 6
    return (NODES @ triangles).reshape(*areas.shape, 3), areas


def _to_round(x: Array, n: Array, round_axes: Array, radius: float) -> Array:
    """The height at which a column leaves a round face. It is vast for one that runs along a cylinder."""
    a, b = n**2 @ round_axes + 1e-24, x @ (n * round_axes)
    height: Array = (np.sqrt(b**2 + a * np.maximum(radius**2 - x**2 @ round_axes, 0)) - b) / a
    return height
