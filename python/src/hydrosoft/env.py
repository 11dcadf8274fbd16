"""A batched environment for reinforcement learning, with Gymnasium's vector conventions. Gymnasium is optional."""

import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Bools, Doubles, Floats, checked
from ._errors import HydrosoftError, InvalidInput
from ._handle import Goal
from ._scene import SceneLike
from ._server import Server
from ._simulations import Simulations, Snapshot
from ._spaces import NEXT_STEP, Base, Box
from .cost import Cost

__all__ = ["Sampler", "VectorEnv"]

Sampler = Callable[[np.random.Generator, int], ArrayLike]
"""Draws a row for each of so many new episodes."""

_GOALS_A_CALL = 9_999


class VectorEnv(Base):
    """B episodes of one scene. An episode that ends is reset by the next `step`, which ignores its action.

    An action holds the components that the scene's limits leave free, as shares of those limits from -1 to 1. An
    observation is the object's pose, its goal, the bodies' poses and their wrenches: 14 + 13 M numbers. Each further
    object adds its pose, its goal (or its pose again, if it is free) and the wrenches on it: 14 + 6 M numbers. With
    robots, an action ends with the joints that are not locked, and an observation with all joints' positions and then
    their efforts. The reward is minus the step's cost. An episode is truncated after `max_steps`, and terminated if its
    simulation fails.
    """

    def __init__(
        self,
        scene: SceneLike,
        num_envs: int,
        *,
        max_steps: int | None = None,
        max_episode_steps: int | None = None,
        goals: Sampler | None = None,
        parameters: Sampler | None = None,
        failure_reward: float = -100.0,
        model: str | None = None,
        plant: bool = False,
        cost: Cost | None = None,
        cost_parameters: ArrayLike | None = None,
        server: Server | None = None,
    ) -> None:
        """`goals` and `parameters` draw those of each episode; by default they are the scene's own.
        `draw_goals` is a ready sampler of goals. `max_episode_steps` is Gymnasium's name for `max_steps`, and as
        there, -1 is no limit."""
        if max_episode_steps is not None:
            limit = _step_limit(max_episode_steps)
            if max_steps not in (None, limit):
                raise InvalidInput("max_steps and max_episode_steps are one setting: give one of them")
            max_steps = limit
        self.simulations = Simulations(
            scene, num_envs, model=model, plant=plant, cost=cost, cost_parameters=cost_parameters, server=server
        )
        self.closed = False
        self.num_envs = num_envs
        self.max_steps = self.simulations.episode_steps if max_steps is None else max_steps
        self.goals, self.parameters, self.failure_reward = goals, parameters, failure_reward
        self.metadata = {"autoreset_mode": NEXT_STEP, "render_modes": []}
        self.np_random = np.random.default_rng()

        lower, upper = self.simulations.action_bounds
        joints = self.simulations.joint_limits
        self._lower, self._upper = np.append(lower, -joints), np.append(upper, joints)
        self._limits = np.maximum(-self._lower, self._upper)
        objects, bodies = self.simulations.object_count, self.simulations.body_count
        free, seen = int(np.count_nonzero(self._limits)), objects * (14 + 6 * bodies) + 7 * bodies + 2 * len(joints)
        self.single_action_space, self.action_space = Box(-1.0, 1.0, (free,)), Box(-1.0, 1.0, (num_envs, free))
        self.single_observation_space = Box(-np.inf, np.inf, (seen,))
        self.observation_space = Box(-np.inf, np.inf, (num_envs, seen))
        self._steps = np.zeros(num_envs, np.int64)
        self._ended = np.zeros(num_envs, np.bool_)
        self._begun = False
        self._generators: dict[int, np.random.Generator] = {}
        """Of the environments that have been given a seed of their own. The others share `np_random`."""

    @property
    def max_episode_steps(self) -> int:
        """The same as `max_steps`."""
        return -1 if self.max_steps == sys.maxsize else self.max_steps

    @max_episode_steps.setter
    def max_episode_steps(self, steps: int) -> None:
        self.max_steps = _step_limit(steps)

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: Mapping[str, Any] | None = None
    ) -> tuple[Floats, dict[str, Any]]:
        """Begins new episodes: all, or those of `options["reset_mask"]`. Returns observations and infos.

        One `seed` starts a generator that these environments share. A list has a seed for each of the B, which then
        draws from a generator of its own, or None to go on as before. The masks in the infos mark those that began.
        """
        if unknown := set(options or ()) - {"reset_mask"}:
            raise InvalidInput(f"unknown options {sorted(unknown)}: the only one is 'reset_mask'")
        mask = np.asarray((options or {}).get("reset_mask", np.ones(self.num_envs, np.bool_)))
        if mask.dtype != np.bool_ or mask.shape != (self.num_envs,):
            raise InvalidInput(f"reset_mask must be {self.num_envs} booleans, but is {mask.shape} of {mask.dtype}")
        self._seed(seed, mask)
        snapshot = self._begin(mask)
        self._begun = True
        return _observations(snapshot), _infos(snapshot, mask)

    def step(self, actions: ArrayLike) -> tuple[Floats, Doubles, Bools, Bools, dict[str, Any]]:
        """Returns observations, rewards, terminations, truncations and infos. Actions are clipped to the limits."""
        if not self._begun:
            raise HydrosoftError("call reset before step")
        shares = np.zeros((self.num_envs, *self._limits.shape))
        shares[:, self._limits > 0] = checked(actions, np.float64, "actions", self.action_space.shape)
        twists, joints = np.hsplit(
            np.clip(shares * self._limits, self._lower, self._upper), [6 * self.simulations.body_count]
        )
        snapshot = self.simulations.step(
            twists.reshape(self.num_envs, -1, 6), joint_actions=joints if joints.size else None
        )
        self._steps += 1
        if self._ended.any():
            snapshot = self._begin(self._ended.copy())
        terminated = snapshot.status != 0
        truncated = self._steps >= self.max_steps
        self._ended = terminated | truncated
        rewards = np.where(terminated, self.failure_reward, 0.0 - snapshot.cost.astype(np.float64))
        return _observations(snapshot), rewards, terminated, truncated, _infos(snapshot, np.ones_like(terminated))

    def draw_goals(self, random: np.random.Generator, count: int) -> Doubles:
        """Goals by the scene's `goals` section. To use it: `env.goals = env.draw_goals`."""
        sizes = [min(_GOALS_A_CALL, count - done) for done in range(0, count, _GOALS_A_CALL)]
        # The first of each list may be the scene's own goal, not a drawn one.
        return np.vstack([self.simulations.draw_goals(size + 1, int(random.integers(1 << 63)))[1:] for size in sizes])

    def close(self, **_: object) -> None:
        """Releases the simulations."""
        if not self.closed:
            self.closed = True
            self.simulations.close()

    def __enter__(self) -> "VectorEnv":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __del__(self) -> None:
        """Gymnasium's would call the server from the garbage collector. The simulations release themselves."""

    def _seed(self, seed: Any, mask: Bools) -> None:
        if isinstance(seed, (list, tuple, range)) or np.ndim(seed):
            if len(seed) != self.num_envs:
                raise InvalidInput(f"there are {len(seed)} seeds for {self.num_envs} environments")
            seeds = {index: _checked_seed(each) for index, each in enumerate(seed) if each is not None}
            self._generators.update({i: np.random.default_rng(each) for i, each in seeds.items() if mask[i]})
        elif seed is not None:
            super().reset(seed=_checked_seed(seed))
            self._generators = {index: own for index, own in self._generators.items() if not mask[index]}

    def _draw(self, sampler: Sampler | None, mask: Bools, name: str, width: int) -> Goal | None:
        """A row for each new episode, from its environment's generator."""
        if not sampler or not mask.any():
            return None
        indices = np.flatnonzero(mask)
        own = np.isin(indices, list(self._generators))
        if not own.any():
            return sampler(self.np_random, len(indices))
        draws = [([row], sampler(self._generators[indices[row]], 1)) for row in np.flatnonzero(own).tolist()]
        if shared := np.flatnonzero(~own).tolist():
            draws.append((shared, sampler(self.np_random, len(shared))))
        joined: Goal = _joined(draws, name, width)
        return joined

    def _begin(self, mask: Bools) -> Snapshot:
        goal = self._draw(self.goals, mask, "goal", 7)
        parameters: Any = self._draw(self.parameters, mask, "parameters", len(self.simulations.parameter_names))
        snapshot = self.simulations.reset(mask, goal=goal, parameters=parameters)
        self._steps[mask] = 0
        self._ended[mask] = False
        return snapshot


