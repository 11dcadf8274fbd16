"""A batch of simulations whose states stay on the server."""

import dataclasses
import math
import time
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Doubles, Floats, Ints, checked, floats, pack, per_trajectory, unpack
from ._errors import InvalidInput
from ._handle import Goal, Handle, split_goal
from ._scene import SceneLike
from ._server import Server
from ._state import State, unpack_state
from .cost import Cost
from .v1 import hydrosoft_pb2 as pb

_SHORT_SECONDS = 0.02
"""A step after one that was this short needs no means of being cancelled, so it may go round gRPC."""


@dataclasses.dataclass(frozen=True, eq=False)
class Snapshot:
    """All B simulations at one instant."""

    object_pose: Doubles
    """[B, 7]"""
    body_pose: Doubles
    """[B, M, 7]"""
    wrench: Floats
    """[B, M, 6]"""
    cost: Floats
    """[B]: of each one's last step as a rollout of its own, terminal term included; 0 after a reset."""
    status: Ints
    """[B], as in `Status`."""
    goal: Doubles
    """[B, 7]: what the next step aims at."""
    parameters: Floats
    """[B, P]"""
    residual: Floats = dataclasses.field(default_factory=lambda: np.empty(0, np.float32))
    """[B]: of each one's last step, as in `Rollouts`; 0 after a reset."""
    object_poses: Doubles = dataclasses.field(default_factory=lambda: np.empty((0, 0, 7)))
    """[B, O, 7]"""
    object_wrenches: Floats = dataclasses.field(default_factory=lambda: np.empty((0, 0, 0, 6), np.float32))
    """[B, O, M, 6]"""
    object_goals: Doubles = dataclasses.field(default_factory=lambda: np.empty((0, 0, 7)))
    """[B, O, 7], with NaN for an object that is free."""
    joint_position: Doubles = dataclasses.field(default_factory=lambda: np.empty((0, 0)))
    """[B, J]"""
    joint_effort: Floats = dataclasses.field(default_factory=lambda: np.empty((0, 0), np.float32))
    """[B, J]"""


class Simulations(Handle):
    """B simulations that keep their states from step to step, each with its own goal and parameters.

    One that fails is flagged by its status, and stays in its last sound state until it is reset or restored.
    `which` is a list of indices or a mask of B booleans, and None is all.
    """

    def __init__(
        self,
        scene: SceneLike,
        size: int,
        *,
        model: str | None = None,
        plant: bool = False,
        cost: Cost | None = None,
        cost_parameters: ArrayLike | None = None,
        server: Server | None = None,
    ) -> None:
        super().__init__(
            "OpenSimulations",
            lambda common: pb.OpenSimulationsRequest(open=common, size=size),
            scene,
            model,
            plant,
            server,
            cost,
            cost_parameters,
        )
        self.size = size
        self._last_seconds = math.inf

    def step(
        self, actions: ArrayLike | None = None, *, joint_actions: ArrayLike | None = None, timeout: float | None = None
    ) -> Snapshot:
        """Advances each by its action [B, M, 6] and its joint action [B, J], as given and not clipped."""
        request = pb.StepRequest(
            actions=floats(actions, "actions", (self.size, self.body_count, 6)),
            joint_actions=floats(joint_actions, "joint_actions", (self.size, self.joint_count)),
        )
        began = time.perf_counter()
        reply = self._call("Step", request, pb.Snapshot, timeout, is_short_step=self._last_seconds < _SHORT_SECONDS)
        self._last_seconds = time.perf_counter() - began
        snapshot = self._snapshot(reply)
        self._watch("a simulation's step", snapshot.residual)
        return snapshot

    def reset(
        self, which: ArrayLike | None = None, *, goal: Goal | None = None, parameters: ArrayLike | None = None
    ) -> Snapshot:
        """Puts some back at the scene's start. A `goal` [7] and `parameters` [P], one for all of them or one for
        each, replace theirs. `goal` may also be a dictionary by the objects' names."""
        return self._change(which, goal, parameters, keep_states=False)

    def update(
        self, which: ArrayLike | None = None, *, goal: Goal | None = None, parameters: ArrayLike | None = None
    ) -> Snapshot:
        """As `reset`, but the states stay. With no arguments it only looks."""
        return self._change(which, goal, parameters, keep_states=True)

    def states(self, which: ArrayLike | None = None) -> list[State]:
        """Their states, to save or to plan from."""
        reply = self._call("Save", pb.SaveRequest(indices=pack(self._indices(which))), pb.States)
        return [unpack_state(state) for state in reply.states]

    def restore(self, states: Sequence[State], which: ArrayLike | None = None) -> Snapshot:
        """As `reset`, but to saved states, from which they move as they would have, to the bit."""
        request = pb.RestoreRequest(indices=pack(self._indices(which)), states=[state.data for state in states])
        return self._snapshot(self._call("Restore", request, pb.Snapshot))

    def _change(
        self, which: ArrayLike | None, goal: Goal | None, parameters: ArrayLike | None, keep_states: bool
    ) -> Snapshot:
        indices = self._indices(which)
        lone, named = split_goal(goal)
        request = pb.ResetRequest(
            indices=pack(indices),
            goals=_one_each(lone, np.float64, "goal", len(indices), 7),
            object_goals={name: _one_each(pose, np.float64, name, len(indices), 7) for name, pose in named.items()},
            parameters=_one_each(parameters, np.float32, "parameters", len(indices), len(self.parameter_names)),
            keep_states=keep_states,
        )
        return self._snapshot(self._call("Reset", request, pb.Snapshot))

    def _indices(self, which: ArrayLike | None) -> Ints:
        every = np.arange(self.size, dtype=np.int32)
        if which is None:
            return every
        chosen = np.asarray(which)
        try:
            return np.ravel(every[chosen] if chosen.size else every[:0])
        except IndexError as failure:
            raise InvalidInput(f"`which` must be indices or a mask for {self.size} simulations: {failure}") from None

    def _snapshot(self, reply: pb.Snapshot) -> Snapshot:
        return Snapshot(
            object_pose=unpack(reply.object_pose, np.float64, self.size, 7),
            body_pose=unpack(reply.body_pose, np.float64, self.size, -1, 7),
            wrench=unpack(reply.wrench, np.float32, self.size, -1, 6),
            cost=unpack(reply.cost, np.float32, self.size),
            status=unpack(reply.status, np.int32, self.size),
            goal=unpack(reply.goal, np.float64, self.size, 7),
            parameters=unpack(reply.parameters, np.float32, self.size, -1),
            residual=per_trajectory(reply.residual, self.size),
            object_poses=unpack(reply.object_poses or reply.object_pose, np.float64, self.size, -1, 7),
            object_wrenches=unpack(
                reply.object_wrenches or reply.wrench, np.float32, self.size, -1, self.body_count, 6
            ),
            joint_position=unpack(reply.joint_position, np.float64, self.size, self.joint_count),
            joint_effort=unpack(reply.joint_effort, np.float32, self.size, self.joint_count),
            object_goals=unpack(reply.object_goals or reply.goal, np.float64, self.size, -1, 7),
        )


def _one_each(value: ArrayLike | None, dtype: type[np.generic], name: str, count: int, width: int) -> bytes:
    if value is None:
        return b""
    return pack(np.broadcast_to(checked(value, dtype, name, (width,), (count, width)), (count, width)))
