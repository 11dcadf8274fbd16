"""Fits a sensor's stiffnesses and friction to logs."""

import dataclasses
import io
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Doubles, Shape, checked, doubles, unpack
from ._errors import InvalidInput, SceneWarning, warn
from ._scene import SceneLike, read
from ._server import Server
from ._simulator import Simulator
from .v1 import hydrosoft_pb2 as pb


@dataclasses.dataclass(frozen=True, eq=False)
class Log:
    """One unbroken motion of a sensor against fixed objects."""

    pose: ArrayLike
    """[T, 7]"""
    wrench: ArrayLike
    """[T, 6], or [T, 3] without torques."""
    time: ArrayLike | None = None
    """[T], in seconds. Without it a delay is counted in rows."""
    wrench_time: ArrayLike | None = None
    """For wrenches at times of their own, on the same clock."""


@dataclasses.dataclass(frozen=True, eq=False)
class Calibration:
    """What some logs say about a sensor."""

    normal_stiffness: float
    shear_stiffness: float
    friction: float
    relative_errors: Mapping[str, float]
    """Standard errors, by those names. One that the logs do not determine is left out, and stays near the scene's."""
    bias: Doubles
    """[6]: what the force sensor reads with no contact."""
    delay: float
    """How late the wrenches are."""
    object_poses: Doubles
    """[O, 7]: as fitted, or else the scene's."""
    force_rmse: float
    """Of one component, in newtons, over the fitted logs."""


def identify(
    scene: SceneLike,
    logs: Sequence[Log | str | os.PathLike[str]],
    *,
    body: str | None = None,
    columns: Mapping[str, str] | None = None,
    quaternions: Literal["wxyz", "xyzw"] = "wxyz",
    wrench_axes: Literal["sensor", "world"] | None = None,
    wrench_on: Literal["sensor", "object"] | None = None,
    torque_about: Literal["sensor", "object", "world"] | None = None,
    wrench_mount: ArrayLike | None = None,
    delay: float | None = None,
    fit_object_pose: bool = False,
    server: Server | None = None,
    timeout: float | None = None,
) -> Calibration:
    """Fits all of the logs, which are arrays or files. The options are those of `hydrosoft identify`."""
    if isinstance(logs, Log | str | os.PathLike):
        raise InvalidInput("`logs` must be a list, even of one")
    request = pb.IdentifyRequest(
        logs=[_packed(log, index) for index, log in enumerate(logs)],
        body=body,
        columns=columns,
        quaternions=quaternions,
        wrench_axes=wrench_axes,
        wrench_on=wrench_on,
        torque_about=torque_about,
        wrench_mount=doubles(wrench_mount, "wrench_mount", (3,), (7,)),
        delay=delay,
        fit_object_pose=fit_object_pose,
    )
    with Simulator(scene, server=server) as simulator:
        simulator.server._require_revision(identify=True)
        reply = simulator._call("Identify", request, pb.Identified, timeout)
    for warning in reply.warnings:
        warn(warning, SceneWarning)
    return Calibration(
        normal_stiffness=reply.normal_stiffness,
        shear_stiffness=reply.shear_stiffness,
        friction=reply.friction,
        relative_errors=dict(reply.relative_errors),
        bias=unpack(reply.bias, np.float64, 6),
        delay=reply.delay,
        object_poses=unpack(reply.object_poses, np.float64, -1, 7),
        force_rmse=reply.force_rmse,
    )


def _packed(log: Log | str | os.PathLike[str], index: int) -> pb.IdentifyRequest.Log:
    if not isinstance(log, Log):
        return pb.IdentifyRequest.Log(name=str(log), content=read(Path(log), str(log)))
    shapes: dict[str, list[Shape]] = {"pose": [("T", 7)], "wrench": [("T", 6), ("T", 3)]}
    arrays: dict[str, Any] = {
        name: checked(value, np.float64, f"logs[{index}].{name}", *shapes.get(name, [("T",)]))
        for name, value in vars(log).items()
        if value is not None
    }
    content = io.BytesIO()
    np.savez(content, **arrays)
    return pb.IdentifyRequest.Log(name=f"logs[{index}]", content=content.getvalue())
