"""Rollouts and their gradients."""

from collections.abc import Sequence
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, checked, doubles, floats, numbers, pack
from ._errors import InvalidInput
from ._handle import Goal, Handle, Mode, derivative, split_goal
from ._results import Gradients, Rollouts
from ._scene import SceneLike
from ._server import Server
from ._state import State
from .cost import Cost
from .v1 import hydrosoft_pb2 as pb

Output = Literal["poses", "wrenches", "forces", "states", "parameter_gradient", "peaks"]


class Simulator(Handle):
    """Rolls out and differentiates batches of trajectories. It keeps nothing from call to call."""

    def __init__(
        self,
        scene: SceneLike,
        *,
        model: str | None = None,
        plant: bool = False,
        cost: Cost | None = None,
        cost_parameters: ArrayLike | None = None,
        server: Server | None = None,
    ) -> None:
        """`model` is a contact law for the bodies that can move. `plant` takes the finely integrated scene that
        episodes act on. `cost` is added to the scene's, and may read `cost_parameters`: see `hydrosoft.cost`."""
        super().__init__("OpenSimulator", lambda common: common, scene, model, plant, server, cost, cost_parameters)

    def rollout(
        self,
        actions: ArrayLike | None = None,
        *,
        joint_actions: ArrayLike | None = None,
        start: State | Sequence[State] | None = None,
        goal: Goal | None = None,
        path: ArrayLike | None = None,
        parameters: ArrayLike | None = None,
        previous_action: ArrayLike | None = None,
        previous_joint_action: ArrayLike | None = None,
        cost_parameters: ArrayLike | None = None,
        outputs: Sequence[Output] = ("poses", "wrenches"),
        timeout: float | None = None,
    ) -> Rollouts:
        """Simulates actions [B, K, M, 6] and joint actions [B, K, J], as given and not clipped. One may be left out.

        `start`, `goal` [7], `parameters` [P] and `previous_action` [M, 6] are each one for all trajectories or one
        for each. `path` [steps, 7] is a goal for each step. `goal` may also be a dictionary by the objects' names.
        What is not given is the scene's.
        """
        request, array = self._request(
            (actions, joint_actions), start, goal, path, parameters, (previous_action, previous_joint_action), outputs
        )
        request.cost_parameters.extend(numbers(cost_parameters, "cost_parameters"))
        reply = self._call("Rollout", request, pb.RolloutReply, timeout, array)
        results = Rollouts(reply, request.size, request.horizon, self.body_count)
        self._watch("a trajectory", results.residual)
        return results

    def gradient(
        self,
        actions: ArrayLike | None = None,
        *,
        joint_actions: ArrayLike | None = None,
        mode: Mode = "reverse",
        start: State | Sequence[State] | None = None,
        goal: Goal | None = None,
        path: ArrayLike | None = None,
        parameters: ArrayLike | None = None,
        previous_action: ArrayLike | None = None,
        previous_joint_action: ArrayLike | None = None,
        cost_parameters: ArrayLike | None = None,
        locked: bool = False,
        outputs: Sequence[Output] = ("poses", "wrenches"),
        timeout: float | None = None,
    ) -> Gradients:
        """As `rollout`, with the gradient of each trajectory's cost. With `locked`, forward mode also gives the
        components whose limit is zero."""
        request, array = self._request(
            (actions, joint_actions), start, goal, path, parameters, (previous_action, previous_joint_action), outputs
        )
        self.server._require_revision(locked=locked)
        request.cost_parameters.extend(numbers(cost_parameters, "cost_parameters"))
        request.locked = locked
        return self._differentiate(request, array, mode, timeout)

    def pullback(
        self,
        actions: ArrayLike | None = None,
        *,
        joint_actions: ArrayLike | None = None,
        cost: ArrayLike | None = None,
        object_pose: ArrayLike | None = None,
        body_pose: ArrayLike | None = None,
        wrench: ArrayLike | None = None,
        object_poses: ArrayLike | None = None,
        object_wrenches: ArrayLike | None = None,
        joint_position: ArrayLike | None = None,
        joint_effort: ArrayLike | None = None,
        start: State | Sequence[State] | None = None,
        goal: Goal | None = None,
        path: ArrayLike | None = None,
        parameters: ArrayLike | None = None,
        previous_action: ArrayLike | None = None,
        previous_joint_action: ArrayLike | None = None,
        outputs: Sequence[Output] = ("parameter_gradient",),
        timeout: float | None = None,
    ) -> Gradients:
        """The gradient of a loss of your own, given its derivatives with respect to the results that it uses."""
        request, array = self._request(
            (actions, joint_actions), start, goal, path, parameters, (previous_action, previous_joint_action), outputs
        )
        leading = (request.size, request.horizon + 1)
        request.cotangents.cost = floats(cost, "cost", (request.size,))
        request.cotangents.object_pose = floats(object_pose, "object_pose", (*leading, 7))
        request.cotangents.body_pose = floats(body_pose, "body_pose", (*leading, self.body_count, 7))
        request.cotangents.wrench = floats(wrench, "wrench", (*leading, self.body_count, 6))
        each = (*leading, self.object_count)
        request.cotangents.object_poses = floats(object_poses, "object_poses", (*each, 7))
        request.cotangents.object_wrenches = floats(object_wrenches, "object_wrenches", (*each, self.body_count, 6))
        request.cotangents.joint_position = floats(joint_position, "joint_position", (*leading, self.joint_count))
        request.cotangents.joint_effort = floats(joint_effort, "joint_effort", (*leading, self.joint_count))
        request.cotangents.SetInParent()
        return self._differentiate(request, array, "reverse", timeout)

    def step(
        self,
        state: State,
        action: ArrayLike | None = None,
        *,
        joint_action: ArrayLike | None = None,
        timeout: float | None = None,
    ) -> State:
        """The state after one action [M, 6] and one joint action [J]."""
        actions = None if action is None else checked(action, np.float32, "action", (self.body_count, 6))[None, None]
        joints = (
            None
            if joint_action is None
            else checked(joint_action, np.float32, "joint_action", (self.joint_count,))[None, None]
        )
        return self.rollout(actions, joint_actions=joints, start=state, outputs=("states",), timeout=timeout).state(0)

    def _differentiate(self, request: pb.RolloutRequest, array: Floats, mode: Mode, timeout: float | None) -> Gradients:
        request.derivative = derivative(mode)
        reply = self._call("Rollout", request, pb.RolloutReply, timeout, array)
        results = Gradients(reply, request.size, request.horizon, self.body_count)
        self._watch("a trajectory", results.residual)
        return results

    def _request(
        self,
        actions: tuple[ArrayLike | None, ArrayLike | None],
        start: State | Sequence[State] | None,
        goal: Goal | None,
        path: ArrayLike | None,
        parameters: ArrayLike | None,
        previous: tuple[ArrayLike | None, ArrayLike | None],
        outputs: Sequence[Output],
    ) -> tuple[pb.RolloutRequest, Floats]:
        bodies, count = self.body_count, len(self.parameter_names)
        array, joints = self._actions(*actions)
        size, horizon = joints.shape[:2]
        if not set(outputs) <= set(get_args(Output)):
            raise InvalidInput(f"outputs must be a list of some of {get_args(Output)}, but is {outputs!r}")
        if not (start is None or isinstance(start, State) or len(start) == size):
            raise InvalidInput(f"there are {len(start)} start states for {size} trajectories")
        lone, named = split_goal(goal)
        request = pb.RolloutRequest(
            size=size,
            horizon=horizon,
            starts=[start.data] if isinstance(start, State) else [state.data for state in start or ()],
            goals=doubles(lone, "goal", (7,), (size, 7)),
            object_goals={
                name: doubles(pose, f"the goal of '{name}'", (7,), (size, 7)) for name, pose in named.items()
            },
            path=doubles(path, "path", ("steps", 7)),
            parameters=floats(parameters, "parameters", (count,), (size, count)),
            previous_action=floats(previous[0], "previous_action", (bodies, 6), (size, bodies, 6)),
            joint_actions=pack(joints) if actions[1] is not None else b"",
            previous_joint_action=floats(
                previous[1], "previous_joint_action", (self.joint_count,), (size, self.joint_count)
            ),
            poses="poses" in outputs,
            wrenches="wrenches" in outputs,
            forces="forces" in outputs,
            states="states" in outputs,
            parameter_gradient="parameter_gradient" in outputs,
            peaks="peaks" in outputs,
        )
        for name, given, part in zip(("actions", "joint_actions"), actions, (array, joints)):
            if given is not None:
                request.shapes[name].lengths.extend(part.shape)
        return request, array

    def _actions(self, of_bodies: ArrayLike | None, of_joints: ArrayLike | None) -> tuple[Floats, Floats]:
        """Both arrays. One that was left out is empty."""
        if of_bodies is None:
            if of_joints is None or not self.joint_count:
                raise InvalidInput("give `actions`, or for a scene with robots `joint_actions`")
            return np.empty(0, np.float32), checked(
                of_joints, np.float32, "joint_actions", ("B", "K", self.joint_count)
            )
        array = checked(of_bodies, np.float32, "actions", ("B", "K", self.body_count, 6))
        if of_joints is None:
            return array, np.empty((*array.shape[:2], 0), np.float32)
        return array, checked(of_joints, np.float32, "joint_actions", (*array.shape[:2], self.joint_count))
