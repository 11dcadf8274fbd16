"""The results of a batch."""

import enum
from functools import cached_property

import numpy as np

from ._arrays import Doubles, Floats, Ints, per_trajectory, unpack
from ._errors import HydrosoftError
from ._state import State, unpack_state
from .v1 import hydrosoft_pb2 as pb


class Status(enum.IntEnum):
    """How a trajectory ended. One that failed costs infinity, has a zero gradient, and does not affect any other."""

    OK = 0
    BAD_ACTION = 1
    DIVERGED = 2
    UNSTABLE = 3


class Rollouts:
    """B trajectories of K steps. Index 0 of K + 1 is the start. The names are those of `hydrosoft rollout`."""

    def __init__(self, reply: pb.RolloutReply, size: int, horizon: int, bodies: int) -> None:
        self._reply = reply
        self._size, self._horizon, self._bodies = size, horizon, bodies
        self.cost: Floats = unpack(reply.cost, np.float32, size)
        """[B]"""
        self.status: Ints = unpack(reply.status, np.int32, size)
        """[B], as in `Status`."""
        self.residual: Floats = per_trajectory(reply.residual, size)
        """[B]: the worst unbalanced load of any substep, as a share of the loads at play; infinity for a failure."""
        self.passes_per_substep: Floats = per_trajectory(reply.passes_per_substep, size)
        """[B]: the mean number of passes over the points in a substep; NaN for a failure."""
        self.points_per_pass: Floats = per_trajectory(reply.points_per_pass, size)
        """[B]: the mean number of points that bore a force in a pass; NaN for a failure."""
        self.substeps_needed = reply.substeps_needed
        """What the explicit integrator needs, if any trajectory was unstable."""
        self.seconds = reply.seconds
        """The time that the simulator took on the server."""

    @cached_property
    def object_pose(self) -> Doubles:
        """The first object's [B, K + 1, 7]."""
        return unpack(_asked(self._reply.object_pose, "poses"), np.float64, self._size, -1, 7)

    @cached_property
    def object_poses(self) -> Doubles:
        """Every object's [B, K + 1, O, 7]."""
        data = _asked(self._reply.object_poses or self._reply.object_pose, "poses")
        return unpack(data, np.float64, self._size, self._horizon + 1, -1, 7)

    @cached_property
    def body_pose(self) -> Doubles:
        """[B, K + 1, M, 7]"""
        return unpack(_asked(self._reply.body_pose, "poses"), np.float64, self._size, -1, self._bodies, 7)

    @cached_property
    def wrench(self) -> Floats:
        """Each body's force and torque on the first object [B, K + 1, M, 6], in world axes about its centre of mass."""
        return unpack(_asked(self._reply.wrench, "wrenches"), np.float32, self._size, -1, self._bodies, 6)

    @cached_property
    def object_wrenches(self) -> Floats:
        """The same on every object [B, K + 1, O, M, 6]."""
        data = _asked(self._reply.object_wrenches or self._reply.wrench, "wrenches")
        return unpack(data, np.float32, self._size, self._horizon + 1, -1, self._bodies, 6)

    @cached_property
    def joint_position(self) -> Floats:
        """Where each joint is [B, K + 1, J]. It comes with the poses."""
        _asked(self._reply.body_pose, "poses")
        return self._of_joints(self._reply.joint_position, self._horizon + 1)

    @cached_property
    def joint_effort(self) -> Floats:
        """What each joint's actuator exerts [B, K + 1, J]. It comes with the wrenches."""
        _asked(self._reply.wrench, "wrenches")
        return self._of_joints(self._reply.joint_effort, self._horizon + 1)

    @cached_property
    def force(self) -> Floats:
        """The final force on each point [B, M, N, 3], in world axes."""
        return unpack(_asked(self._reply.force, "forces"), np.float32, self._size, self._bodies, -1, 3)

    @cached_property
    def peak_forces(self) -> dict[str, Floats]:
        """By the body's name, the largest force that it puts on any one object [B]; NaN for a failure."""
        _asked(self._reply.peak_effort, "peaks")
        return {body: unpack(data, np.float32, self._size) for body, data in sorted(self._reply.peak_forces.items())}

    @cached_property
    def peak_effort(self) -> Floats:
        """The largest effort of any joint, as a share of its limit [B]; NaN for a failure."""
        return unpack(_asked(self._reply.peak_effort, "peaks"), np.float32, self._size)

    def state(self, trajectory: int) -> State:
        """The state in which a trajectory ended."""
        if self.status[trajectory]:
            why = Status(self.status[trajectory]).name
            raise HydrosoftError(f"trajectory {trajectory} has no final state: it is {why}")
        if not self._reply.states:
            raise _not_asked("states")
        return unpack_state(self._reply.states[trajectory])

    def _of_joints(self, data: bytes, steps: int) -> Floats:
        return unpack(data, np.float32, self._size, steps, -1 if data else 0)


class Gradients(Rollouts):
    """Rollouts, and the gradient of each one's cost or loss."""

    @cached_property
    def gradient(self) -> Floats:
        """With respect to the actions [B, K, M, 6]. Forward mode leaves a component whose limit is zero at 0,
        unless it is asked for `locked` ones."""
        return unpack(self._reply.action_gradient, np.float32, self._size, self._horizon, self._bodies, 6)

    @cached_property
    def joint_gradient(self) -> Floats:
        """With respect to the joint actions [B, K, J]."""
        return self._of_joints(self._reply.joint_gradient, self._horizon)

    @cached_property
    def parameter_gradient(self) -> Floats:
        """With respect to the physical parameters [B, P]. Forces in a given start state count as constants."""
        return unpack(_asked(self._reply.parameter_gradient, "parameter_gradient"), np.float32, self._size, -1)


def _asked(data: bytes, output: str) -> bytes:
    if not data:
        raise _not_asked(output)
    return data


def _not_asked(output: str) -> AttributeError:
    return AttributeError(f"this result was not asked for: add '{output}' to `outputs`")
