"""Model-predictive control."""

import dataclasses
import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Doubles, Floats, doubles, floats, numbers, unpack
from ._handle import Goal, Handle, split_goal
from ._scene import SceneLike
from ._server import Server
from ._state import State, unpack_state
from ._tactile import Observation, pack_observation
from .cost import Cost
from .v1 import hydrosoft_pb2 as pb


@dataclasses.dataclass(frozen=True, eq=False)
class Plan:
    """What one call of a controller found."""

    action: Floats
    """[M, 6]: what to apply now."""
    actions: Floats
    """[K, M, 6]: the whole plan."""
    cost: float
    outcome: str
    """'complete', 'out-of-time' (the best so far) or 'all-failed' (the action is zero)."""
    overran: bool
    """Whether planning took longer than its budget."""
    seconds: float
    iterations: int
    rollouts: int
    gradients: int
    failures: int
    state: State = dataclasses.field(repr=False)
    """What it planned from: the state given, or its estimate from the observation."""
    unseen_points: int
    """How many points touched a sensor out of its sight, and so were predicted."""
    residual: float = math.nan
    """Of the chosen trajectory, as in `Rollouts`."""
    joint_action: Floats = dataclasses.field(default_factory=lambda: np.empty(0, np.float32))
    """[J]: the change of each joint's target to apply now."""
    joint_actions: Floats = dataclasses.field(default_factory=lambda: np.empty((0, 0), np.float32))
    """[K, J]"""
    phase: str = "local"
    """Or a step of a change of contact: 'searching', 'approaching', 'pushing', 'grasping', 'carrying', 'releasing', and
    then 'holding' at the goal or 'stuck' short of it. 'probing' is feeling for an uncertain goal, and 'backing-off'
    follows a jam."""
    reason: str | None = None
    """Why the goal is out of reach, once that has been found, or what did not go as the last plan expected."""
    contacts: Doubles = dataclasses.field(default_factory=lambda: np.empty((0, 5)), repr=False)
    """[C, 5]: where that search tried to touch, the share of the error that it would gain there, and 1 if chosen."""
    parameters: Mapping[str, float] = dataclasses.field(default_factory=dict)
    """The physical parameters that it planned with, by name. This and the rest come with an estimate: for an
    observation, or when adapting."""
    parameter_deviations: Mapping[str, float] = dataclasses.field(default_factory=dict)
    """The standard deviation of each one's logarithm, so that 0.1 is about 10%."""
    slip: Mapping[str, float] = dataclasses.field(default_factory=dict)
    """For each body with a reading, the share of its contact that slips. At 1 it slides."""
    unobserved: Mapping[str, tuple[str, ...]] = dataclasses.field(default_factory=dict)
    """For each object that is followed by touch, the motions that touch cannot see."""
    belief_weights: Doubles = dataclasses.field(default_factory=lambda: np.empty(0), repr=False)
    """[G]: the probability of each guess at where the uncertain bodies are, the likeliest first."""
    belief_poses: Doubles = dataclasses.field(default_factory=lambda: np.empty((0, 0, 7)), repr=False)
    """[G, M, 7]: every body's pose in each guess."""


