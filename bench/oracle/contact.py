"""What a pair's cells or points bear under `nh`. None may come near a solid's hard core."""

from dataclasses import dataclass

import numpy as np
import numpy.typing as npt

from .cells import columns
from .geometry import Array, Pose, curvature, distance, dot
from .normal import patch_normal
from .scene import Pair


@dataclass(frozen=True)
class Memory:
    """What each cell or point takes into the next substep."""

    shear: Array
    area: Array
    """That of a cell which is inside, and all of a point's."""


@dataclass(frozen=True)
class Touch:
    """The cells or points that are inside, as the law sees them, in the carrier's frame."""

    rows: npt.NDArray[np.intp]
    place: Array
    normal: Array
    area: Array
    depth: Array
    depth_before: Array
    gain: Array
    """What fanning and fading multiply the area by."""
    pushes_sideways: bool


def contact(pair: Pair, old: Memory, before: Pose, after: Pose) -> tuple[Memory, Array]:
    """The new memory, and the load on the carrier. The poses are the solid's, seen from the carrier."""
    touch = _of_points(pair, before, after) if pair.corners is None else _of_cells(pair, pair.corners, before, after)
    stiffness, shear_stiffness, friction = pair.material
    outward, normal = pair.normals[touch.rows], touch.normal
    facing = -dot(outward, normal)
    shown = touch.area * touch.gain * np.maximum(facing, 0)
    pressing = stiffness * shown * touch.depth
    alpha = touch.depth / (touch.depth - np.minimum(touch.depth_before, 0))
    kept = touch.area / np.maximum(touch.area, old.area[touch.rows])
    trial = kept * old.shear[touch.rows] + shear_stiffness * shown * alpha * _motion(touch.place, before, after)
    trial -= dot(trial, normal) * normal
    shear = trial * np.minimum(1, friction * pressing / np.sqrt(dot(trial, trial) + 1e-60))
    force = pressing * normal + shear
    if touch.pushes_sideways:
        force -= stiffness * touch.area * touch.gain * touch.depth * (outward + facing * normal)
    new = Memory(np.zeros_like(old.shear), np.zeros_like(old.area))
    new.shear[touch.rows], new.area[touch.rows] = shear, touch.area
    return new, np.concatenate([force.sum(axis=0), np.cross(touch.place, force).sum(axis=0)])


def _motion(place: Array, before: Pose, after: Pose) -> Array:
    """The solid's, past some places of the carrier."""
    return (before.local(place) - after.local(place)) @ after.rotation.T


def _of_cells(pair: Pair, corners: Array, before: Pose, after: Pose) -> Touch:
    box = Pose(after.rotation.T, after.local(np.zeros(3)))
    n = patch_normal(pair.shape, box, corners.max(axis=(0, 1)))
    near = np.flatnonzero(distance(pair.shape, after.local(pair.points))[0] < pair.reach)
    area, volume, moment = columns(pair.shape, after.local(corners[near]), n)
    inside = np.flatnonzero(volume > 0)
    area, volume = area[inside], volume[inside]
    place, depth = box.local(moment[inside] / volume), volume / area
    normal = np.broadcast_to(after.rotation @ n, place.shape)
    depth_before = depth - dot(_motion(place, before, after), normal)
    return Touch(near[inside], place, normal, area, depth, depth_before, np.ones_like(area), pushes_sideways=True)


def _of_points(pair: Pair, before: Pose, after: Pose) -> Touch:
    inside = np.flatnonzero(distance(pair.shape, after.local(pair.points))[0] < 0)
    place = pair.points[inside]
    x = after.local(place)
    phi, slope = distance(pair.shape, x)
    gain = 1 - (0.5 if pair.is_band else 1.5) * curvature(pair.shape, x) * phi
    if pair.band:
        bands = -distance(pair.shape, x - (phi + pair.band) * slope)[0] / pair.band
        share = np.clip((bands - 0.6) / 0.35, 0, 1)
        gain *= share**2 * (3 - 2 * share)
    depth_before = -distance(pair.shape, before.local(place))[0]
    return Touch(inside, place, slope @ after.rotation.T, pair.areas[inside], -phi, depth_before, gain, pair.is_band)
