"""What simulators, controllers and sensors have in common."""

import os
import weakref
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Doubles, Floats, doubles, floats, numbers, object_poses, unpack
from ._errors import ConvergenceWarning, HandleClosed, InvalidInput, SceneWarning, warn
from ._scene import SceneLike, gather, read
from ._server import Server
from ._state import State, unpack_state
from .cost import Cost, _record
from .v1 import hydrosoft_pb2 as pb

Goal: TypeAlias = ArrayLike | Mapping[str, ArrayLike]
"""A goal, or one for each of some objects, by their names."""
Mode = Literal["reverse", "forward"]
_Self = TypeVar("_Self", bound="Handle")
_Reply = TypeVar("_Reply")


def derivative(mode: Mode) -> pb.Derivative:
    if mode not in ("reverse", "forward"):
        raise InvalidInput(f"the mode must be 'reverse' or 'forward', but is {mode!r}")
    return pb.DERIVATIVE_REVERSE if mode == "reverse" else pb.DERIVATIVE_FORWARD


def split_goal(goal: Goal | None) -> tuple[ArrayLike | None, Mapping[str, ArrayLike]]:
    """The goal that names no object, and those that do."""
    return (None, goal) if isinstance(goal, Mapping) else (goal, {})


class Handle:
    """A scene on a server, released by `close`, a `with` block or the garbage collector. Thread-safe."""

    def __init__(
        self,
        method: str,
        request: Callable[[pb.OpenRequest], object],
        scene: SceneLike,
        model: str | None,
        plant: bool,
        server: Server | None,
        cost: Cost | None = None,
        cost_parameters: ArrayLike | None = None,
    ) -> None:
        self.server = server or Server.shared()
        self.server._require_revision(cost=cost)
        common = pb.OpenRequest(
            scene=gather(scene, self.server),
            model=model,
            plant=plant,
            cost=_record(cost) if cost else (),
            cost_parameters=numbers(cost_parameters, "cost_parameters"),
        )
        opened = self.server._call(method, request(common), pb.Opened)
        self._handle = opened.handle
        self.server._open.add(opened.handle)
        self._drop = weakref.finalize(self, self.server._dropped.append, opened.handle)

        self.backend = opened.backend
        self.body_names = tuple(opened.body_names)
        self.body_count = len(self.body_names)
        self.joint_names = tuple(opened.joint_names)
        """Each as "robot/joint"."""
        self.joint_count = len(self.joint_names)
        self.point_count = opened.point_count
        self.time_step = opened.time_step
        self.episode_steps = opened.episode_steps
        """The length of the scene's episodes."""
        self.object_names = tuple(opened.object_names) or ("object",)
        self.object_count = len(self.object_names)
        # An older server names neither, and has one object.
        self.parameter_names = tuple(opened.parameter_names) or ("mass",) + tuple(
            f"{body}.{name}" for body in self.body_names for name in ("normal_stiffness", "shear_stiffness", "friction")
        )
        self._opened = opened
        for warning in opened.warnings:
            warn(warning, SceneWarning)

    @property
    def parameters(self) -> Floats:
        """A copy of the scene's own physical parameters [P], in the order of `parameter_names`."""
        return unpack(self._opened.parameters, np.float32, -1)

    @property
    def goal(self) -> Doubles:
        """The scene's own goal [7]."""
        return unpack(self._opened.goal, np.float64, 7)

    @property
    def action_bounds(self) -> tuple[Doubles, Doubles]:
        """The least and the largest action that a planner may take, each [M, 6]."""
        lower, upper = self._opened.lower_limits, self._opened.upper_limits
        return unpack(lower, np.float64, -1, 6), unpack(upper, np.float64, -1, 6)

    @property
    def joint_limits(self) -> Doubles:
        """The largest action that a planner may take with each joint [J]."""
        return unpack(self._opened.joint_limits, np.float64, -1)

    def warm_up(self, gradient: Mode | None = None) -> None:
        """Returns when calls run at full speed. Otherwise the first large one waits for that."""
        request = pb.WarmUpRequest(derivative=derivative(gradient) if gradient else None)
        self._call("WarmUp", request, pb.Empty)

    def start(
        self,
        object_pose: ArrayLike | None = None,
        body_pose: ArrayLike | None = None,
        *,
        joint_position: ArrayLike | None = None,
        joint_target: ArrayLike | None = None,
    ) -> State:
        """A state at rest, with no shear, in the scene's poses or in those given: [7] or [O, 7], and [M, 7].
        Bodies on links follow the joints [J], whose targets are their positions unless they are given."""
        return self._state(b"", object_pose, body_pose, None, joint_position, joint_target)

    def edit(
        self,
        state: State,
        *,
        object_pose: ArrayLike | None = None,
        body_pose: ArrayLike | None = None,
        forces: ArrayLike | None = None,
        joint_position: ArrayLike | None = None,
        joint_target: ArrayLike | None = None,
    ) -> State:
        """A copy of a state with other poses or joints, or other forces as `forces_of` gives them."""
        return self._state(state.data, object_pose, body_pose, forces, joint_position, joint_target)

    def forces_of(self, state: State) -> Floats:
        """The force on each point [M, N, 4]: the normal force, then the shear in the axes of the point's carrier."""
        reply = self._call("MakeState", pb.MakeStateRequest(data=state.data, return_forces=True), pb.MakeStateReply)
        return unpack(reply.forces, np.float32, self.body_count, self.point_count, 4)

    def load_state(self, path: str | os.PathLike[str]) -> State:
        """Reads what `State.save` wrote, and converts it for this scene or refuses it."""
        data = read(Path(path), str(path))
        if not data:
            raise InvalidInput(f"{path}: the file is empty")
        try:
            return self._state(data, None, None, None)
        except InvalidInput as refusal:
            raise InvalidInput(f"{path}: {refusal}") from None

    def draw_goals(self, count: int, seed: int = 0) -> Doubles:
        """Goals [count, 7] as `hydrosoft evaluate` draws them, by the scene's `goals` section. At most 10,000."""
        reply = self._call("DrawGoals", pb.DrawGoalsRequest(count=count, seed=seed), pb.Goals)
        return unpack(reply.poses, np.float64, count, 7)

    def close(self) -> None:
        """Releases what the server holds. Closing twice does no harm."""
        self._drop()
        if self.server._is_usable():
            self.server._release_dropped(None)

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _call(
        self,
        method: str,
        request: Any,
        reply: type[_Reply],
        timeout: float | None = None,
        actions: Floats | None = None,
        is_short_step: bool = False,
    ) -> _Reply:
        if not self._drop.alive:
            raise HandleClosed(f"this {type(self).__name__} was closed")
        request.handle = self._handle
        return self.server._call(method, request, reply, timeout, actions, is_short_step)

    def _watch(self, subject: str, residual: ArrayLike) -> None:
        """The text holds no measured number, so that Python's default filter shows it once in a loop."""
        most = self._opened.max_residual
        if (np.isfinite(residual) & np.greater(residual, most)).any():
            warn(
                f"{subject} did not converge: its `residual` is over {most:.2g}, so forces and motion may be wrong. "
                + self._opened.unconverged_remedy,
                ConvergenceWarning,
            )

    def _state(
        self,
        data: bytes,
        object_pose: ArrayLike | None,
        body_pose: ArrayLike | None,
        forces: ArrayLike | None,
        joint_position: ArrayLike | None = None,
        joint_target: ArrayLike | None = None,
    ) -> State:
        first, every = object_poses(object_pose, self.object_count)
        request = pb.MakeStateRequest(
            data=data,
            object_pose=first,
            object_poses=every,
            body_poses=doubles(body_pose, "body_pose", (self.body_count, 7)),
            joint_position=doubles(joint_position, "joint_position", (self.joint_count,)),
            joint_target=doubles(joint_target, "joint_target", (self.joint_count,)),
            forces=floats(forces, "forces", (self.body_count, self.point_count, 4)),
        )
        return unpack_state(self._call("MakeState", request, pb.MakeStateReply).state)