class Controller(Handle):
    """A state or an observation in, an action out. Call `warm_up` before a live loop starts."""

    def __init__(
        self,
        scene: SceneLike,
        *,
        planner: str | None = None,
        samples: int | None = None,
        horizon: int | None = None,
        iterations: int | None = None,
        seed: int | None = None,
        budget: float | None = None,
        pose_tolerance: float | None = None,
        find_contact: bool | None = None,
        tolerance: float | None = None,
        adapt: bool | None = None,
        noise: Mapping[str, float] | None = None,
        model: str | None = None,
        cost: Cost | None = None,
        cost_parameters: ArrayLike | None = None,
        server: Server | None = None,
    ) -> None:
        """What is not given is in the scene's `planner` section. `budget` is the seconds that a plan may take.
        `pose_tolerance` is how far, in metres, an observed object may be moved to rest it on its supports.

        With `adapt` it estimates each mass, stiffness and friction while it acts. `noise` says how far the sensors may
        be off, by the names 'position', 'rotation', 'marker', 'force' and 'torque'.
        """
        server = server or Server.shared()
        server._require_revision(adapt=adapt, noise=noise)
        super().__init__(
            "OpenController",
            lambda common: pb.OpenControllerRequest(
                open=common,
                planner=planner,
                samples=samples,
                horizon=horizon,
                iterations=iterations,
                seed=seed,
                budget_seconds=budget,
                pose_tolerance=pose_tolerance,
                find_contact=find_contact,  # type: ignore[arg-type]  # The stubs do not know that None leaves it unset.
                tolerance=tolerance,
                adapt=adapt,  # type: ignore[arg-type]
                noise=noise,
            ),
            scene,
            model,
            False,
            server,
            cost,
            cost_parameters,
        )

    def plan(self, now: State | Observation, *, timeout: float | None = None) -> Plan:
        """Plans one control step, and assumes that its action will be applied. Observe at every step: each estimate
        builds on the last."""
        if isinstance(now, State):
            request = pb.PlanRequest(state=now.data)
        else:
            request = pb.PlanRequest(observation=pack_observation(now, self))
        reply = self._call("Plan", request, pb.PlanReply, timeout)
        actions = unpack(reply.actions, np.float32, -1, self.body_count, 6)
        joints = unpack(reply.joint_actions, np.float32, len(actions), self.joint_count)
        residual = reply.residual if self._opened.max_residual else math.nan  # An older server reports neither.
        weights = unpack(reply.belief_weights, np.float64, -1)
        self._watch("the prediction of a plan", residual)
        return Plan(
            action=actions[0].copy(),
            actions=actions,
            cost=reply.cost,
            outcome=reply.outcome,
            overran=reply.overran,
            seconds=reply.seconds,
            iterations=reply.iterations,
            rollouts=reply.rollouts,
            gradients=reply.gradients,
            failures=reply.failures,
            state=now if isinstance(now, State) else unpack_state(reply.estimate),
            unseen_points=reply.unseen_points,
            residual=residual,
            joint_action=joints[0].copy(),
            joint_actions=joints,
            phase=reply.phase or "local",
            reason=reply.reason or None,
            contacts=unpack(reply.contacts, np.float64, len(reply.contacts) // 40, 5),
            parameters=dict(zip(self.parameter_names, unpack(reply.parameters, np.float32, -1).tolist())),
            parameter_deviations=dict(
                zip(self.parameter_names, unpack(reply.parameter_deviations, np.float64, -1).tolist())
            ),
            slip={
                body: share
                for body, share in zip(self.body_names, unpack(reply.slip, np.float64, -1).tolist())
                if not math.isnan(share)
            },
            unobserved={name: tuple(motions.descriptions) for name, motions in reply.unobserved.items()},
            belief_weights=weights,
            belief_poses=unpack(reply.belief_poses, np.float64, len(weights), self.body_count, 7),
        )

    def set_goal(self, goal: Goal) -> None:
        """Aims at a pose [7], in place of any path, or at one for each of some objects, by their names."""
        lone, named = split_goal(goal)
        goals = {name: doubles(pose, f"the goal of '{name}'", (7,)) for name, pose in named.items()}
        self._adjust(pb.AdjustRequest(path=doubles(lone, "goal", (7,)), object_goals=goals))

    def set_path(self, path: ArrayLike) -> None:
        """Tracks poses [steps, 7], one for each plan from now on. The last is held."""
        self._adjust(pb.AdjustRequest(path=doubles(path, "path", ("steps", 7))))

    def set_parameters(self, parameters: ArrayLike) -> None:
        """Plans and estimates with other physical parameters [P]. Adapting starts again from them."""
        self._adjust(pb.AdjustRequest(parameters=floats(parameters, "parameters", (len(self.parameter_names),))))

    def set_cost_parameters(self, values: ArrayLike) -> None:
        """Replaces the numbers that its own cost reads. That compiles nothing."""
        self.server._require_revision(cost_parameters=True)
        self._adjust(pb.AdjustRequest(cost_parameters=numbers(values, "cost_parameters")))

    def set_previous_action(self, action: ArrayLike | None = None, *, joint_action: ArrayLike | None = None) -> None:
        """Says what was really applied, [M, 6] and [J], if not the last plan's action. Rate limits count from it."""
        self._adjust(
            pb.AdjustRequest(
                previous_action=floats(action, "action", (self.body_count, 6)),
                previous_joint_action=floats(joint_action, "joint_action", (self.joint_count,)),
            )
        )

    def set_budget(self, seconds: float | None) -> None:
        """Sets or removes the time that a plan may take."""
        self._adjust(pb.AdjustRequest(budget_seconds=math.inf if seconds is None else seconds))

    def reset(self) -> None:
        """Forgets earlier plans and estimates, restarts the random numbers, and rewinds the path."""
        self._adjust(pb.AdjustRequest(reset=True))

    def _adjust(self, request: pb.AdjustRequest) -> None:
        self._call("Adjust", request, pb.Empty)
