#!/usr/bin/python3
"""Push-T beside predictive sampling on MuJoCo, and our controller with MuJoCo as its plant. It needs libmujoco-dev."""

import argparse
import ctypes
import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from harness import programs

STEPS = 400
LIMIT = 0.007
PUSHER = [0.0, 0.1]
CLEARING = 0.075
SUBSTEPS = 20
STATE = 17
"""The T's pose, the pusher's place, and their velocities."""
TUNINGS = ((5, 0.05), (5, 0.1), (9, 0.2))
"""Predictive sampling's horizon, and the weight of its reach term."""
SUCCESS_MM = 1.0
OUTLINE = np.array(
    [[x, y, 0] for x in (-0.01, 0.01) for y in np.linspace(-0.04, 0.03, 8)]
    + [[x, y, 0] for x in np.linspace(-0.03, 0.03, 7) for y in (0.03, 0.05)]
)

Policy = Callable[[Any, Any], Any]
"""From MuJoCo's state and the servo's target to the next move, or None to stop."""


class MuJoCo:
    def __init__(self, scratch: Path, threads: int) -> None:
        self.library = ctypes.CDLL(str(programs.compiled("mujoco_steps", scratch, "-shared", "-fPIC", "-lmujoco")))
        self.library.open_world.restype = ctypes.c_void_p
        self.world = ctypes.c_void_p(self.library.open_world(bytes(programs.BENCH / "native/push_t.xml"), threads))
        if not self.world:
            raise SystemExit("MuJoCo refused the model")

    def roll_out(self, state: Any, target: Any, moves: Any) -> Any:
        size, steps, _ = moves.shape
        controls = np.ascontiguousarray(target + np.concatenate([np.zeros((size, 1, 2)), moves.cumsum(1)], 1))
        start, states = np.ascontiguousarray(state), np.empty((size, steps, STATE))
        self.library.roll_out(self.world, start.ctypes, controls.ctypes, size, steps, SUBSTEPS, states.ctypes)
        return states

    def episode(self, start: Any, goal: Any, policy: Policy) -> tuple[float, int, float]:
        """The error in mm, the steps, and the seconds of planning."""
        state, target = np.concatenate([start, PUSHER, np.zeros(8)]), np.array(PUSHER)
        seconds, steps = 0.0, 0
        while steps < STEPS:
            began = time.perf_counter()
            move = policy(state, target)
            seconds += time.perf_counter() - began
            if move is None:
                break
            state, target, steps = self.roll_out(state, target, move[None, None])[0, 0], target + move, steps + 1
        return 1000 * float(error(state, goal)), steps, seconds


def placed(poses: Any) -> Any:
    axis = poses[..., None, 4:7]
    twice = 2 * np.cross(axis, OUTLINE)
    return poses[..., None, :3] + OUTLINE + poses[..., None, 3:4] * twice + np.cross(axis, twice)


def error(states: Any, goal: Any) -> Any:
    return np.linalg.norm(placed(states) - placed(goal), axis=-1).mean(-1)


def way_round(states: Any, state: Any, goal: Any) -> Any:
    """How far the pusher has to go to get behind the T, as seen from its goal, on a circle that clears it."""
    centre = complex(*placed(state)[:, :2].mean(0))
    pusher = states[..., 7] + 1j * states[..., 8] - centre
    angle = np.abs(np.angle(pusher * (centre - complex(*placed(goal)[:, :2].mean(0))).conjugate()))
    radius = CLEARING * np.minimum(1, angle)
    return CLEARING * np.maximum(0, angle - 0.5) + np.abs(np.abs(pusher) - radius) / 2


def predictive(world: MuJoCo, goal: Any, samples: int, horizon: int, reach: float) -> Policy:
    """Noise of several sizes about the last plan. The cost is the error, and a reach term."""
    random, plan = np.random.default_rng(0), np.zeros((horizon, 2))

    def policy(state: Any, target: Any) -> Any:
        if error(state, goal) < SUCCESS_MM / 4000:
            return None
        first, last = random.normal(size=(2, samples, 1, 2))
        noise = first + (last - first) * np.linspace(0, 1, horizon)[:, None]
        noise *= LIMIT * 10 ** random.uniform(-1.3, 0.3, (samples, 1, 1))
        moves = np.clip(plan + noise, -LIMIT, LIMIT)
        moves[0] = plan
        states = world.roll_out(state, target, moves)
        best = moves[np.argmin((error(states, goal) + reach * way_round(states, state, goal)).sum(1))]
        plan[:-1], plan[-1] = best[1:], best[-1]
        return best[0]

    return policy


def ours(controller: Any, goal: Any) -> Policy:
    """It is given poses alone, and knows nothing of MuJoCo's contact."""
    controller.reset()
    controller.set_goal(goal)

    def policy(state: Any, target: Any) -> Any:
        bodies = np.array([[*target, 0.0101, 1, 0, 0, 0], [0, 0, 0, 1, 0, 0, 0]])
        plan = controller.plan(programs.client().Observation(state[:7], bodies))
        return None if plan.phase in ("holding", "stuck") else plan.action[0, :2].astype(float)

    return policy


def affordable(world: MuJoCo, start: Any, goal: Any, horizon: int, millis: float) -> int:
    """The samples that take so long a step."""
    samples = 16
    _, steps, seconds = world.episode(start, goal, predictive(world, goal, samples, horizon, 0.1))
    return max(2, round(samples * millis / (1000 * seconds / steps)))


def report(name: str, results: list[tuple[float, int, float]]) -> None:
    errors, steps, seconds = np.array(results).T
    print(
        f"| {name} | {(errors <= SUCCESS_MM).sum()} of {len(errors)} | {np.median(errors):.2f} | {errors.max():.2f} "
        f"| {steps.mean():.0f} | {1000 * seconds.sum() / steps.sum():.0f} |",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--goals", type=int, default=10)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    own = programs.run_json(
        programs.HYDROSOFT, "evaluate", "push-t", "--goals", options.goals, "--seed", options.seed, "--json"
    )
    trials = list(zip(np.array(own["start_poses"]), np.array(own["goals"])))
    print("| Planner and plant | Within 1 mm | Median error, mm | Worst | Steps | Planning, ms a step |")
    print("|---|---|---|---|---|---|")
    millis = own["plan_mean_ms"]
    report("Ours, on ours", [(mm, steps, steps * millis / 1000) for mm, steps in zip(own["errors_mm"], own["steps"])])
    with tempfile.TemporaryDirectory() as scratch:
        world = MuJoCo(Path(scratch), os.cpu_count() or 1)
        with programs.client().Controller("push-t") as controller:
            report("Ours, on MuJoCo", [world.episode(start, goal, ours(controller, goal)) for start, goal in trials])
        for horizon, reach in TUNINGS:
            samples = affordable(world, *trials[0], horizon, millis)
            policies = [predictive(world, goal, samples, horizon, reach) for _, goal in trials]
            results = [world.episode(*trial, policy) for trial, policy in zip(trials, policies)]
            report(f"Predictive sampling on MuJoCo: {samples} × {horizon} steps, reach {reach}", results)


if __name__ == "__main__":
    main()