def _step_limit(steps: object) -> int:
    if not isinstance(steps, (int, np.integer)) or (steps < 1 and steps != -1):
        raise InvalidInput(f"max_episode_steps must be a whole number above 0, or -1 for no limit, but is {steps!r}")
    return sys.maxsize if steps == -1 else int(steps)


def _checked_seed(seed: object) -> int:
    if not isinstance(seed, (int, np.integer)) or seed < 0:
        raise InvalidInput(f"a seed must be a whole number, 0 or more, but is {seed!r}")
    return int(seed)


def _joined(draws: Sequence[tuple[list[int], Any]], name: str, width: int) -> Any:
    """Puts each draw in its rows. Goals may be dictionaries by the objects' names."""
    first = draws[0][1]
    if isinstance(first, Mapping):
        if any(not isinstance(drawn, Mapping) or drawn.keys() != first.keys() for _, drawn in draws):
            raise InvalidInput(f"every {name} that is drawn must name the same objects")
        return {key: _joined([(rows, drawn[key]) for rows, drawn in draws], key, width) for key in first}
    joined = np.empty((sum(len(rows) for rows, _ in draws), width))
    for rows, drawn in draws:
        joined[rows] = checked(drawn, np.float64, name, (width,), (len(rows), width))
    return joined


def _observations(snapshot: Snapshot) -> Floats:
    poses, wrenches = snapshot.object_poses, snapshot.object_wrenches
    goals = np.where(np.isnan(snapshot.object_goals), poses, snapshot.object_goals)
    parts: list[Any] = [poses[:, 0], goals[:, 0], snapshot.body_pose, wrenches[:, 0]]
    for other in range(1, poses.shape[1]):
        parts += [poses[:, other], goals[:, other], wrenches[:, other]]
    parts += [snapshot.joint_position, snapshot.joint_effort] if snapshot.joint_position.size else []
    return np.hstack([part.reshape(len(part), -1) for part in parts]).astype(np.float32)


def _infos(snapshot: Snapshot, mask: Bools) -> dict[str, Any]:
    """Beside each key, Gymnasium has a mask of the environments that it holds for."""
    infos = {"status": snapshot.status, "parameters": snapshot.parameters, "residual": snapshot.residual}
    return {**infos, **{f"_{key}": mask.copy() for key in infos}}
