"""The one normal of a patch of cells, in the solid's frame."""

import numpy as np

from .geometry import Array, Pose, Shape

Z = np.array([[0.0, 0, 1]])


def patch_normal(shape: Shape, box: Pose, half: Array) -> Array:
    """The weighted mean of the directions in which the box could leave the solid."""
    edges = box.rotation.T
    if shape["type"] == "plane":
        return np.array([0.0, 0, 1])
    if shape["type"] == "sphere":
        nearest = np.clip(box.local(np.zeros(3)), -half, half) @ edges + box.position
        return _mean(shape, box, half, np.vstack([edges, _unit(nearest)]), np.zeros((0, 3)))
    own = np.eye(3) if shape["type"] == "box" else Z
    faces, across = np.vstack([edges, own]), np.cross(own[:, None], edges).reshape(-1, 3)
    if shape["type"] == "cylinder":
        inward = np.sign(edges @ _mean(shape, box, half, faces, across))
        corner = box.position - (inward * half) @ edges
        faces = np.vstack([faces, _unit(corner * [1, 1, 0])])
        across = np.vstack([across, np.cross(edges, _rim_tangents(shape["radius"], corner, edges))])
    return _mean(shape, box, half, faces, across)


def _rim_tangents(radius: float, corner: Array, edges: Array) -> Array:
    """Where each edge of the deepest corner first crosses the rim as seen along the axis, or else comes nearest it."""
    flat, start = _unit(edges * [1, 1, 0]), corner * [1, 1, 0]
    along = (flat @ start)[:, None]
    foot = start - along * flat
    half_chord = np.sqrt(np.maximum(radius**2 - (foot**2).sum(axis=1, keepdims=True), 0))
    crossing = foot + np.sign(along) * half_chord * flat
    upright = np.abs(edges[:, 2:]) > np.sqrt(0.5)
    return _unit(np.cross(Z, np.where(upright, start, crossing)))


def _mean(shape: Shape, box: Pose, half: Array, faces: Array, across: Array) -> Array:
    """`across` holds the cross products of two edges, whose lengths are the sines of their angles."""
    trust = np.concatenate([np.ones(len(faces)), np.minimum((across**2).sum(axis=1) / 0.01, 1)])
    ways = np.vstack([faces, _unit(across)])[trust > 1e-12]
    ways *= np.where(ways @ box.position < 0, -1, 1)[:, None]
    moves = _reach(shape, ways) + np.abs(ways @ box.rotation) @ half - ways @ box.position
    # Shapes that are apart bear nothing, but their normal must still be a number.
    least = moves.min()
    weights = ((abs(least) + 1e-6) / (moves - least + abs(least) + 1e-6)) ** 8
    return _unit((weights * trust[trust > 1e-12]) @ ways)


def _reach(shape: Shape, ways: Array) -> Array:
    """How far the solid extends in each direction."""
    if shape["type"] == "sphere":
        return np.full(len(ways), shape["radius"])
    if shape["type"] == "box":
        return np.asarray(np.abs(ways) @ shape["size"] / 2)
    return np.asarray(np.hypot(ways[:, 0], ways[:, 1]) * shape["radius"] + np.abs(ways[:, 2]) * shape["length"] / 2)


def _unit(x: Array) -> Array:
    return np.asarray(x / np.sqrt((x**2).sum(axis=-1, keepdims=True) + 1e-60))
